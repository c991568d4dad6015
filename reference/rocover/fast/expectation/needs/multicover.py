"""Multicover: a counter of open demand for each element.

Below the counters is one bit for each set that is unowned and holds an active element.
"""

from collections.abc import Iterable, Sequence

from gmpy2 import mpq

from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs.base import Move, Needs
from rocover.fast.expectation.needs.counters import Counters, still_open
from rocover.fast.expectation.numbers import Ratio
from rocover.problems.multicover import Multicover


class MulticoverNeeds(Needs):
    def __init__(self, problem: Multicover, meter: Meter) -> None:
        self.sets, bits = len(problem.costs), max(problem.demands, default=0).bit_length()
        super().__init__(problem, meter, [bits + 1] * problem.size, lowest=self.sets)
        self.weight *= 4
        self.elements = problem.elements
        self.counters = Counters(self.offsets[:-1], bits)
        self.holders = [sum(1 << i for i in sets) for sets in self.elements]
        self.columns = [0] * self.sets
        for sets, at in zip(self.elements, self.offsets, strict=False):
            for i in sets:
                self.columns[i] |= 1 << at
        self.nonzero = sum(((1 << bits) - 1) << at for at in self.offsets[:-1])
        self._useful: dict[int, int] = {}
        demands = sum(b << at for b, at in zip(problem.demands, self.offsets, strict=False))
        self.start = demands | self.useful(demands)

    def useful(self, demands: int) -> int:
        """The sets that hold an element with open demand."""
        active = (demands + self.nonzero) & self.counters.spare
        if (sets := self._useful.get(active)) is None:
            self.meter.spend(1 + len(self.fields) * self.weight // 32, 2 * self.bits + 1024)
            sets = 0
            for holders, bits in zip(self.holders, self.fields, strict=True):
                if active & bits:
                    sets |= holders
            self._useful[active] = sets
        return sets

    def bought(self, states: Iterable[int], resource: int, copies: int = 1) -> list[int]:
        bit, useful, states = 1 << resource, self.useful, list(states)
        lowered = self.counters.lowered(states, self.columns[resource])
        return [
            demands | (state ^ bit) & useful(demands) if state & bit else state
            for state, demands in zip(states, lowered, strict=True)
        ]

    def need(self, element: int, state: int) -> int:
        return state & (self.fields[element] | self.holders[element])

    def without(self, element: int, state: int) -> int:
        demands = (state & ~self.fields[element]) >> self.sets << self.sets
        return demands | state & self.useful(demands)

    def describe(self, element: int, need: int) -> Move:
        residual = need >> self.offsets[element]
        unowned = [i for i in self.elements[element] if need >> i & 1]
        kappa, backup = mpq(residual), dict.fromkeys(unowned[:residual], 1)
        slopes = dict.fromkeys(unowned, mpq(1))
        return Move(element, kappa, backup, slopes, ceiling=kappa, price=kappa)

    def kappa_after(self, move: Move, rates: Sequence[Ratio]) -> Ratio:
        chances = still_open(int(move.kappa), [(1, rates[i]) for i in move.slopes], self.meter)
        return sum([residual * chance for residual, chance in chances.items()], mpq(0))
