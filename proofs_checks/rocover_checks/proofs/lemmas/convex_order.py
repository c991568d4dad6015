"""The sharp constant of Fact B.2, by comparison with a Poisson variable in the convex order."""

from rocover_checks.proofs.language import (
    TIME,
    Axis,
    Operand,
    Term,
    assume,
    average,
    between,
    counts,
    deduce,
    equal,
    first,
    following,
    induction,
    last,
    least,
    trust,
    variable,
)
from rocover_checks.proofs.lemmas import poisson
from rocover_checks.proofs.lemmas.poisson import cap, capped_mean, constant, mu
from rocover_checks.proofs.lemmas.problems import COINS

# Round t replaces X_t by a Poisson variable N_t of the same mean. R is the sum
# of the other terms, and H is E min(Λ, C) so far: first that of the X_t, at last that of the N_t.
OTHERS, DRAW = Axis("others"), Axis("draw")
old, new, rest = variable("X", TIME, COINS), variable("N", TIME, DRAW), variable("R", TIME, OTHERS)
hybrid = variable("H", TIME)


def _with(value: Operand) -> Term:
    return least(rest + value, cap)


with_original = OTHERS.mean(COINS.mean(_with(old)))
with_poisson = OTHERS.mean(DRAW.mean(_with(new)))
_rise = _with(1) - _with(0)
_before = average(
    COINS,
    "On [0, 1] the minimum is above its chord",
    _with(0) + _rise * COINS.mean(old) <= COINS.mean(_with(old)),
    assume(between(0, old, 1)),
)
_after = average(
    DRAW,
    "At whole numbers it is below that line",
    DRAW.mean(_with(new)) <= _with(0) + _rise * DRAW.mean(new),
    assume(counts(new)),
)
swap = average(
    OTHERS,
    "A Poisson term does worse",
    with_poisson <= with_original,
    _before,
    _after,
    assume(equal(DRAW.mean(new), COINS.mean(old))),
)
_hybrids = trust(
    "An expectation over independent variables may be taken one variable at a time",
    equal(hybrid, with_original),
    equal(following(hybrid), with_poisson),
)
_all_swapped = induction(TIME, "Replace every term", last(hybrid) <= first(hybrid), swap, _hybrids)
_CLOSED_FORM = (
    "A Poisson variable N has E min(N, C) = EN·Pr[N < ⌊C⌋] + C·Pr[N > ⌊C⌋], "
    "by summing j·Pr[N = j] = EN·Pr[N = j − 1]"
)
_sum = variable("E min(Poisson(μ), C)")
sharp = deduce(
    "The sharp bound",
    constant * least(mu, cap) <= first(hybrid),
    _all_swapped,
    poisson.least_ratio,
    assume(equal(mu, TIME.sum(COINS.mean(old)))),
    trust("Independent Poisson variables add up to a Poisson variable", equal(last(hybrid), _sum)),
    trust(_CLOSED_FORM, equal(_sum, capped_mean(mu))),
)
limit = variable("lim E min(Binomial(n, C/n), C)")
_poisson = variable("E min(Poisson(C), C)")
attained = deduce(
    "It is attained in the limit",
    equal(limit, constant * cap),
    poisson.at_the_cap,
    trust(
        "Binomial(n, C/n) tends to a Poisson variable of mean C, and means of bounded functions "
        "converge with it",
        equal(limit, _poisson),
    ),
    trust(_CLOSED_FORM, equal(_poisson, capped_mean(cap))),
)
