"""The expected cost of one phase of guess and double, that is, of the arrivals under one Est.

Fix the run before the phase, its first element and the set of its other elements. The optimum of a
prefix only grows with the prefix, so every order of that set gives the same phase, and the order is
uniform. This is trusted. Φ, τ and the gains are then taken over that set alone, and p* is the LP
optimum of all elements seen by the phase's end, which costs at most Est.

The first element made Est double, so it is not a random one. It is paid for apart, and the fresh
learner spends a round on it. The sharp regret bound leaves room for that round within F.
"""

from rocover_checks.proofs.language import (
    Term,
    assume,
    both,
    deduce,
    equal,
    greatest,
    ln,
    trust,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.exponential import ln_increases, ln_one
from rocover_checks.proofs.theorems.competitive_ratio import (
    alpha,
    beta,
    constants,
    cover,
    d,
    delta,
    early,
    enclosures,
    est,
    gains_little,
    gamma,
    growth,
    late,
    learn,
    learned,
    m,
    n,
    ratio,
    real,
    rho,
    static,
    tail,
)

# Of the first element: its κ, its expected cost, and its gain at p* and at the learner's start.
kappa, entry, entry_static, entry_learned = variables("κ₁ cost₁ static₁ learned₁")
cost = variable("cost")
_OF_THE_FIRST = (kappa, entry, entry_static, entry_learned)
QUANTITIES = (est, cost, early, late, static, learned, real, *_OF_THE_FIRST)
"""What differs from phase to phase. n, m and δ are those of the whole instance."""

setting = assume(est > 0, alpha >= 0, gamma <= 1, n >= 1)


def fixed(estimate: Term, optimum: Term) -> Term:
    """F, the bound for a fixed estimate."""
    return (alpha + 1) * estimate + optimum * ratio(learn)


_affordable = trust("The entry feasible-weights", kappa <= est)
_entry = deduce(
    "The first element's cost",
    entry <= (alpha + 1) * est,
    _affordable,
    setting,
    trust("The entry step-cost", entry <= (alpha + 1) * kappa),
)
_regret = deduce(
    "Its round adds at most 1 to the regret",
    rho * static <= cover + 1 + learn / growth,
    gains_little("gain-vs-real-gain"),
    _affordable,
    setting,
    constants,
    enclosures,
    ln_increases(d, m),
    trust("The entry bounded-gradients", entry_static >= 0, entry_learned <= kappa / est),
    trust(
        "The entry regret.sharp, at η = 1/2, with bounded-gradients and unbiased-gain",
        rho * (entry_static + static) - (entry_learned + learned) <= greatest(1, ln(d)) / growth,
    ),
)
_large = deduce(
    "Both logarithmic terms are at least 1",
    both(cover >= 1, learn >= 1),
    setting,
    constants,
    ln_one,
    ln_increases(1, n),
)
gains = deduce(
    "p* gains no more than F allows", static <= 2 * (cover + 2 * learn), _regret, _large, enclosures
)
_early = deduce(
    "The cost before τ",
    early <= est / 2 * ratio(learn),
    gains,
    assume(est > 0, beta >= 0),
    trust(
        "The entry static-gains, with Est/2 for OPT; δ does not fall as n grows",
        early <= est / 2 * (beta * static + delta),
    ),
)
bound = deduce(
    "One phase",
    cost <= fixed(est, est / 2) + (alpha + 1) * est,
    _entry,
    _early,
    tail,
    trust(
        "Conditioning on a phase: given the run before it, its first element and the set of its "
        "others, those arrive in uniform order, so the entries for a fixed Est apply to them",
        equal(cost, entry + early + late),
    ),
)
