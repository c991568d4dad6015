"""A feasible solution for the elements seen, patched as they come: a cheap exact upper bound."""

import math
from collections.abc import Mapping

from gmpy2 import mpq

from rocover.problems import Instance
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.multicover import Multicover


class Cover:
    """Amounts of the resources, whole if ``integral``, and what they cost with all service."""

    def __init__(self, problem: Instance, *, integral: bool) -> None:
        self._repeatable, self._integral = problem.repeatable, integral
        self._prices = [mpq(cost) for cost in problem.costs]
        # For each element a row and its bound, or its distances and ``None``.
        self._needs: list[tuple[Mapping[int, mpq], int | None]] = []
        self.amounts: dict[int, mpq] = {}
        self.cost = mpq(0)

    def restart(self, amounts: Mapping[int, mpq]) -> None:
        """Begin again from any ``amounts``, and patch them until they serve every element."""
        self.amounts, self.cost = {}, mpq(0)
        for i, amount in amounts.items():
            if amount > 0:
                self._buy(i, mpq(amount if self._repeatable else min(amount, 1)))
        for need in self._needs:
            self._serve(*need)

    def add(self, problem: Instance, element: int) -> None:
        """Serve one more element, of any instance that has the same resources."""
        if isinstance(problem, FacilityLocation | CoveringProgram):
            row = {i: mpq(a) for i, a in problem.rows[element].items()}
            self._needs.append((row, None if isinstance(problem, FacilityLocation) else 1))
        else:
            demand = problem.demands[element] if isinstance(problem, Multicover) else 1
            self._needs.append((dict.fromkeys(problem.elements[element], 1), demand))
        self._serve(*self._needs[-1])

    def _serve(self, entries: Mapping[int, mpq], bound: int | None) -> None:
        if bound is None:
            self._connect(entries)
            return
        amounts = self.amounts
        missing = mpq(bound) - sum(entries[i] * amounts[i] for i in entries.keys() & amounts.keys())
        if missing <= 0:
            return
        for _, i in sorted((self._prices[i] / a, i) for i, a in entries.items()):
            more = missing / entries[i]
            if self._integral:
                more = mpq(math.ceil(more))
            if not self._repeatable:
                more = min(more, 1 - amounts.get(i, 0))
            self._buy(i, more)
            missing -= more * entries[i]
            if missing <= 0:
                return

    def _connect(self, distances: Mapping[int, mpq]) -> None:
        """Use what is open, nearest first, as long as that beats opening more."""
        offer, best = min((d + self._prices[i], i) for i, d in distances.items())
        missing = mpq(1)
        for d, i in sorted(
            (d, i) for i, d in distances.items() if d <= offer and i in self.amounts
        ):
            share = min(missing, self.amounts[i])
            self.cost, missing = self.cost + d * share, missing - share
        # If something is missing, all of ``best`` was used, so it stays within 1.
        self._buy(best, missing)
        self.cost += distances[best] * missing

    def _buy(self, i: int, amount: mpq) -> None:
        if amount:
            self.amounts[i] = self.amounts.get(i, 0) + amount
            self.cost += self._prices[i] * amount
