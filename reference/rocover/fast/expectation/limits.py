"""The fast engine's limit on time and memory, both counted in states.

One state is about a microsecond of work on short numbers, and allows 32 bytes of memory. Long
numbers, learner steps and optima count as the states that they take as long as. The count depends
on the instance alone, and the plan completes it before any probability is computed.
"""

import math

from rocover.expectation.limits import Budget, Progress, too_many_states

MAX_STATES = 20_000_000
"""The fast engine's default for ``--max-states``."""

BITS_HELD = 256
"""The bits of memory that one state allows."""

OPTIMUM = 1_000
"""What the optimum of one prefix counts as."""

_REPORT_EVERY = 20_000


def linear(bits: int) -> int:
    """What one pass over an integer counts as."""
    return 1 + bits // 4096


def superlinear(bits: int) -> int:
    """What a gcd counts as. A product of long numbers takes a twentieth of that."""
    return 1 + bits * math.isqrt(bits) // 20_000


class Meter(Budget):
    """A budget that also counts memory, and reports progress only now and then."""

    def __init__(self, limit: int | None = None, progress: Progress | None = None) -> None:
        super().__init__(limit or MAX_STATES, progress)
        self.held = self._reported = 0

    def spend(self, states: int, bits: int = 0) -> None:
        """Take on work that is done at once, and keep ``bits`` of its results."""
        self.commit(states)
        self.hold(bits)
        self.advance(states)

    def hold(self, bits: int) -> None:
        """Take on more memory, or refuse."""
        self.held += bits
        if self.held > self.limit * BITS_HELD:
            raise too_many_states(self.limit)

    def foresee(self, states: int, bits: int = 0) -> None:
        """Refuse now if work or memory that is still to be counted will not fit."""
        if self.committed + states > self.limit or self.held + bits > self.limit * BITS_HELD:
            raise too_many_states(self.limit)

    def advance(self, states: int) -> None:
        self.done = min(self.done + states, self.committed)
        if self.progress and self.done >= self._reported + _REPORT_EVERY:
            self._reported = self.done
            self.progress(self.done, self.committed)

    def finish(self) -> None:
        """Report that all the work is done."""
        super().advance(self.committed - self.done)
