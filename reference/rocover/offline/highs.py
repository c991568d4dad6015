"""HiGHS, which works in floats. It proposes; ``coarse`` says when its bound is believed."""

import itertools
import math
import threading
from collections.abc import Sequence
from typing import Any

from rocover.offline import clock
from rocover.offline.basis import Basis
from rocover.offline.floats import cost_unit, to_float
from rocover.problems.program import Program

GRACE = 0.5
"""Seconds that an interrupted solver gets to stop, before it is left to do so unwatched."""

TOLERANCE = 1e-6
"""HiGHS's default. It is set all the same, since the argument in ``coarse`` rests on it."""

_THREAD = "HiGHS"


def is_running() -> bool:
    """Whether a solver is still stopping. At exit Python must wait for it, or it aborts."""
    return any(thread.name == _THREAD for thread in threading.enumerate())


class Model:
    """A program inside HiGHS. Each solve starts from the basis of the one before."""

    def __init__(self, program: Program) -> None:
        import highspy

        self._highspy: Any = highspy
        self._solver: Any = self._highspy.Highs()
        self._solver.setOptionValue("output_flag", False)
        self._solver.setOptionValue("threads", 1)
        self._unit = cost_unit(program.costs)
        self.program = Program((), (), ())
        self.grow(program)

    def grow(self, program: Program) -> None:
        """Move on to ``program``, which is the present one with more variables and rows."""
        known = len(self.program.costs)
        costs = [to_float(cost, self._unit) for cost in program.costs[known:]]
        upper = [math.inf if u is None else to_float(u) for u in program.upper[known:]]
        self._solver.addCols(len(costs), costs, [0] * len(costs), upper, 0, [], [], [])
        rows = program.rows[len(self.program.rows) :]
        *starts, size = itertools.accumulate((len(row.coefficients) for row in rows), initial=0)
        clock.check()
        self._solver.addRows(
            len(rows),
            [to_float(row.bound) for row in rows],
            [math.inf] * len(rows),
            size,
            starts,
            [j for row in rows for j in row.coefficients],
            [to_float(a) for row in rows for a in row.coefficients.values()],
        )
        self.program = program

    def require(self, variable: int, least: int) -> None:
        """Raise a variable's lower bound."""
        upper = self.program.upper[variable]
        self._solver.changeColBounds(variable, least, math.inf if upper is None else upper)

    def make_integral(self, variables: Sequence[int], start: Sequence[int]) -> None:
        """Ask for whole values of ``variables``. ``start`` has a value for the first few."""
        self._solver.changeColsIntegrality(len(variables), list(variables), [1] * len(variables))
        self._solver.setOptionValue("mip_feasibility_tolerance", TOLERANCE)
        self._solver.setOptionValue("mip_rel_gap", 0.0)
        self._solver.setOptionValue("mip_abs_gap", 0.0)
        if count := len(start):
            self._solver.setSolution(count, list(range(count)), [to_float(z) for z in start])

    def solve(self, seconds: float = math.inf) -> bool:
        """Whether HiGHS claims an optimum within ``seconds``.

        HiGHS gets a thread of its own: it looks at its time limit only now and then, and Python
        handles Ctrl-C only between its own instructions.
        """
        clock.check()
        finished = threading.Event()

        def work() -> None:
            try:
                self._solver.run()
            finally:
                finished.set()

        self._solver.setOptionValue("time_limit", self._solver.getRunTime() + max(seconds, 0.0))
        thread = threading.Thread(target=work, name=_THREAD)
        try:
            thread.start()
            while not finished.wait(0.05) and clock.left() > 0:
                pass
        finally:
            if interrupted := not finished.is_set():
                self._solver.setOptionValue("time_limit", 0.0)
                finished.wait(GRACE)
        if interrupted and not finished.is_set():
            raise clock.OutOfTime
        thread.join()
        return bool(self._solver.getModelStatus() == self._highspy.HighsModelStatus.kOptimal)

    def bound(self) -> float:
        """The lower bound that an integer solve ended with, in the program's own costs."""
        info = self._solver.getInfo()
        return float(min(info.mip_dual_bound, info.objective_function_value) * self._unit)

    def pivots(self) -> int:
        """The simplex iterations of the last solve."""
        return int(self._solver.getInfo().simplex_iteration_count)

    def duals(self) -> list[float]:
        """The row multipliers of the last solve, in units of ``cost_unit`` of the first program."""
        return list(self._solver.getSolution().row_dual)

    def point(self) -> list[float] | None:
        """The values of the variables, if the last solve left any."""
        solution = self._solver.getSolution()
        values: list[float] = solution.col_value
        return values if solution.value_valid and all(map(math.isfinite, values)) else None

    def basis(self) -> Basis:
        """The basis of the last solve, or the slack basis if it left none."""
        basis, status = self._solver.getBasis(), self._highspy.HighsBasisStatus
        columns, rows = ([s.value for s in part] for part in (basis.col_status, basis.row_status))
        upper, basic, at_upper = self.program.upper, status.kBasic.value, status.kUpper.value
        if not basis.valid or (len(columns), len(rows)) != (len(upper), len(self.program.rows)):
            return Basis()
        return Basis(
            frozenset(j for j, s in enumerate(columns) if s == basic),
            frozenset(k for k, s in enumerate(rows) if s != basic),
            frozenset(j for j, s in enumerate(columns) if s == at_upper and upper[j]),
        )
