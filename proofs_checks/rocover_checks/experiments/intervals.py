"""The mean of sampled runs, with a confidence interval. It describes; it decides no verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from rocover.errors import InputError
from rocover.rationals import total

CONFIDENCE = Fraction(95, 100)

_QUANTILE_GRID = 2**16


@dataclass(frozen=True)
class Interval:
    """The exact ``mean`` of ``samples`` values, and Student's t interval around it."""

    mean: Fraction
    low: Fraction
    high: Fraction
    samples: int
    confidence: Fraction


def mean_interval(values: Sequence[Fraction], confidence: Fraction = CONFIDENCE) -> Interval:
    """mean ± t·s/√n, rounded outward.

    The confidence is exact for normal values and approximate otherwise. An outcome too rare to be
    among the values leaves no mark: equal values give an interval of width 0.
    """
    count = len(values)
    if count < 2:
        raise InputError(f"a confidence interval needs at least 2 runs, not {count}")
    if not 0 < confidence < 1:
        raise InputError("the confidence must lie strictly between 0 and 1")
    mean = total(values) / count
    variance = total((value - mean) ** 2 for value in values) / (count - 1)
    half_width = student_quantile(count - 1, confidence) * _root_above(variance / count)
    return Interval(mean, mean - half_width, mean + half_width, count, confidence)


@cache
def student_quantile(freedom: int, confidence: Fraction) -> Fraction:
    """The t with P(|T| ≤ t) = ``confidence``, rounded up to a multiple of 2^-16."""
    import mpmath

    context = mpmath.mp.clone()
    context.dps = 30
    wanted, half = context.mpf(confidence.numerator) / confidence.denominator, context.mpf(0.5)

    def is_enough(steps: int) -> bool:
        share = context.mpf(steps**2) / (steps**2 + freedom * _QUANTILE_GRID**2)
        return bool(context.betainc(half, freedom * half, 0, share, regularized=True) >= wanted)

    low, high = 0, _QUANTILE_GRID
    while not is_enough(high):
        low, high = high, 2 * high
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return Fraction(high, _QUANTILE_GRID)


def _root_above(value: Fraction) -> Fraction:
    """√value, too large by at most one part in 2^32."""
    if not value:
        return value
    return Fraction(
        math.isqrt(value.numerator * value.denominator << 64) + 1, value.denominator << 32
    )
