"""Counters side by side in one integer, all lowered at once and none below 0."""

from collections.abc import Iterable, Sequence

from gmpy2 import mpq

from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.numbers import Ratio


class Counters:
    """Counters of ``bits`` bits at ``offsets``. Above each is a spare bit to borrow from."""

    def __init__(self, offsets: Sequence[int], bits: int) -> None:
        self.bits = bits
        self.spare = sum(1 << (at + bits) for at in offsets)

    def lowered(self, states: Iterable[int], amounts: int) -> list[int]:
        """Each state less ``amounts``. A counter that has to borrow becomes 0."""
        spare, bits = self.spare, self.bits
        shift = spare - amounts
        return [(rest := s + shift) & ((kept := rest & spare) - (kept >> bits)) for s in states]


def still_open(count: int, coins: Iterable[tuple[int, Ratio]], meter: Meter) -> dict[int, Ratio]:
    """The chance of each positive value of one counter, after coins given as (amount, rate)."""
    chances = {count: mpq(1)}
    for amount, rate in coins:
        copies, bias = divmod(rate, 1)
        before, chances, certain = chances, {}, amount * int(copies)
        meter.spend(2 * len(before))
        for value, chance in before.items():
            if (value := value - certain) > 0:
                heads = chance * bias
                chances[value] = chances.get(value, 0) + chance - heads
                if value > amount:
                    chances[value - amount] = chances.get(value - amount, 0) + heads
    return chances
