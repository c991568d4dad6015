"""The least cost of satisfying one element in full, from the instance's data and not from κ."""

import math
from fractions import Fraction

from gmpy2 import mpq

from rocover.fast.census.forms import paper_class
from rocover.offline.gmp import to_fraction
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.protocol import Holdings, Problem
from rocover.rationals import ZERO
from rocover.reals import Number, Real

MAX_NODES = 5_000
"""A CIP row is a knapsack. A search that takes more nodes than this only encloses its optimum."""

_RULES_OF_SERVICE = ("is_satisfied", "service_cost", "support", "covered")


def completion_cost(problem: Problem, element: int, owned: Holdings) -> Number | None:
    """The cost, service included, if the problem's constraints are the paper's."""
    if paper_class(problem, _RULES_OF_SERVICE) is None:
        return None
    costs = problem.costs
    if isinstance(problem, FacilityLocation):
        return min(d if owned[i] else d + costs[i] for i, d in problem.rows[element].items())
    if problem.is_satisfied(element, owned):
        return ZERO
    (row,) = problem.program([element]).rows
    missing = row.bound - sum(a * owned[i] for i, a in row.coefficients.items() if owned[i])
    if isinstance(problem, CoveringProgram):
        items = [(mpq(costs[i]), mpq(a)) for i, a in row.coefficients.items()]
        return _knapsack(items, mpq(missing))
    prices = sorted(mpq(costs[i]) for i in row.coefficients if not owned[i])
    return to_fraction(sum(prices[: int(missing)], mpq(0)))


def _knapsack(items: list[tuple[mpq, mpq]], need: mpq) -> Fraction | Real:
    """Cover ``need`` with copies of the (cost, size) ``items``: branch and bound, densest first."""
    useful: list[tuple[mpq, mpq]] = []
    for cost, size in sorted(items, key=lambda item: (item[0], -item[1])):
        if not useful or size > useful[-1][1]:
            useful.append((cost, size))
    useful.sort(key=lambda item: item[0] / item[1])
    densities = [cost / size for cost, size in useful]
    best = min(cost * math.ceil(need / size) for cost, size in useful)
    # A node takes ``copies`` of item k. Fewer copies are tried next, and have no lower bound.
    stack = [(0, math.ceil(need / useful[0][1]), mpq(0), need)]
    for _ in range(MAX_NODES):
        if not stack:
            return to_fraction(mpq(best))
        k, copies, paid, left = stack.pop()
        price, rest = paid + copies * useful[k][0], left - copies * useful[k][1]
        if rest > 0 and (k + 1 == len(useful) or price + rest * densities[k + 1] >= best):
            continue
        if copies:
            stack.append((k, copies - 1, paid, left))
        if rest > 0:
            stack.append((k + 1, math.ceil(rest / useful[k + 1][1]), price, rest))
        else:
            best = min(best, price)
    return Real(lambda bits: (need * densities[0], best))
