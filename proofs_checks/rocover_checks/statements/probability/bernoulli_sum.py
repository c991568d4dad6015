"""Fact B.2: a capped sum of weighted coins keeps a constant share of its capped mean.

The paper quotes it for C ≥ 1/(e−1), and §5.2 needs C ≥ 1/2. The sharp constant is that of a
Poisson variable, which dominates every such sum in the convex order.

The theorems are in proofs/coq/Theorems/Probability.v.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from rocover import CappedGain
from rocover.algorithm import Arrival
from rocover.expectation.coins import coin
from rocover.fast.census.rates import Rates, mean_of
from rocover.fast.census.shortfall import Shortfall
from rocover.rationals import HALF, ONE, ZERO, total
from rocover.reals import Number, exp
from rocover_checks.faults.in_problems import FULL_COVER
from rocover_checks.statements.domains.coins import BERNOULLI_SUMS, BernoulliSum
from rocover_checks.statements.statement import Claim, OnNumbers, Statement
from rocover_checks.states.analysis import Analysis
from rocover_checks.verdicts.inequality import Inequalities, Inequality, Skip, condition, ratio

Coins: TypeAlias = Sequence[tuple[Fraction, Fraction]]
Constant: TypeAlias = Callable[[Fraction], Number]

_MAX_VALUES = 5_000


def printed_constant(cap: Fraction) -> Number:
    """1/168."""
    return Fraction(1, 168)


def sharp_constant(cap: Fraction) -> Number:
    """1 − e^{−C}·C^⌊C⌋/⌊C⌋!, which is E min(Poisson(C), C)/C."""
    return 1 - exp(-cap) * (cap ** math.floor(cap) / math.factorial(math.floor(cap)))


def capped_mean(coins: Coins, cap: Fraction) -> Fraction:
    """E min(Λ, C), for pairs (weight, rate)."""
    distribution = {ZERO: ONE}
    for weight, rate in coins:
        grown: dict[Fraction, Fraction] = defaultdict(Fraction)
        for copies, chance in coin(rate):
            for value, probability in distribution.items():
                grown[min(cap, value + weight * copies)] += probability * chance
        if len(distribution := grown) > _MAX_VALUES:
            raise Skip(f"too costly: the sum takes over {_MAX_VALUES:,} values")
    return total(value * probability for value, probability in distribution.items())


def _keeps(constant: Constant, kept: Number, mean: Fraction, cap: Fraction) -> Inequality:
    """``kept`` is E min(Λ, C), and ``mean`` is EΛ."""
    mean = min(mean, cap)
    return Inequality("k·min(EΛ,C) ≤ E min(Λ,C)", constant(cap) * mean, kept, ratio(kept, mean))


def on_sum(constant: Constant, case: BernoulliSum) -> Inequalities:
    if case.cap < HALF and constant is printed_constant:
        raise Skip("needs C ≥ 1/2")
    coins = list(zip(case.weights, case.chances, strict=True)) * case.copies
    yield _keeps(constant, capped_mean(coins, case.cap), total(w * p for w, p in coins), case.cap)


def on_own_row(constant: Constant, analysis: Analysis, arrival: Arrival) -> Inequalities:
    """The coverage that Sampling adds to the arriving element, capped at what it lacks."""
    if not (arrival.kappa and isinstance(gain := arrival.gain, CappedGain)):
        return
    heaviest = max((weight for _, weight in gain.terms), default=ZERO)
    if analysis.problem.constants.gamma is None and (heaviest > 1 or gain.cap < HALF):
        raise Skip("needs weights in [0,1] and C ≥ 1/2, which this problem's gain does not have")
    yield condition("λ ≤ 1", heaviest, ONE)
    yield condition("1/2 ≤ C", HALF, gain.cap)
    lacking = Shortfall.of(ONE, gain.cap, gain.cap, gain.terms)  # (C − Λ)⁺, for a row of any length
    kept = gain.cap - mean_of(lacking, Rates(arrival.rates), times=analysis.problem.size)
    yield _keeps(constant, kept, gain.coverage(arrival.rates), gain.cap)


_NEARLY_POISSON = {"weights": [1], "chances": ["1/512"], "cap": "1/2", "copies": 256}

STATEMENT = Statement(
    title="A capped sum of coins",
    items=("Fact B.2",),
    section="B",
    hypotheses="Λ = Σ λ_j·Bernoulli(π_j) with independent coins and λ_j in [0,1]. C ≥ 1/2.",
    code="algorithm.py",
    module=__name__,
    claims=(
        Claim(
            id="bernoulli-sum",
            text="min(EΛ, C)/168 ≤ E min(Λ, C), for C ≥ 1/2",
            latex=r"\frac{1}{168} \min(\mathbb{E}\Lambda, C) \le \mathbb{E} \min(\Lambda, C)",
            attained="E min(Λ,C)/min(EΛ,C)",
            on_numbers=OnNumbers(BERNOULLI_SUMS, partial(on_sum, printed_constant)),
            on_arrival=partial(on_own_row, printed_constant),
            form="on the coverage that Sampling adds to each arriving element",
            theorem="bernoulli_sum",
            faults=(FULL_COVER,),
            examples=(_NEARLY_POISSON,),
        ),
        Claim(
            id="bernoulli-sum.sharp",
            text="(1 − e^{−C}·C^⌊C⌋/⌊C⌋!)·min(EΛ, C) ≤ E min(Λ, C)",
            latex=r"\left(1 - \frac{e^{-C} C^{\lfloor C \rfloor}}{\lfloor C \rfloor !}\right) "
            r"\min(\mathbb{E}\Lambda, C) \le \mathbb{E} \min(\Lambda, C)",
            attained="E min(Λ,C)/min(EΛ,C)",
            on_numbers=OnNumbers(BERNOULLI_SUMS, partial(on_sum, sharp_constant)),
            on_arrival=partial(on_own_row, sharp_constant),
            form="on the coverage that Sampling adds to each arriving element",
            theorem="bernoulli_sum_sharp",
            faults=(FULL_COVER,),
            examples=(_NEARLY_POISSON,),
        ),
    ),
)
