"""A user's learner, held to the protocol so that a mistake in it cannot become a wrong number."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from rocover.errors import InputError
from rocover.learning.protocol import Learner, LearnerState, Region
from rocover.rationals import Sparse, exact
from rocover.values import along


@dataclass(frozen=True)
class GuardedState:
    """``inner``, whose weights must be m exact numbers ≥ 0. ``feasible-weights`` asks more."""

    inner: LearnerState
    resources: int

    @cached_property
    def weights(self) -> tuple[Fraction, ...]:
        given, _ = along(self.inner.weights, "the learner's point", "resource")
        if len(given) != self.resources:
            raise InputError(
                f"the learner gave {len(given)} weights for {self.resources} resources"
            )
        return tuple(
            exact(w, f"the learner's weight for resource {i}") for i, w in enumerate(given)
        )

    def update(self, supergradient: Sparse, /) -> GuardedState:
        return GuardedState(self.inner.update(supergradient), self.resources)

    def __hash__(self) -> int:
        try:
            return hash(self.inner)
        except TypeError as error:
            raise InputError(f"the learner's state must be hashable: {error}") from None


@dataclass(frozen=True)
class GuardedLearner:
    """``inner``, with each of its states guarded."""

    inner: Learner

    def start(self, region: Region, /) -> GuardedState:
        return GuardedState(self.inner.start(region), len(region.costs))
