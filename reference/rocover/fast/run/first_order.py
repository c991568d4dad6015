"""Rough primal and dual points of a covering LP, in floats. They are only proposals.

The method is the primal-dual hybrid gradient, with diagonal step sizes, reflected Halpern steps and
restarts. HiGHS has one like it, but that cannot stop as soon as the side of a threshold is clear.
"""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rocover.offline.floats import cost_unit, to_float
from rocover.offline.linear import nonzeros
from rocover.problems.program import Program

Floats: TypeAlias = NDArray[Any]

_STEPS = 20
"""Steps between two looks at the bounds."""

_LOOKS = 500
"""Looks before a solve gives up, as it must when the optimum is the threshold itself."""

_MARGIN = 1e-7
"""A bound this near the threshold, relatively, could be on the other side once it is rounded."""


def suits(program: Program, pivots: float) -> bool:
    """Whether to try this method first, when the simplex method has needed ``pivots`` a row.

    That one is quicker on few rows or long ones, and unless ties among the costs make it stall.
    """
    rows = len(program.rows)
    return not program.serves and pivots > 1 and rows > 250 and 8 * nonzeros(program) < rows**2


class FirstOrder:
    """A program with no negative entry. It may gain rows, and each solve goes on from the last."""

    def __init__(self, program: Program) -> None:
        self._unit = cost_unit(program.costs)
        self._costs = np.array([to_float(cost, self._unit) for cost in program.costs])
        self._upper = np.array([math.inf if u is None else u for u in program.upper], float)
        self._rows: Floats = np.zeros(0, np.intp)  # of each entry, as are the next two
        self._columns: Floats = np.zeros(0, np.intp)
        self._entries: Floats = np.zeros(0)
        self._bounds: Floats = np.zeros(0)
        self._x: Floats = np.zeros(len(self._costs))
        self._y: Floats = np.zeros(0)

    def points(self, program: Program, threshold: Fraction) -> tuple[Floats, Floats] | None:
        """x and y, once they seem to show on which side of ``threshold`` the optimum lies.

        Below it, x leaves at least half of the room that there is, for the rows still to come.
        """
        self._grow(program)
        goal = to_float(threshold, self._unit)
        with np.errstate(all="ignore"):
            densities = self._row_minima(self._costs[self._columns] / self._entries, 0.0)
            for x, y in itertools.islice(self._iterates(), _LOOKS):
                self._x, self._y = x, y
                low, y = self._dual_bound(y)
                high = self._costs @ x + densities @ np.maximum(self._bounds - self._times(x), 0)
                if not math.isfinite(low + high):
                    break
                if low > goal * (1 + _MARGIN) or high + goal * _MARGIN <= (goal + low) / 2:
                    return x, y
        return None

    def _iterates(self) -> Iterator[tuple[Floats, Floats]]:
        """Every so many steps, the iterate. Each run between restarts is longer than the last."""
        x, y, costs, bounds = self._x, self._y, self._costs, self._bounds
        widths = np.maximum(self._transposed(np.ones(len(y))), 1e-9)
        heights = np.maximum(self._times(np.ones(len(x))), 1e-9)
        for looks in itertools.count(1):
            sizes = math.sqrt(heights @ y**2), math.sqrt(widths @ x**2)
            balance = sizes[0] / sizes[1] if min(sizes) > 0 else float(np.median(costs)) or 1.0
            primal, dual, anchor = 1 / (balance * widths), balance / heights, (x, y)
            for k in range(1, looks * _STEPS + 1):
                near = np.minimum(
                    np.maximum(x - primal * (costs - self._transposed(y)), 0), self._upper
                )
                far = 2 * near - x
                prices = np.maximum(y + dual * (bounds - self._times(far)), 0)
                x = far + (anchor[0] - far) / (k + 1)
                y = (k * (2 * prices - y) + anchor[1]) / (k + 1)
                if k % _STEPS == 0:
                    yield near, prices
            x, y = near, prices

    def _dual_bound(self, y: Floats) -> tuple[float, Floats]:
        """Lower each multiplier until no column without an upper bound is overpriced."""
        free = np.isinf(self._upper)
        if free.any():
            loads = self._transposed(y)
            shares = np.where(free & (loads > self._costs), self._costs / loads, 1.0)
            y = y * self._row_minima(shares[self._columns], 1.0)
        excess = np.maximum(self._transposed(y) - self._costs, 0)
        return float(self._bounds @ y - excess @ np.where(free, 0, self._upper)), y

    def _times(self, x: Floats) -> Floats:
        return np.bincount(self._rows, self._entries * x.take(self._columns), len(self._bounds))

    def _transposed(self, y: Floats) -> Floats:
        return np.bincount(self._columns, self._entries * y.take(self._rows), len(self._costs))

    def _row_minima(self, values: Floats, if_empty: float) -> Floats:
        minima = np.full(len(self._bounds), math.inf)
        np.minimum.at(minima, self._rows, values)
        return np.where(np.isinf(minima), if_empty, minima)

    def _grow(self, program: Program) -> None:
        known = len(self._bounds)
        rows = program.rows[known:]
        numbers = np.repeat(known + np.arange(len(rows)), [len(row.coefficients) for row in rows])
        columns = np.array([j for row in rows for j in row.coefficients], np.intp)
        entries = [to_float(a) for row in rows for a in row.coefficients.values()]
        self._rows, self._columns = (
            np.append(self._rows, numbers),
            np.append(self._columns, columns),
        )
        self._entries = np.append(self._entries, entries)
        self._bounds = np.append(self._bounds, [to_float(row.bound) for row in rows])
        self._y = np.append(self._y, np.zeros(len(rows)))
