"""The learner alone against a sequence of gains: the inputs of Theorem 2.2 and Appendix A."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement, product
from typing import TYPE_CHECKING

from rocover import CappedGain, InputError, Region
from rocover.configuration import learner_named
from rocover.fast.census.weighing import Weigher
from rocover.rationals import ONE
from rocover_checks.statements.domains.domain import Domain, fractions
from rocover_checks.states.rounds import Round

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_COSTS = fractions("1/4", "1/2", 1)
_SLOPES = fractions(0, "1/2", 1)
_CAPS = fractions("1/2", 2)
_MAX_ROUNDS = 400


@dataclass(frozen=True)
class Play:
    """The gains h_t(x) = min(cap, ⟨slopes_t, x⟩) in turn, the whole list ``repeat`` times."""

    learner: str
    costs: tuple[Fraction, ...]
    budget: Fraction
    boxed: bool
    slopes: tuple[tuple[Fraction, ...], ...]
    cap: Fraction
    repeat: int = 1

    def __post_init__(self) -> None:
        if not self.costs or min(self.budget, self.cap, *self.costs) <= 0:
            raise InputError("give positive costs, a positive budget and a positive cap")
        if any(len(g) != len(self.costs) or min(g) < 0 or max(g) > 1 for g in self.slopes):
            raise InputError("give each round one slope in [0,1] for each cost")
        if not 1 <= self.repeat * len(self.slopes) <= _MAX_ROUNDS:
            raise InputError(f"give between 1 and {_MAX_ROUNDS} rounds")

    def rounds(self) -> list[Round]:
        """What the learner does."""
        learner, region = learner_named(self.learner), Region(self.costs, self.budget, self.boxed)
        state, played, weigher = learner.start(region), [], Weigher(self.costs)
        for g in self.slopes * self.repeat:
            terms = tuple((i, g[i] * c / self.budget) for i, c in enumerate(self.costs) if g[i])
            gain = CappedGain(ONE, self.cap, terms)
            gradient = gain.supergradient(state.weights)
            moved = state.update(gradient)
            played.append(
                Round(learner, region, state.weights, gain, gradient, moved.weights, weigher)
            )
            state = moved
        return played


def _all_plays(depth: int) -> Iterator[Play]:
    """Coordinates are interchangeable, so costs are listed in order. A play checks its prefixes."""
    for d, length in [(1, 3), (2, depth + 1)] + [(3, 2)] * (depth > 1):
        histories = list(product(product(_SLOPES, repeat=d), repeat=length))
        for costs in combinations_with_replacement(_COSTS, d):
            for learner, cap, slopes in product(("omd", "prod"), _CAPS, histories):
                yield Play(learner, costs, ONE, True, slopes, cap)


def _some_plays() -> SearchStrategy[Play]:
    from hypothesis import strategies as st

    def with_dimension(d: int) -> SearchStrategy[Play]:
        positive = st.integers(1, 16).map(lambda k: Fraction(k, 4))
        slope = st.sampled_from(fractions(0, 1, "1/2", "1/8", "1/3", "9/10"))
        return st.builds(
            Play,
            st.sampled_from(["prod", "omd"]),
            st.tuples(*[positive] * d),
            positive,
            st.booleans(),
            st.lists(st.tuples(*[slope] * d), min_size=1, max_size=3).map(tuple),
            positive,
            st.integers(1, 4),
        )

    return st.integers(1, 6).flatmap(with_dimension)


PLAYS = Domain(
    "plays",
    Play,
    lambda depth: (
        f"both learners, caps c_i/M in {{1/4, 1/2, 1}}, slopes in {{0, 1/2, 1}}, gains capped at "
        f"1/2 or not: 3 rounds in d = 1, {depth + 1} in d = 2" + ", 2 in d = 3" * (depth > 1)
    ),
    _all_plays,
    _some_plays,
)
