"""The limit on enumeration, so that a large instance is refused and never hangs."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from rocover.errors import LimitError
from rocover.problems.protocol import Problem

Progress: TypeAlias = Callable[[int, int], object]

MAX_STATES = 2_000_000
"""The reference engine's default for ``--max-states``."""


@dataclass
class Budget:
    """Counts the states that a walk has committed itself to generate, merged or not.

    ``progress`` is told the states done and the states committed so far.
    """

    limit: int = MAX_STATES
    progress: Progress | None = None
    committed: int = 0
    done: int = 0

    def commit(self, states: int) -> None:
        """Take on more work, or refuse."""
        self.committed += states
        if self.committed > self.limit:
            raise too_many_states(self.limit)

    def advance(self, states: int) -> None:
        """Record work done."""
        self.done += states
        if self.progress:
            self.progress(self.done, self.committed)


def too_many_states(limit: int) -> LimitError:
    """The refusal that every engine gives."""
    return LimitError(
        f"this instance needs more than the limit of {limit:,} states to enumerate. "
        "Raise it with --max-states, or sample instead: `rocover compare` estimates the expected "
        "cost, and `rocover run` checks one run"
    )


def refuse_if_hopeless(problem: Problem, limit: int) -> None:
    """Refuse before any optimum is solved for, if the first step's coins alone pass the limit."""
    nothing = problem.initial()
    coins = sum(cost > 0 for cost in problem.costs)
    if coins > limit.bit_length() and any(
        problem.augmentation_cost(element, nothing) for element in range(problem.size)
    ):
        raise too_many_states(limit)
