"""Est, the estimate of the optimum: fixed in advance, or found by guess and double (§3.4)."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol


class EstRule(Protocol):
    """How Est develops along a run."""

    @property
    def first(self) -> Fraction:
        """Est before the first arrival."""

    def revise(self, est: Fraction, unseen: frozenset[int]) -> Fraction:
        """Est for the arriving element, when every element but ``unseen`` has been revealed."""

    def is_final(self, est: Fraction) -> bool:
        """Whether no arrival can change ``est`` again. Only walks ask: a run is online."""


@dataclass(frozen=True)
class FixedEst:
    """An estimate known in advance."""

    first: Fraction

    def revise(self, est: Fraction, unseen: frozenset[int]) -> Fraction:
        return est

    def is_final(self, est: Fraction) -> bool:
        return True


@dataclass(frozen=True)
class DecidedEst:
    """The estimate for one arrival, when the caller does the doubling."""

    first: Fraction

    def revise(self, est: Fraction, unseen: frozenset[int]) -> Fraction:
        return self.first

    def is_final(self, est: Fraction) -> bool:
        return False


def doubled(est: Fraction, optimum: Fraction) -> Fraction:
    """``est``, doubled until it reaches ``optimum``. From 0 it goes there at once."""
    if est == 0:
        return optimum
    while est < optimum:
        est *= 2
    return est


@dataclass(frozen=True)
class Doubling:
    """Double until Est is at least the ``optimum`` of the elements seen."""

    first: Fraction
    elements: frozenset[int]
    optimum: Callable[[frozenset[int]], Fraction]
    integral: bool = False  # whether that is the integer optimum, and not the LP's

    def revise(self, est: Fraction, unseen: frozenset[int]) -> Fraction:
        return doubled(est, self.optimum(self.elements - unseen))

    def is_final(self, est: Fraction) -> bool:
        return est >= self.optimum(self.elements)
