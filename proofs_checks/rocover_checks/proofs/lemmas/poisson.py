"""G(μ) = E min(N, C) for N Poisson with mean μ, and its least ratio to min(μ, C)."""

from rocover_checks.proofs.language import (
    Term,
    assume,
    axiom,
    both,
    counts,
    deduce,
    equal,
    identity,
    implies,
    increasing,
    least,
    poisson_cdf,
    poisson_mass,
    variables,
)

cap, k, mu, y = variables("C ⌊C⌋ μ y")
floor = assume(cap > 0, counts(k), k <= cap, cap < k + 1)
constant = 1 - poisson_mass(k, cap)


def capped_mean(mean: Term) -> Term:
    """G(mean) = mean·Pr[N < ⌊C⌋] + C·Pr[N > ⌊C⌋]."""
    below, at = poisson_cdf(k, mean), poisson_mass(k, mean)
    return mean * (below - at) + cap * (1 - below)


_mass, _cdf = poisson_mass(k, y), poisson_cdf(k, y)
_next = poisson_mass(k + 1, y)
_probabilities = axiom(
    "Poisson probabilities are non-negative and add up to 1",
    implies(both(counts(k), y > 0), both(_mass >= 0, _cdf >= _mass, _cdf + _next <= 1)),
)
_recurrence = identity("The Poisson recurrence", (k + 1) * _next, y * _mass, (y,))
_rises = increasing(
    "G rises", capped_mean(y), _cdf - _mass + (cap - k) * _mass, (cap, y, mu), floor, _probabilities
)
_tail = deduce(
    "The tail outweighs the atom",
    implies(y > 0, y * (cap - k) * _mass <= cap * (1 - _cdf)),
    floor,
    _probabilities,
    _recurrence,
)
_flattens = increasing(
    "G(μ)/μ falls",
    -capped_mean(y) / y,
    (cap * (1 - _cdf) - y * (cap - k) * _mass) / (y * y),
    (mu, y, cap),
    floor,
    _tail,
    assume(mu > 0),
)
at_the_cap = deduce("G at C", equal(capped_mean(cap), constant * cap))
least_ratio = deduce(
    "The ratio is least at μ = C",
    constant * least(mu, cap) <= capped_mean(mu),
    _rises,
    _flattens,
    at_the_cap,
    floor,
    assume(mu > 0),
)
