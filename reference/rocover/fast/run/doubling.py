"""Guess and double, solving a prefix only when no known solution shows that Est is enough."""

import math
from fractions import Fraction

from gmpy2 import mpq

from rocover.fast.run.covers import Cover
from rocover.offline.highs import Model
from rocover.offline.integer import proved_optimum, solve_offline
from rocover.offline.linear import TINY, lp_optimum, nonzeros, optimum_from
from rocover.problems import Instance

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
        self._cover.add(element)
        if self._cover.cost <= mpq(est):
            return est
        optimum = self._integer_optimum() if self._integral else self._lp_optimum_or(est)
        if est == 0:
            return optimum
        while est < optimum:
            est *= 2
        return est

    def _integer_optimum(self) -> Fraction:
        solved = solve_offline(self._problem, sorted(self._seen))
        self._cover.restart(solved.solution, self._seen)
        return proved_optimum(solved)

    def _lp_optimum_or(self, est: Fraction) -> Fraction:
        """The prefix's LP optimum, or ``est`` if that proves to be no less."""
        program, resources = self._problem.program(self._seen), len(self._problem.costs)
        if nonzeros(program) <= TINY:
            optimum = lp_optimum(program)
        else:
            model = self._model = self._model or Model(program)
            model.grow(program)
            if model.solve() and (point := model.point()):
                self._cover.restart(_rounded_up(point[:resources]), self._seen)
                if self._cover.cost <= mpq(est):
                    return est
            optimum = optimum_from(program, model.basis())
        amounts = {i: mpq(x) for i, x in enumerate(optimum.primal[:resources]) if x}
        self._cover.restart(amounts, self._seen)
        return optimum.value


def _rounded_up(point: list[float]) -> dict[int, mpq]:
    """Rationals near ``point``. Any would be sound; these seldom need a patch."""
    return {i: mpq(math.ceil(x * _GRID - _NOISE), _GRID) for i, x in enumerate(point) if x > 0}
