"""Facility location: one bit for each distance at which a client has no open facility yet.

Distances beyond the client's best offer, min d + c, do not count: Backup would open a nearer one.
"""

from collections.abc import Iterable, Sequence

from gmpy2 import mpq

from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs.base import Move, Needs, best_draw
from rocover.fast.expectation.numbers import Ratio, ratio
from rocover.problems.facility_location import FacilityLocation


class FacilityNeeds(Needs):
    def __init__(self, problem: FacilityLocation, meter: Meter) -> None:
        costs = [ratio(cost) for cost in problem.costs]
        self.rows = [sorted((ratio(d), i) for i, d in row.items()) for row in problem.rows]
        self.offers = [min((d + costs[i], i, d) for d, i in row) for row in self.rows]
        self.levels = [
            sorted({mpq(0), *(d for d, _ in row if d <= offer)})
            for row, (offer, _, _) in zip(self.rows, self.offers, strict=True)
        ]
        super().__init__(problem, meter, [len(levels) for levels in self.levels])
        self.missed = [-1] * len(costs)
        for e, row in enumerate(self.rows):
            bit = {d: 1 << at for at, d in enumerate(self.levels[e], self.offsets[e])}
            for d, i in row:
                if d in bit:
                    self.missed[i] &= ~(self.fields[e] & -bit[d])
        self.start = sum(self.fields)
        for i, cost in enumerate(costs):
            if not cost:
                self.start &= self.missed[i]

    def bought(self, states: Iterable[int], resource: int, copies: int = 1) -> list[int]:
        missed = self.missed[resource]
        return [state & missed for state in states]

    def describe(self, element: int, need: int) -> Move:
        levels, row = self.levels[element], self.rows[element]
        if need.bit_length() < len(levels):
            kappa = distance = levels[need.bit_length()]
            backup = {}
        else:
            kappa, facility, distance = self.offers[element]
            backup = {facility: 1}
        radius = kappa / 2
        slopes = {i: radius / self.costs[i] for d, i in row if d <= radius}
        savings = [(i, distance - d) for d, i in row if d < distance]
        return Move(element, kappa, backup, slopes, ceiling=radius, price=kappa, savings=savings)

    def kappa_after(self, move: Move, rates: Sequence[Ratio]) -> Ratio:
        nearer = [(i, move.kappa - d) for d, i in self.rows[move.element] if d < move.kappa]
        return move.kappa - best_draw(nearer, rates)
