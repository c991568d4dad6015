"""Needs that follow idle elements too, for as long as Est can change."""

from collections.abc import Iterable, Sequence

from rocover.fast.expectation.needs.base import Move, Needs
from rocover.fast.expectation.needs.cip import CoveringNeeds
from rocover.fast.expectation.needs.counters import Counters
from rocover.fast.expectation.numbers import Ratio
from rocover.problems.protocol import Problem


class Watched(Needs):
    """``inner``, below counters that are dropped when Est is final.

    One stays at 1, so that the walk goes on when only idle elements wait. In a CIP, one for each
    row follows its coverage up to 2: an idle row can be covered more tightly than any Backup leaves
    a row, and the first Backup leaves less than 2.
    """

    def __init__(self, problem: Problem, inner: Needs) -> None:
        super().__init__(problem, inner.meter, [])
        self.inner, self.fields, self.offsets = inner, inner.fields, inner.offsets
        self.lasting, self.weight = (1 << inner.bits) - 1, 4 * inner.weight
        self.entries: list[list[tuple[int, int]]] = [[] for _ in self.costs]
        self.tops = [0] * problem.size
        if isinstance(inner, CoveringNeeds):
            self.entries, self.tops = inner.entries, [2 * units for units in inner.units]
        bits = max(self.tops, default=0).bit_length() or 1
        self.places = [inner.bits + e * (bits + 1) for e in range(problem.size + 1)]
        self.counters, self.bits = Counters(self.places, bits), self.places[-1] + bits
        counters = sum(top << at for top, at in zip([*self.tops, 1], self.places, strict=True))
        self.start = inner.start | counters

    def coverage(self, element: int, state: int) -> int:
        """The bits of the element's counter."""
        return state & (1 << self.counters.bits) - 1 << self.places[element]

    def bought(self, states: Iterable[int], resource: int, copies: int = 1) -> list[int]:
        states, entries = list(states), self.entries[resource]
        column = sum(min(a * copies, self.tops[e]) << self.places[e] for e, a in entries)
        lows = self.inner.bought([state & self.lasting for state in states], resource, copies)
        highs = self.counters.lowered(states, column)
        return [low | high for low, high in zip(lows, highs, strict=True)]

    def need(self, element: int, state: int) -> int:
        return self.inner.need(element, state)

    def without(self, element: int, state: int) -> int:
        high = state & ~self.lasting & ~self.coverage(element, state)
        return high | self.inner.without(element, state & self.lasting)

    def describe(self, element: int, need: int) -> Move:
        return self.inner.describe(element, need)

    def kappa_after(self, move: Move, rates: Sequence[Ratio]) -> Ratio:
        return self.inner.kappa_after(move, rates)
