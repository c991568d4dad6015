"""Fact B.2, for Λ a sum of independent variables X_k in [0, 1], such as λ_k·Bernoulli(π_k)."""

from fractions import Fraction

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    add_up,
    apply,
    assume,
    average,
    between,
    both,
    deduce,
    either,
    equal,
    exchange,
    exp,
    greatest,
    implies,
    induction,
    least,
    term,
    trust,
    variable,
)
from rocover_checks.proofs.lemmas import poisson
from rocover_checks.proofs.lemmas.convex_order import (
    attained,
    new,
    sharp,
    swap,
    with_original,
    with_poisson,
)
from rocover_checks.proofs.lemmas.exponential import (
    exp_above_tangent,
    exp_increases,
    exp_zero,
    saturation,
)
from rocover_checks.proofs.lemmas.poisson import cap, capped_mean, mu
from rocover_checks.proofs.lemmas.problems import COINS
from rocover_checks.proofs.theorems import product_bound
from rocover_checks.proofs.theorems.product_bound import TERM

X = variable("X", COINS, TERM)
total = TERM.sum(X)
mean, capped = COINS.mean(total), COINS.mean(least(total, cap))
setting = assume(X >= 0, X <= 1, cap >= 0)

# With D = max(1, C), min(Λ, C) ≥ C·(1 − Π(1 − X/D)), whose expectation Claim B.1 bounds.
scale = greatest(1, cap)
part = X / scale
missed = TERM.product(1 - part)
_part = deduce("X/D is a probability", between(0, part, 1), setting)
_union = induction(
    TERM, "The union bound", both(between(0, missed, 1), 1 - missed <= TERM.sum(part)), _part
)
_scaled = add_up(TERM, "Scale the sum", equal(TERM.sum(part), total / scale))
_outcome = deduce(
    "A product below the minimum", cap * (1 - missed) <= least(total, cap), _union, _scaled, setting
)
_averaged = average(COINS, "Take expectations", cap * (1 - COINS.mean(missed)) <= capped, _outcome)
_independent = trust(
    "The expectation of a product of independent variables is the product of their expectations",
    equal(COINS.mean(missed), TERM.product(1 - COINS.mean(part))),
)
_claim = apply(
    "E X/D is a probability",
    product_bound.sharp,
    {product_bound.a: COINS.mean(part)},
    average(COINS, "E X/D is at least 0", COINS.mean(part) >= 0, _part),
    average(COINS, "E X/D is at most 1", COINS.mean(part) <= 1, _part),
)
_exponential = deduce(
    "An exponential below the capped mean",
    cap * (1 - exp(-(mean / scale))) <= capped,
    _averaged,
    _independent,
    _claim,
    setting,
    exchange(COINS.mean(TERM.sum(part))),
    average(COINS, "Scale the mean", equal(COINS.mean(TERM.sum(part)), mean / scale), _scaled),
)

floor = variable("C₀")
large = assume(floor > 0, floor <= 1, either(equal(cap, 0), cap >= floor))
_sign = add_up(TERM, "Λ is not negative", total >= 0, setting)
non_negative = average(COINS, "EΛ is not negative", mean >= 0, _sign)
_capped_sign = average(COINS, "E min(Λ, C) is not negative", capped >= 0, _sign, setting)
_chord = deduce(
    "The chord of the exponential",
    (1 - exp(-(cap / scale))) * least(mean, cap) <= cap * (1 - exp(-(mean / scale))),
    saturation(mean / scale, cap / scale),
    setting,
    non_negative,
)
_constant = deduce(
    "The constant grows with C",
    implies(cap > 0, exp(-(cap / scale)) <= exp(-floor)),
    large,
    exp_increases(-(cap / scale), -floor),
)
elementary = deduce(
    "The constant 1 − e^{−C₀}, for C ≥ C₀",
    (1 - exp(-floor)) * least(mean, cap) <= capped,
    _exponential,
    _chord,
    _constant,
    non_negative,
    setting,
)
above_printed = deduce(
    "1 − e^{−1/2} is above 1/168",
    1 - exp(-term(HALF)) >= Fraction(1, 168),
    exp_above_tangent(-term(HALF), 0),
    exp_zero,
)
bound = deduce(
    "Fact B.2",
    least(mean, cap) / 168 <= capped,
    apply("C is at least 1/2", elementary, {floor: HALF}, setting, assume(cap >= HALF)),
    above_printed,
    non_negative,
    setting,
)
_trivial = deduce(
    "The sharp bound at EΛ = 0",
    poisson.constant * least(mean, cap) <= capped,
    _capped_sign,
    setting,
    assume(equal(mean, 0)),
)

PROOFS = (
    Proof(
        "bernoulli-sum",
        "min(EΛ, C)/168 ≤ E min(Λ, C) for C ≥ 1/2 and Λ any finite sum of independent variables "
        "in [0, 1]; indeed the constant 1 − e^{−min(C, 1)} will do for every C > 0.",
        (bound, elementary),
        (
            FalseVariant(
                "The constant 1", bound, least(mean, cap) <= capped, {cap: HALF}, {COINS: 2}
            ),
        ),
    ),
    Proof(
        "bernoulli-sum.sharp",
        "(1 − e^{−C}·C^⌊C⌋/⌊C⌋!)·min(EΛ, C) ≤ E min(Λ, C) for C > 0 and Λ any finite sum of "
        "independent variables in [0, 1]; binomials of mean C attain it in the limit.",
        (sharp, _trivial, attained),
        (
            FalseVariant(
                "1 − 1/e at C = 1/2",
                poisson.least_ratio,
                (1 - exp(-1)) * least(mu, cap) <= capped_mean(mu),
                {cap: HALF, poisson.k: 0, mu: HALF},
            ),
            FalseVariant(
                "A Poisson term does better", swap, with_poisson >= with_original, {new: (0, 2)}
            ),
        ),
    ),
)
