"""The class behind ``rocover online``."""

import copy
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, SupportsIndex, cast

from rocover.algorithm import Algorithm, Arrival, State, Step
from rocover.configuration import (
    Engine,
    EstChoice,
    LearnerChoice,
    Options,
    configure,
    is_fast,
    require_probabilities,
)
from rocover.errors import InputError
from rocover.estimate import DecidedEst, Doubling, FixedEst
from rocover.fast.support import supports_algorithm
from rocover.learning.mirror import MirrorAscent
from rocover.online.guessing import Guessing
from rocover.online.stream import Stream, numbered
from rocover.problems.protocol import Names, Purchase
from rocover.randomness import draw, seed_of
from rocover.rationals import ZERO, Exact
from rocover.showing import Shown, listing, number
from rocover.values import Each


@dataclass(frozen=True, repr=False)
class Served(Shown):
    """The answer to arrival number ``element``: the copies newly ``bought``, and what was ``paid``.

    In facility location the payment includes the client's connection.
    """

    element: int
    bought: dict[int, int]
    paid: Fraction
    est: Fraction
    names: Names = field(default=Names(), compare=False)

    def _facts(self, width: int) -> Mapping[str, str]:
        return {
            "element": str(self.element),
            "bought": listing(self.bought, width, self.names.resources),
            "paid": number(self.paid),
            "est": number(self.est),
        }


class Online(Shown):
    """Algorithm 2, told one constraint at a time. It equals ``run`` in the order 0, 1, 2, ….

    ``problem`` is a name such as ``"set-cover"``. Multicover takes ``resources`` in place of
    ``costs``. ``est`` is a doubling mode or a number. A pickled copy makes the same future draws.
    """

    def __init__(
        self,
        problem: str,
        costs: Each[Exact] | None = None,
        *,
        resources: SupportsIndex | None = None,
        names: Names | None = None,
        seed: SupportsIndex = 0,
        learner: LearnerChoice = "omd",
        eta: Exact | None = None,
        est: EstChoice = "doubling-lp",
        boxed: bool = False,
        engine: Engine = "fast",
    ) -> None:
        if isinstance(est, str) and est in ("opt", "lp"):
            raise InputError(
                f"Est = {est} needs every element in advance; "
                "give a number, doubling-lp or doubling-opt"
            )
        self.options, self._seed = Options(learner, est, boxed, eta), seed_of(seed)
        self._stream = Stream(problem, {"costs": costs, "resources": resources}, names)
        plain = configure(self._stream.empty, self.options)
        rule, self._fast = plain.est_rule, is_fast(engine) and supports_algorithm(plain)
        self._guessing = None
        if isinstance(rule, Doubling):
            self._guessing = Guessing(self._stream, integral=rule.integral, fast=self._fast)
        self._plain = self._algorithm = replace(plain, est_rule=FixedEst(rule.first))
        if self._fast:
            from rocover.fast.run.mirror import ScaledAscent

            ascent = ScaledAscent(cast(MirrorAscent, plain.learner), plain.problem.costs)
            self._algorithm = replace(self._plain, learner=ascent)
        state = self._algorithm.start()
        self._nothing, self._now = state.owned, _Progress(state, 0, ZERO)

    @property
    def size(self) -> int:
        """The number of elements served."""
        return self._now.size

    @property
    def cost(self) -> Fraction:
        """All that has been paid."""
        return self._now.cost

    @property
    def est(self) -> Fraction:
        """Est, as it stands."""
        return self._now.state.est

    @property
    def solution(self) -> dict[int, int]:
        """The copies of each resource that is owned. Free ones may be owned from the start."""
        return {i: n for i, n in enumerate(self._algorithm.solution(self._now.state)) if n}

    def serve(
        self, row: Iterable[Any] | Mapping[Any, Any], *, demand: SupportsIndex | None = None
    ) -> Served:
        """Serve one row, written as in the native format. After any error, nothing has changed."""
        state, time = replace(self._now.state, waiting=frozenset({0})), self.size
        with numbered(time):
            only = self._stream.only(row, demand)
            if not self._guessing:
                require_probabilities(only, state.est, self._nothing)
        est = self._guessing.admit(state.est, time, only) if self._guessing else state.est
        algorithm = replace(self._algorithm, problem=only, est_rule=DecidedEst(est))
        arrival = algorithm.arrive(state, 0)
        step = algorithm.settle(arrival, self._draw(arrival))
        self.inspect(replace(self._plain, problem=only, est_rule=FixedEst(est)), step)
        self._now = _Progress(step.after, time + 1, self.cost + step.cost)
        bought = {
            i: only.multiplier * copies
            for i in sorted({*arrival.backup, *step.sampled})
            if (copies := step.after.owned[i] - state.owned[i])
        }
        return Served(time, bought, step.cost, est, self._stream.empty.names)

    def inspect(self, algorithm: Algorithm, step: Step) -> None:
        """A subclass sees each step here before it counts. The row is the only element, 0."""

    def _draw(self, arrival: Arrival) -> Purchase:
        if not self._fast:
            return draw(self._seed, self.size, arrival.rates)
        from rocover.fast.run.steps import fast_draw

        return fast_draw(self._seed, self.size, arrival)

    def __getstate__(self) -> dict[str, object]:
        """Even a shallow copy must have rows of its own."""
        return {**vars(self), "_guessing": copy.copy(self._guessing)}

    def _facts(self, width: int) -> Mapping[str, str]:
        empty = self._stream.empty
        return {
            "problem": repr(empty.kind),
            "size": str(self.size),
            "cost": number(self.cost),
            "est": number(self.est),
            "solution": listing(self.solution, width, empty.names.resources),
        }


@dataclass(frozen=True)
class _Progress:
    """All that a step changes, so that one assignment commits it."""

    state: State
    size: int
    cost: Fraction
