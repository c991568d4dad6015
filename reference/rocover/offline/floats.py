"""How a program's numbers become floats."""

import math
from collections.abc import Iterable
from fractions import Fraction

from rocover.rationals import ONE, Vector

LARGEST = 10**12
"""Larger numbers are clipped: HiGHS reads 10^20 as infinity, and falters well before."""

COST_STEPS = 10**10
"""Costs of up to this many steps of their grid are given to HiGHS on one scale."""


def to_float(value: Fraction | int, unit: Fraction = ONE) -> float:
    """``value/unit``, clipped."""
    numerator, denominator = value.numerator * unit.denominator, value.denominator * unit.numerator
    if abs(numerator) > LARGEST * denominator:
        return LARGEST if numerator > 0 else -LARGEST
    return numerator / denominator


def cost_grid(costs: Vector) -> Fraction:
    """The largest number of which every cost is a whole multiple; 1 if all are 0."""
    numerator = math.gcd(*{cost.numerator for cost in costs}) or 1
    return Fraction(numerator, math.lcm(*{cost.denominator for cost in costs}))


def cost_unit(costs: Vector) -> Fraction:
    """The cost that HiGHS sees as 1.

    It is their grid, doubled until they are moderate, so that the floats are exact. If their range
    is too wide for that, it suits the median, so that a few outliers do not turn the rest into 0.
    """
    grid, positive = cost_grid(costs), _distinct(cost for cost in costs if cost)
    if not positive or positive[-1] <= COST_STEPS * grid:
        return grid * (1 << (max(positive, default=grid) // grid >> 20).bit_length())
    return sorted(cost for cost in costs if cost)[(len(costs) - costs.count(0) - 1) // 2] / 1000


def _distinct(values: Iterable[Fraction]) -> list[Fraction]:
    """In increasing order. Pairs of integers hash several times faster than fractions."""
    return sorted(Fraction(*pair) for pair in {value.as_integer_ratio() for value in values})
