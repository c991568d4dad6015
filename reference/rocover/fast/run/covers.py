"""A feasible solution for the elements seen, patched as they come: a cheap exact upper bound."""

import math
from collections.abc import Iterable, Mapping

from gmpy2 import mpq

from rocover.problems import Instance
from rocover.problems.facility_location import FacilityLocation


class Cover:
    """Amounts of the resources, whole if ``integral``, and what they cost with all service."""

    def __init__(self, problem: Instance, *, integral: bool) -> None:
        self._problem, self._integral = problem, integral
        self._prices = [mpq(cost) for cost in problem.costs]
        self.amounts: dict[int, mpq] = {}
        self.cost = mpq(0)

    def restart(self, amounts: Mapping[int, mpq], elements: Iterable[int]) -> None:
        """Begin again from any ``amounts``, and patch them until they serve ``elements``."""
        self.amounts, self.cost = {}, mpq(0)
        for i, amount in amounts.items():
            if amount > 0:
                self._buy(i, mpq(amount if self._problem.repeatable else min(amount, 1)))
        for element in elements:
            self.add(element)

    def add(self, element: int) -> None:
        """Serve one more element."""
        if isinstance(self._problem, FacilityLocation):
            self._connect({i: mpq(d) for i, d in self._problem.rows[element].items()})
            return
        (row,) = self._problem.program([element]).rows
        entries, amounts = row.coefficients, self.amounts
        missing = mpq(row.bound) - sum(
            mpq(entries[i]) * amounts[i] for i in entries.keys() & amounts
        )
        if missing <= 0:
            return
        for _, i in sorted((self._prices[i] / mpq(a), i) for i, a in entries.items()):
            more = missing / mpq(entries[i])
            if self._integral:
                more = mpq(math.ceil(more))
            if not self._problem.repeatable:
                more = min(more, 1 - amounts.get(i, 0))
            self._buy(i, more)
            missing -= more * mpq(entries[i])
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
