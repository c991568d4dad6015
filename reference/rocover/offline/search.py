"""Exact branch and bound for the integer optimum. Every bound is a certified LP value."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from rocover.offline import clock
from rocover.offline.certificate import Certificate
from rocover.offline.floats import cost_grid
from rocover.offline.linear import lp_optimum
from rocover.problems.base import offline_cost
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Holdings, Problem
from rocover.rationals import ONE, Vector


class Search:
    """The best solution known for ``elements``, and the branches that may hold a better one."""

    def __init__(
        self, problem: Problem, elements: Sequence[int], program: Program, relaxed: Certificate
    ) -> None:
        self.problem, self.elements, self.program, self.relaxed = (
            problem,
            elements,
            program,
            relaxed,
        )
        self.best = self._round_up(self.relaxed.primal)
        cost = offline_cost(problem, self.best, elements)
        if cost is None:
            raise ArithmeticError("a solution of the offline program does not satisfy the elements")
        self.cost = cost
        self._grid = cost_grid(self.program.costs)
        # Each open branch, by the LP value of its parent, its upper bounds and its lower bounds.
        self._open: list[tuple[Fraction, Sequence[int | None], dict[int, int]]] = []
        self._branch(self.relaxed, self.program.upper, {})

    @property
    def meets_lp_bound(self) -> bool:
        """Whether the LP alone shows that nothing is cheaper."""
        return not self._has_room(self.relaxed.value)

    @property
    def is_finished(self) -> bool:
        """Whether ``best`` is proved optimal."""
        while self._open and not self._has_room(self._open[-1][0]):
            self._open.pop()
        return not self._open

    @property
    def bound(self) -> Fraction:
        """No solution costs less."""
        least = min([self.cost, *(bound for bound, _, _ in self._open)])
        return least if self.program.serves else math.ceil(least / self._grid) * self._grid

    def offer(self, solution: Holdings) -> None:
        """Keep ``solution`` if it is feasible and cheaper."""
        cost = offline_cost(self.problem, solution, self.elements)
        if cost is not None and cost < self.cost:
            self.best, self.cost = solution, cost

    def explore(self, nodes: int) -> None:
        """Visit at most ``nodes`` branches, depth first."""
        for _ in range(nodes):
            if self.is_finished:
                return
            clock.check()
            _, upper, lower = self._open[-1]
            rows = [*self.program.rows, *(Row({i: ONE}, Fraction(z)) for i, z in lower.items())]
            relaxed = lp_optimum(replace(self.program, rows=rows, upper=upper))
            # Only now, or a branch would be lost when the time runs out inside its LP.
            self._open.pop()
            self.offer(self._round_up(relaxed.primal))
            self._branch(relaxed, upper, lower)

    def _branch(
        self, relaxed: Certificate, upper: Sequence[int | None], lower: dict[int, int]
    ) -> None:
        x, costs = relaxed.primal, self.problem.costs
        fractional = [i for i in range(len(costs)) if x[i].denominator > 1]
        if fractional and self._has_room(relaxed.value):
            i = max(fractional, key=lambda i: costs[i] * min(x[i] % 1, -x[i] % 1))
            fewer = [*upper[:i], math.floor(x[i]), *upper[i + 1 :]]
            if self._has_solution(fewer):
                self._open.append((relaxed.value, fewer, lower))
            self._open.append((relaxed.value, upper, lower | {i: math.ceil(x[i])}))

    def _has_room(self, bound: Fraction) -> bool:
        """Whether a cost can lie in [bound, cost). With only resources, costs lie on a grid."""
        if self.program.serves:
            return bound < self.cost
        return bound <= self.cost - self._grid

    def _round_up(self, x: Vector) -> Holdings:
        """The resources of a fractional solution, rounded up. More never hurts."""
        return tuple(math.ceil(value) for value in x[: len(self.problem.costs)])

    def _has_solution(self, upper: Sequence[int | None]) -> bool:
        """Whether buying all that ``upper`` allows is feasible."""
        everything = [bound or 0 for bound in upper[: len(self.problem.costs)]]
        for row in self.program.rows:
            for j, a in row.coefficients.items():
                if upper[j] is None and j < len(everything) and a > 0:
                    everything[j] = max(everything[j], math.ceil(row.bound / a))
        solution = tuple(everything)
        return all(self.problem.is_satisfied(element, solution) for element in self.elements)
