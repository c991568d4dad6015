"""Covering programs: a counter for each row, of the units it lacks to be more than half covered.

A row with a free resource has κ = 0 throughout, and free resources touch no other row.
"""

from collections.abc import Iterable, Sequence

from gmpy2 import mpq

from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs.base import Move, Needs
from rocover.fast.expectation.needs.counters import Counters, still_open
from rocover.fast.expectation.numbers import Ratio, over_one_denominator, ratio
from rocover.problems.cip import CoveringProgram


class CoveringNeeds(Needs):
    def __init__(self, problem: CoveringProgram, meter: Meter) -> None:
        self.rows = [{i: ratio(a) for i, a in row.items()} for row in problem.rows]
        self.entries: list[list[tuple[int, int]]] = [[] for _ in problem.costs]
        self.units: list[int] = []  # in a full cover
        for e, row in enumerate(self.rows):
            amounts, units = over_one_denominator(list(row.values()), meter)
            self.units.append(int(units))
            for i, amount in zip(row, amounts, strict=True):
                self.entries[i].append((e, int(amount)))
        self.full = [units // 2 + 1 for units in self.units]
        bits = max(self.full, default=0).bit_length()
        super().__init__(problem, meter, [bits + 1] * problem.size)
        self.weight *= 3
        self.counters = Counters(self.offsets[:-1], bits)
        self.columns: dict[tuple[int, int], int] = {}
        self.start = 0
        for e, row in enumerate(self.rows):
            if all(self.costs[i] for i in row):
                self.start |= self.full[e] << self.offsets[e]
            else:
                self.free |= self.full[e] << self.offsets[e]

    def bought(self, states: Iterable[int], resource: int, copies: int = 1) -> list[int]:
        if (column := self.columns.get((resource, copies))) is None:
            column = self.columns[resource, copies] = sum(
                min(amount * copies, self.full[e]) << self.offsets[e]
                for e, amount in self.entries[resource]
            )
        return self.counters.lowered(states, column)

    def describe(self, element: int, need: int) -> Move:
        row = self.rows[element]
        residual = 1 - mpq(self.full[element] - need, self.units[element])
        density, densest = min((self.costs[i] / a, i) for i, a in row.items())
        kappa, copies = residual * density, -int(-residual // row[densest])
        slopes = {i: density * a / self.costs[i] for i, a in row.items() if density}
        price = copies * self.costs[densest]
        return Move(element, kappa, {densest: copies}, slopes, ceiling=kappa, price=price)

    def kappa_after(self, move: Move, rates: Sequence[Ratio]) -> Ratio:
        if not move.kappa:
            return move.kappa
        row, units = self.rows[move.element], self.units[move.element]
        unit_price = min(self.costs[i] / a for i, a in row.items()) / units
        slack = units - self.full[move.element]  # b = (need + slack)/units while the row is open
        coins = [(int(a * units), rates[i]) for i, a in row.items()]
        chances = still_open(int(move.kappa / unit_price) - slack, coins, self.meter)
        return unit_price * sum([(need + slack) * chance for need, chance in chances.items()])
