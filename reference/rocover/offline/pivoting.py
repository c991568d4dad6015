"""The revised simplex method in rationals: from a nearly optimal basis to an optimal one.

Row k gets a slack variable, numbered after the program's own, so that ⟨a_k,x⟩ − s_k = b_k. While
some basic variable is out of bounds, the objective is the sum of the violations.
"""

import heapq
import random
import time
from collections.abc import Mapping

from gmpy2 import mpq

from rocover.errors import InputError, LimitError
from rocover.offline import clock
from rocover.offline.basis import Basis
from rocover.offline.elimination import solve_equations
from rocover.problems.program import Program

MAX_SECONDS = 120


def optimal_basis(program: Program, start: Basis) -> Basis:
    """An optimal basis, reached from ``start``, or from the slack basis if that is singular."""
    simplex = _Simplex(program)
    if not simplex.load(start):
        simplex.load(Basis())
    deadline = time.process_time() + MAX_SECONDS
    while (entering := simplex.entering()) is not None:
        clock.check()
        if time.process_time() > deadline:
            raise LimitError(
                f"floating point could not find this LP's optimum, and the exact simplex method "
                f"passed its limit of {MAX_SECONDS} s of CPU. Round the numbers to fewer "
                "digits, or, for a run, give Est as a number with --est"
            )
        simplex.pivot(entering)
    if simplex.violations():
        raise InputError("the offline program is infeasible")
    width = len(program.costs)
    return Basis(
        frozenset(j for j in simplex.x if j < width),
        frozenset(k for k in range(len(program.rows)) if width + k not in simplex.x),
        frozenset(simplex.at_upper),
    )


class _Simplex:
    """``x`` holds the values of the basic variables."""

    def __init__(self, program: Program) -> None:
        self.width, slacks = len(program.costs), len(program.rows)
        self.costs = [*map(mpq, program.costs), *[mpq(0)] * slacks]
        self.upper = [*program.upper, *[None] * slacks]
        self.sides = [mpq(row.bound) for row in program.rows]
        self.rows = [
            {j: mpq(a) for j, a in row.coefficients.items()} | {self.width + k: mpq(-1)}
            for k, row in enumerate(program.rows)
        ]
        self.columns: list[dict[int, mpq]] = [{} for _ in self.costs]
        for k, entries in enumerate(self.rows):
            for j, a in entries.items():
                self.columns[j][k] = a
        self.movable = [j for j, upper in enumerate(self.upper) if upper != 0]
        self.shortlist: list[int] = []
        self.x: dict[int, mpq] = {}
        self.at_upper: set[int] = set()
        # Ties broken at random end a degenerate stall far sooner than Bland's rule does.
        self.ties = random.Random(0)

    def load(self, basis: Basis) -> bool:
        """Move to ``basis``, and say whether it is one."""
        loose = (self.width + k for k in range(len(self.rows)) if k not in basis.tight)
        basic = [*sorted(basis.basic), *loose]
        self.at_upper, sides = set(basis.at_upper), dict(enumerate(self.sides))
        for j in self.at_upper:
            for k, a in self.columns[j].items():
                sides[k] -= a * self.upper[j]
        self.x = self._combination(basic, sides)
        return len(self.x) == len(basic) == len(self.rows)

    def violations(self) -> dict[int, int]:
        """−1 for each basic variable below 0, and 1 for each above its upper bound."""
        return {
            j: -1 if value < 0 else 1
            for j, value in self.x.items()
            if value < 0 or (self.upper[j] is not None and value > self.upper[j])
        }

    def entering(self) -> int | None:
        """A variable whose move improves the objective, if any does.

        It is the steepest on a shortlist, which is drawn up anew when it has none to offer.
        """
        wrong = self.violations()
        costs = [wrong.get(j, 0) for j in range(len(self.costs))] if wrong else self.costs
        y = solve_equations((self.columns[j], costs[j]) for j in self.x)

        def slope(j: int) -> mpq:
            reduced = costs[j] - sum(y[k] * a for k, a in self.columns[j].items())
            return -reduced if j in self.at_upper else reduced

        for candidates in (self.shortlist, self.movable):
            slopes = heapq.nsmallest(10 * len(self.rows) + 1, ((slope(j), j) for j in candidates))
            self.shortlist = [j for _, j in slopes]
            if slopes and slopes[0][0] < 0:
                return self.shortlist[0]
        return None

    def pivot(self, entering: int) -> None:
        """Move ``entering`` until some variable meets a bound. That one leaves the basis."""
        sign = -1 if entering in self.at_upper else 1
        column = {k: -sign * a for k, a in self.columns[entering].items()}
        speeds = self._combination(list(self.x), column) | {entering: mpq(sign)}
        self.x[entering] = mpq(self.upper[entering] if sign < 0 else 0)
        self.at_upper.discard(entering)
        stops = [
            ((bound - self.x[j]) / speed, self.ties.random(), j, bound)
            for j, speed in speeds.items()
            if speed and (bound := self._next_bound(j, rising=speed > 0)) is not None
        ]
        length, _, leaving, bound = min(stops)
        for j, speed in speeds.items():
            self.x[j] += length * speed
        del self.x[leaving]
        if bound:
            self.at_upper.add(leaving)

    def _next_bound(self, j: int, *, rising: bool) -> int | None:
        value, upper = self.x[j], self.upper[j]
        if value < 0:
            return 0 if rising else None
        if upper is not None and value > upper:
            return None if rising else upper
        return upper if rising else 0

    def _combination(self, basic: list[int], target: Mapping[int, mpq]) -> dict[int, mpq]:
        """Multiples of the ``basic`` columns that add up to ``target``."""
        rows: list[dict[int, mpq]] = [{} for _ in self.rows]
        for j in basic:
            for k, a in self.columns[j].items():
                rows[k][j] = a
        return solve_equations((row, target.get(k, 0)) for k, row in enumerate(rows))
