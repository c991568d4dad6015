"""How a program's numbers become floats, and whether anything that matters is lost."""

import math
from collections.abc import Iterable
from fractions import Fraction

from rocover.problems.program import Program
from rocover.rationals import ONE, Vector

LARGEST = 10**12
"""Larger numbers are clipped: HiGHS reads 10^20 as infinity, and falters well before."""

COST_STEPS = 10**10
"""HiGHS tells two sums of costs apart if no cost is more than this many steps of their grid."""

ENTRY_RANGE = 10**6
"""HiGHS drops tiny entries, so it is trusted only with those within this factor of 1."""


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

    It makes the costs whole numbers if they stay moderate. If their range is too wide for any
    unit, it suits the median, so that a few outliers do not turn all the others into 0.
    """
    grid, positive = cost_grid(costs), _distinct(cost for cost in costs if cost)
    if not positive or positive[-1] <= COST_STEPS * grid:
        return max([grid, *(largest / 10**6 for largest in positive[-1:])])
    return sorted(cost for cost in costs if cost)[(len(costs) - costs.count(0) - 1) // 2] / 1000


def is_faithful(program: Program) -> bool:
    """Whether the floats keep enough of ``program`` for HiGHS's word on optimality to count."""
    entries = _distinct(a for row in program.rows for a in (*row.coefficients.values(), row.bound))
    return max(program.costs, default=0) <= COST_STEPS * cost_grid(program.costs) and all(
        Fraction(1, ENTRY_RANGE) <= abs(a) <= ENTRY_RANGE for a in entries if a
    )


def _distinct(values: Iterable[Fraction]) -> list[Fraction]:
    """In increasing order. Pairs of integers hash several times faster than fractions."""
    return sorted(Fraction(*pair) for pair in {value.as_integer_ratio() for value in values})
