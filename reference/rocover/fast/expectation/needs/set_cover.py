"""Set cover: one bit for each element, set while it waits uncovered."""

import math
from collections.abc import Iterable, Sequence

from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs.base import Move, Needs
from rocover.fast.expectation.numbers import Ratio
from rocover.problems.set_cover import SetCover


class SetCoverNeeds(Needs):
    def __init__(self, problem: SetCover, meter: Meter) -> None:
        super().__init__(problem, meter, [1] * problem.size)
        self.elements = problem.elements
        self.missed = [-1] * len(self.costs)
        self.start = 0
        for e, sets in enumerate(self.elements):
            self.start |= all(self.costs[i] for i in sets) << e
            for i in sets:
                self.missed[i] &= ~(1 << e)

    def bought(self, states: Iterable[int], resource: int, copies: int = 1) -> list[int]:
        missed = self.missed[resource]
        return [state & missed for state in states]

    def describe(self, element: int, need: int) -> Move:
        kappa, cheapest = min((self.costs[i], i) for i in self.elements[element])
        slopes = {i: kappa / self.costs[i] for i in self.elements[element]}
        return Move(element, kappa, {cheapest: 1}, slopes, ceiling=kappa, price=kappa)

    def kappa_after(self, move: Move, rates: Sequence[Ratio]) -> Ratio:
        return move.kappa * math.prod([1 - rates[i] for i in move.slopes])
