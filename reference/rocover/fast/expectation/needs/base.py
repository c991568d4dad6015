"""What the waiting elements still need, as one integer.

Holdings that leave the same needs have the same future, so a walk need not tell them apart. Each
element has a field of bits in the integer. The field is 0 once the element is served or idle.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from gmpy2 import mpq

from rocover.fast.expectation.limits import Meter, linear
from rocover.fast.expectation.numbers import Ratio, ratio
from rocover.problems.protocol import Problem, Purchase


@dataclass(eq=False, slots=True)
class Move:
    """The arrival of an element with a given need. None of it depends on Est or on the learner.

    The gain is min(``ceiling``/Est, ⟨``slopes``, x⟩), so ``slopes`` is the scaled gradient g.
    """

    element: int
    kappa: Ratio
    backup: Purchase = field(default_factory=dict)
    slopes: Mapping[int, Ratio] = field(default_factory=dict)
    ceiling: Ratio = 0
    price: Ratio = 0  # of Backup and of the service, unless Sampling lowers that
    savings: Sequence[tuple[int, Ratio]] = ()  # what a draw saves on the service, largest first

    def price_at(self, rates: Sequence[Ratio]) -> Ratio:
        """The mean cost of Backup and of the service."""
        return self.price - best_draw(self.savings, rates)


def best_draw(savings: Iterable[tuple[int, Ratio]], rates: Sequence[Ratio]) -> Ratio:
    """The mean of the largest saving among the resources drawn. ``savings`` descend."""
    mean, missed = mpq(0), mpq(1)
    for i, saving in savings:
        drawn = missed * rates[i]
        mean, missed = mean + drawn * saving, missed - drawn
    return mean


class Needs(ABC):
    """The needs of one instance. A purchase or an arrival only ever lowers the integer."""

    start: int
    free = 0
    """Further needs at the start, which are met for nothing and so do not bear on the cost."""
    lasting = -1
    """The bits that still matter once Est is final."""

    def __init__(
        self, problem: Problem, meter: Meter, widths: Sequence[int], lowest: int = 0
    ) -> None:
        self.meter, self.bits = meter, lowest + sum(widths)
        self.weight = linear(4 * self.bits)  # of an operation on one state
        masks = problem.size + len(problem.costs)
        meter.spend(masks * self.weight, masks * self.bits)
        self.costs = [ratio(cost) for cost in problem.costs]
        self.priced = [i for i, cost in enumerate(self.costs) if cost]
        self.offsets = list(accumulate(widths, initial=lowest))
        self.fields = [((1 << w) - 1) << at for w, at in zip(widths, self.offsets, strict=False)]
        self.idle = [Move(e, mpq(0)) for e in range(problem.size)]
        self._moves: dict[tuple[int, int], Move] = {}
        self._arrivals: dict[int, list[tuple[Move, int]]] = {}

    @abstractmethod
    def bought(self, states: Iterable[int], resource: int, copies: int = 1) -> list[int]:
        """Each of ``states`` after the purchase. An owned 0/1 resource changes nothing."""

    @abstractmethod
    def describe(self, element: int, need: int) -> Move:
        """The arrival of an active ``element`` whose ``need`` is given."""

    @abstractmethod
    def kappa_after(self, move: Move, rates: Sequence[Ratio]) -> Ratio:
        """E κ of the element whose move is ``move``, if Sampling at ``rates`` comes first."""

    def need(self, element: int, state: int) -> int:
        """All that the element's move depends on."""
        return (state & self.fields[element]) >> self.offsets[element]

    def without(self, element: int, state: int) -> int:
        """``state`` once the element is no longer waiting."""
        return state & ~self.fields[element]

    def move(self, element: int, state: int) -> Move:
        """The arrival of an active element."""
        key = element, self.need(element, state)
        if (move := self._moves.get(key)) is None:
            move = self._moves[key] = self.describe(*key)
            self.meter.spend(5 + len(move.slopes), 1024 * (5 + len(move.slopes)))
        return move

    def arrivals(self, state: int) -> list[tuple[Move, int]]:
        """The move of each active element, with the state after its Backup."""
        if (known := self._arrivals.get(state)) is None:
            active = [element for element, bits in enumerate(self.fields) if state & bits]
            work = (len(self.fields) // 16 + 2 * len(active)) * self.weight
            self.meter.spend(work, len(active) * (self.bits + 768))
            known = self._arrivals[state] = []
            for element in active:
                move, after = self.move(element, state), self.without(element, state)
                for resource, copies in move.backup.items():
                    (after,) = self.bought((after,), resource, copies)
                known.append((move, after))
        return known
