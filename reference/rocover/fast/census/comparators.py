"""A fractional solution within a budget, where the exact LP optimum would take long."""

from collections.abc import Sequence
from fractions import Fraction

from rocover.offline.gmp import to_fraction
from rocover.problems import is_paper_problem
from rocover.problems.protocol import Problem
from rocover.rationals import ZERO, Vector

LARGE = 5_000
"""Up to this many entries the LP is solved exactly."""


def cover_near(
    problem: Problem, elements: Sequence[int], budget: Fraction
) -> tuple[Vector, Fraction] | None:
    """Amounts that serve ``elements`` exactly, and their cost; ``None`` leaves it to the LP.

    They exceed the ``budget`` only if it is certified that the LP optimum does.
    """
    if not is_paper_problem(problem) or sum(len(problem.support(e)) for e in elements) <= LARGE:
        return None
    if problem.program(elements[:1]).serves:
        return None

    from rocover.fast.run.doubling import LazyDoubling

    doubling = LazyDoubling(problem, integral=False)
    for element in elements:
        doubling.add(problem, element)
    doubling.revise(budget, lambda: (problem, elements))
    cover = doubling._cover
    amounts = [ZERO] * len(problem.costs)
    for i, amount in cover.amounts.items():
        amounts[i] = to_fraction(amount)
    return amounts, to_fraction(cover.cost)
