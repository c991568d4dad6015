"""Counters side by side in one integer, all lowered at once and none below 0."""

from collections.abc import Iterable, Sequence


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
