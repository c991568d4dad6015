"""Guess and double, solving a prefix only when no known solution shows that Est is enough."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeAlias

from gmpy2 import mpq

from rocover.estimate import doubled
from rocover.fast.run.covers import Cover
from rocover.offline.highs import Model
from rocover.offline.integer import proved_optimum, solve_offline
from rocover.offline.linear import TINY, lp_optimum, nonzeros, optimum_from
from rocover.problems import Instance
from rocover.problems.program import Program

Prefix: TypeAlias = Callable[[], tuple[Instance, Sequence[int]]]
"""Gives an instance and its elements that have been seen, in their order."""

_GRID = 2**30
_NOISE = 2**-10


class LazyDoubling:
    """Est along one run, on the prefixes' integer optima if ``integral`` and else on their LPs.

    Est stays when an exactly feasible cover costs no more, and changes on a certified optimum.
    """

    def __init__(self, problem: Instance, *, integral: bool) -> None:
        self._problem, self._integral = problem, integral
        self._cover = Cover(problem, integral=integral)
        self._seen: list[int] = []
        self._model: Model | None = None

    def admit(self, est: Fraction, element: int) -> Fraction:
        """Est for ``element``, the next to arrive."""
        self._seen.append(element)
        self.add(self._problem, element)
        return self.revise(est, lambda: (self._problem, self._seen))

    def add(self, problem: Instance, element: int) -> None:
        """See an element of any instance that has the same resources."""
        self._cover.add(problem, element)

    def revise(self, est: Fraction, prefix: Prefix) -> Fraction:
        """Est for the elements seen. ``prefix`` is called only if the cover does not settle it."""
        if self._cover.cost <= mpq(est):
            return est
        problem, seen = prefix()
        if not self._integral:
            return doubled(est, self._lp_optimum_or(est, problem.program(seen)))
        solved = solve_offline(problem, sorted(seen))
        self._cover.restart(solved.solution)
        return doubled(est, proved_optimum(solved))

    def _lp_optimum_or(self, est: Fraction, program: Program) -> Fraction:
        """The prefix's LP optimum, or ``est`` if that proves to be no less."""
        resources = len(self._problem.costs)
        if nonzeros(program) <= TINY:
            optimum = lp_optimum(program)
        else:
            model = self._model = self._model or Model(program)
            model.grow(program)
            if model.solve() and (point := model.point()):
                self._cover.restart(_rounded_up(point[:resources]))
                if self._cover.cost <= mpq(est):
                    return est
            optimum = optimum_from(program, model.basis())
        self._cover.restart({i: mpq(x) for i, x in enumerate(optimum.primal[:resources]) if x})
        return optimum.value


def _rounded_up(point: list[float]) -> dict[int, mpq]:
    """Rationals near ``point``. Any would be sound; these seldom need a patch."""
    return {i: mpq(math.ceil(x * _GRID - _NOISE), _GRID) for i, x in enumerate(point) if x > 0}
