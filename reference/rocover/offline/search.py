"""Exact branch and bound for the integer optimum. Every bound is a certified LP value."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from rocover.offline.linear import lp_optimum
from rocover.problems.base import offline_cost
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Holdings, Problem
from rocover.rationals import ONE, Vector


def round_up(problem: Problem, x: Vector) -> Holdings:
    """The resources of a fractional solution, rounded up. More never hurts, so it is feasible."""
    return tuple(math.ceil(value) for value in x[: len(problem.costs)])


def integer_bound(program: Program, lp_value: Fraction) -> Fraction:
    """The LP value, rounded up to the grid on which every sum of costs lies."""
    grid = math.lcm(*{cost.denominator for cost in program.costs})
    return Fraction(math.ceil(lp_value * grid), grid)


def branch_and_bound(
    problem: Problem, elements: Sequence[int], best: Holdings, max_nodes: int
) -> tuple[Holdings, bool]:
    """The best solution found, starting from ``best``, and whether it is proved optimal."""
    root, resources = problem.program(elements), len(problem.costs)
    best_cost, open_nodes = offline_cost(problem, best, elements), [root]
    for _ in range(max_nodes):
        if not open_nodes:
            break
        node = open_nodes.pop()
        relaxed = lp_optimum(node)
        candidate = round_up(problem, relaxed.primal)
        cost = offline_cost(problem, candidate, elements)
        if cost is not None and (best_cost is None or cost < best_cost):
            best, best_cost = candidate, cost
        fractional = [i for i in range(resources) if relaxed.primal[i].denominator > 1]
        if fractional and (best_cost is None or integer_bound(root, relaxed.value) < best_cost):
            i = max(fractional, key=problem.costs.__getitem__)
            fewer = [*node.upper[:i], candidate[i] - 1, *node.upper[i + 1 :]]
            if _has_solution(problem, elements, root, fewer[:resources]):
                open_nodes.append(replace(node, upper=fewer))
            more = Row({i: ONE}, Fraction(candidate[i]))
            open_nodes.append(replace(node, rows=[*node.rows, more]))
    return best, not open_nodes


def _has_solution(
    problem: Problem, elements: Sequence[int], root: Program, upper: Sequence[int | None]
) -> bool:
    """Whether buying all that ``upper`` allows is feasible."""
    plenty = max(
        (math.ceil(row.bound / a) for row in root.rows for a in row.coefficients.values() if a > 0),
        default=0,
    )
    everything = tuple(plenty if bound is None else bound for bound in upper)
    return all(problem.is_satisfied(element, everything) for element in elements)
