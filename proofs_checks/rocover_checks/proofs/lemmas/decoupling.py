"""A1 for any gain (weight/Est)·min(cap, ⟨slope, p⟩), if κ drops by weight·min(Λ, cap)."""

from rocover_checks.proofs.language import (
    Term,
    add_up,
    apply,
    assume,
    average,
    between,
    deduce,
    either,
    equal,
    exchange,
    exp,
    least,
    term,
    together,
    trust,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas import poisson
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.exponential import exp_increases, exp_zero
from rocover_checks.proofs.lemmas.problems import (
    ARRIVAL,
    COINS,
    ELEMENT,
    View,
    drawn,
    est,
    p,
    positive_est,
)
from rocover_checks.proofs.theorems import bernoulli_sum
from rocover_checks.proofs.theorems.product_bound import TERM

arriving = variable("κ_e", ARRIVAL)
potential = ARRIVAL.sum(arriving)
sampling = assume(
    est > 0, arriving >= 0, arriving <= est, equal(COINS.mean(drawn), arriving / est * p)
)

weight, cap = variables("weight cap", ELEMENT)
slope, drop = variable("slope", ELEMENT, RESOURCE), variable("drop", ELEMENT, ARRIVAL, COINS)
piece, floor = variable("X", ELEMENT, ARRIVAL, COINS, TERM), bernoulli_sum.floor
shape = View(assume(weight >= 0, cap >= 0, slope >= 0, p >= 0), term(0), weight, cap, slope)
large = assume(floor > 0, floor <= 1, either(equal(cap, 0), cap >= floor))
total, gamma = shape.covered(drawn), 1 - exp(-floor)
_pieces = together(
    assume(slope <= 1),
    trust(
        "Sampling's coins are independent, so with slopes in [0, 1] Λ is a sum of independent "
        "terms in [0, 1], one for each copy that may be drawn",
        between(0, piece, 1),
        equal(TERM.sum(piece), total),
    ),
)

_each = average(
    COINS,
    "One resource's expected coverage",
    equal(COINS.mean(slope * drawn), slope * COINS.mean(drawn)),
)
_all = add_up(
    RESOURCE,
    "All resources' expected coverage",
    equal(RESOURCE.sum(COINS.mean(slope * drawn)), arriving / est * shape.covered(p)),
    _each,
    sampling,
)
_expected = average(
    COINS,
    "The terms have the mean of Λ",
    equal(COINS.mean(TERM.sum(piece)), COINS.mean(total)),
    _pieces,
)
_capped = COINS.mean(least(TERM.sum(piece), cap))
_fact = apply(
    "Fact B.2 applies",
    bernoulli_sum.elementary,
    {bernoulli_sum.X: piece, poisson.cap: cap},
    _pieces,
    shape.facts,
    large,
)
_rate = deduce(
    "The rate κ_e/Est comes out of the minimum",
    arriving / est * least(cap, shape.covered(p)) <= least(COINS.mean(TERM.sum(piece)), cap),
    _all,
    _expected,
    exchange(COINS.mean(total)),
    sampling,
    shape.facts,
)
_gamma = deduce("γ is not negative", gamma >= 0, large, exp_increases(-floor, 0), exp_zero)
_covered = deduce(
    "The expected capped coverage",
    gamma * (arriving / est * least(cap, shape.covered(p))) <= _capped,
    _fact,
    _rate,
    _gamma,
)
_dropped = average(
    COINS,
    "The expected drop",
    weight * _capped <= COINS.mean(drop),
    _pieces,
    assume(weight * least(total, cap) <= drop),
)
_pair = deduce(
    "One arrival and one waiting element",
    gamma * arriving * shape.gain(p) <= COINS.mean(drop),
    _covered,
    _dropped,
    shape.facts,
    positive_est,
)
_over_f = average(
    ELEMENT,
    "Over the waiting elements",
    gamma * arriving * ELEMENT.mean(shape.gain(p)) <= ELEMENT.mean(COINS.mean(drop)),
    _pair,
)


def real_gain(fall: Term) -> Term:
    """Rgain, as in (3), when Sampling lowers κ_f by ``fall``."""
    return ARRIVAL.sum(ELEMENT.mean(COINS.mean(fall))) / potential


_over_e = add_up(
    ARRIVAL,
    "Over the arrivals",
    gamma * ELEMENT.mean(shape.gain(p)) * potential <= real_gain(drop).args[0],
    _over_f,
)
general = deduce(
    "Divide by Φ",
    gamma * ELEMENT.mean(shape.gain(p)) <= real_gain(drop),
    _over_e,
    assume(potential > 0),
)
