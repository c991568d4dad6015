"""The optimum of the elements that have arrived, with few and small calls to the solver.

Elements that share no resource are solved apart. An element that the known optimum serves at the
least price that it could ever pay adds just that price.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from rocover import Problem
from rocover.estimate import Doubling
from rocover.offline.integer import proved_optimum, solve_offline
from rocover.offline.linear import lp_optimum
from rocover.problems import is_paper_problem
from rocover.problems.program import Program, Row
from rocover.rationals import ZERO, total

FEW = 8
"""Up to this many elements, each prefix goes to the solver whole, whose answers are remembered."""


@dataclass(eq=False)
class _Group:
    """Elements linked by shared resources, and their optimum when it was last known."""

    elements: list[int] = field(default_factory=list)
    resources: list[int] = field(default_factory=list)
    value: Fraction = ZERO


class Prefix:
    """The prefix of one run. ``screened`` says that its optimum is not asked for at every step."""

    def __init__(self, problem: Problem, rule: Doubling, *, screened: bool) -> None:
        self._problem, self._rule, resources = problem, rule, len(problem.costs)
        self._seen: list[int] = []
        self._whole = problem.size <= FEW or not is_paper_problem(problem)
        self._admit: Callable[[Fraction, int], Fraction] | None = None
        if screened and is_paper_problem(problem) and problem.size * resources > 1000:
            from rocover.fast.run.doubling import LazyDoubling

            self._admit = LazyDoubling(problem, integral=rule.integral).admit
        self._counted, self._value = 0, ZERO
        self._groups: dict[int, _Group] = {}
        self._whole_copies, self._everything = [0] * resources, (1,) * resources

    def add(self, element: int, bound: Fraction | None = None) -> bool:
        """Let ``element`` arrive, if it is not the latest. True shows that optimum ≤ ``bound``."""
        if self._seen[-1:] == [element]:
            return False
        self._seen.append(element)
        return bound is not None and bool(self._admit and self._admit(bound, element) == bound)

    @property
    def optimum(self) -> Fraction:
        """The optimum that the rule doubles on."""
        if self._whole:
            return self._rule.optimum(frozenset(self._seen))
        problem, stale = self._problem, set[_Group]()
        for e in self._seen[self._counted :]:
            group, copies = self._join(e, stale), self._whole_copies
            if group not in stale and problem.is_satisfied(e, copies):  # type: ignore[arg-type]
                price = problem.service_cost(e, copies)  # type: ignore[arg-type]
                if price == problem.service_cost(e, self._everything):
                    group.value, self._value = group.value + price, self._value + price
                    continue
            stale.add(group)
        self._counted = len(self._seen)
        for group in stale:
            self._value -= group.value
            self._solve(group)
            self._value += group.value
        return self._value

    def _join(self, element: int, stale: set[_Group]) -> _Group:
        """The group of ``element``, into which the groups that it links are merged."""
        support = self._problem.support(element)
        linked = {self._groups[i] for i in support if i in self._groups}
        group = max(linked, key=lambda g: len(g.resources) + len(g.elements), default=_Group())
        joining = [i for i in support if i not in self._groups]
        for other in linked - {group}:
            group.elements += other.elements
            group.value += other.value
            joining += other.resources
            if other in stale:
                stale.remove(other)
                stale.add(group)
        group.elements.append(element)
        group.resources += joining
        self._groups |= dict.fromkeys(joining, group)
        return group

    def _solve(self, group: _Group) -> None:
        elements, resources = sorted(group.elements), sorted(group.resources)
        program = self._problem.program(elements)
        extra = range(len(self._problem.costs), len(program.costs))
        relaxed = lp_optimum(_restricted(program, [*resources, *extra]))
        amounts = dict(zip(resources, relaxed.primal, strict=False))
        group.value = relaxed.value
        if self._rule.integral and total(x % 1 for x in amounts.values()):
            solved = solve_offline(self._problem, elements)
            group.value = proved_optimum(solved)
            amounts = {i: Fraction(solved.solution.get(i, 0)) for i in resources}
        for i, amount in amounts.items():
            self._whole_copies[i] = math.floor(amount)


def _restricted(program: Program, variables: Sequence[int]) -> Program:
    """``program`` on ``variables``, which are all that its rows mention."""
    place = {j: k for k, j in enumerate(variables)}
    rows = [Row({place[j]: a for j, a in r.coefficients.items()}, r.bound) for r in program.rows]
    costs, upper = [program.costs[j] for j in variables], [program.upper[j] for j in variables]
    return Program(costs, rows, upper, program.serves)
