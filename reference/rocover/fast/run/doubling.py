"""Guess and double, solving a prefix only when no known solution shows that Est is enough."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from gmpy2 import mpq

from rocover.estimate import doubled
from rocover.fast.run.covers import Cover
from rocover.fast.run.first_order import FirstOrder, suits
from rocover.offline.certificate import Certificate, dual_bound
from rocover.offline.floats import cost_unit
from rocover.offline.highs import Model
from rocover.offline.integer import proved_optimum, solve_offline
from rocover.offline.linear import TINY, lp_optimum, nonzeros, optimum_from
from rocover.problems import Instance
from rocover.problems.program import Program
from rocover.rationals import ZERO

Prefix: TypeAlias = Callable[[], tuple[Instance, Sequence[int]]]
"""Gives an instance and its elements that have been seen, in their order."""

_GRID = 2**30
_NOISE = 2**-10
_SHRINK = 1 - 2**-30  # so that a rounding error does not overprice a column


class LazyDoubling:
    """Est along one run, on the prefixes' integer optima if ``integral`` and else on their LPs.

    Est stays when an exactly feasible cover costs no more, and doubles when row multipliers prove a
    higher lower bound. Floats propose both. Only in a tie is an LP solved exactly.
    """

    def __init__(self, problem: Instance, *, integral: bool) -> None:
        self._problem, self._integral = problem, integral
        self._cover = Cover(problem, integral=integral)
        self._seen: list[int] = []
        self._program: Program | None = None
        self._model: Model | None = None
        self._first_order: FirstOrder | None = None
        self._pivots = 0.0  # the most that a simplex solve took for each row, small ones aside
        self._tied = ZERO  # an Est for which the first-order method gave up
        self._unit = ZERO  # of the solvers' costs, fixed by the first program that they see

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
        while self._cover.cost > mpq(est):
            problem, seen = prefix()
            if self._integral:
                solved = solve_offline(problem, sorted(seen))
                self._cover.restart(solved.solution)
                return doubled(est, proved_optimum(solved))
            before, est = est, doubled(est, self._lp_bound(est, self._grown(problem, seen)))
            if est == before:
                break
        return est

    def _grown(self, problem: Instance, seen: Sequence[int]) -> Program:
        """``problem.program(seen)``. Where elements add only rows, the old ones are kept."""
        old = self._program
        if old is None or old.serves:
            self._program = problem.program(seen)
        else:
            new = problem.program(seen[len(old.rows) :])
            self._program = replace(new, rows=[*old.rows, *new.rows])
        return self._program

    def _lp_bound(self, est: Fraction, program: Program) -> Fraction:
        """A lower bound on the LP's optimum, which exceeds ``est`` if the optimum does."""
        if len(program.costs) <= TINY and nonzeros(program) <= TINY:
            return self._adopted(lp_optimum(program))
        self._unit = self._unit or cost_unit(program.costs)
        if est and est != self._tied and suits(program, self._pivots):
            self._first_order = self._first_order or FirstOrder(program)
            if points := self._first_order.points(program, est):
                x, y = points
                if (bound := self._settled(est, program, x.tolist(), y.tolist())) is not None:
                    return bound
            self._first_order, self._tied = None, est
        model = self._model = self._model or Model(program)
        model.grow(program)
        point = model.point() if model.solve() and est else None
        self._pivots = max(self._pivots, model.pivots() / max(len(program.rows), 100))
        if point and (bound := self._settled(est, program, point, model.duals())) is not None:
            return bound
        return self._adopted(optimum_from(program, model.basis()))

    def _settled(
        self, est: Fraction, program: Program, x: list[float], y: list[float]
    ) -> Fraction | None:
        """The bound for ``_lp_bound``, if rationals near ``x`` or ``y`` prove a side of ``est``."""
        amounts = enumerate(x[: len(self._problem.costs)])
        self._cover.restart(
            {i: mpq(math.ceil(v * _GRID - _NOISE), _GRID) for i, v in amounts if v > 0}
        )
        if self._cover.cost <= mpq(est):
            return ZERO
        multipliers = [self._unit * Fraction(v * _SHRINK) if 0 < v < math.inf else ZERO for v in y]
        bound = dual_bound(program, multipliers)
        return bound if bound is not None and bound > est else None

    def _adopted(self, optimum: Certificate) -> Fraction:
        amounts = optimum.primal[: len(self._problem.costs)]
        self._cover.restart({i: mpq(x) for i, x in enumerate(amounts) if x})
        return optimum.value
