"""The set-cover process as a Markov chain in icepool, the exact-probability library.

The state is (owned sets, x): an element that has arrived is covered, so the next one is uniform
among the uncovered. The cost is read off the final holdings.
"""

from fractions import Fraction
from functools import cache
from typing import Any, cast

import icepool

from rocover import SetCover
from rocover.algorithm import State
from rocover.configuration import Options, configure
from rocover.learning.mirror import MirrorState
from rocover.rationals import total

Elements = tuple[int, ...]
Point = tuple[Fraction, ...]


def expected_cost(problem: SetCover, learner: str) -> Fraction:
    """The expected cost with Est = OPT."""
    algorithm = configure(problem, Options(learner, "opt"))
    start = algorithm.start()
    first = cast(MirrorState, start.learner)

    @cache
    def uncovered(owned: tuple[int, ...]) -> Elements:
        return tuple(e for e in range(problem.size) if not problem.is_satisfied(e, owned))

    def arrive(element: int, owned: tuple[int, ...], x: Point) -> Any:
        state = State(start.waiting, owned, start.est, MirrorState(first.learner, first.region, x))
        arrival = algorithm.arrive(state, element)
        held = [
            1 if owned[i] or i in arrival.backup else icepool.coin(q.numerator, q.denominator)
            for i, q in enumerate(arrival.rates)
        ]
        return icepool.tupleize(icepool.tupleize(*held), cast(MirrorState, arrival.learned).x)

    def step(owned: tuple[int, ...], x: Point) -> Any:
        if not uncovered(owned):
            return owned, x
        return icepool.Die(uncovered(owned)).map(lambda element: arrive(element, owned, x))

    def cost(owned: tuple[int, ...], x: Point) -> Fraction:
        return total(c for c, held in zip(problem.costs, owned, strict=True) if held)

    chain = icepool.Die([(start.owned, first.x)]).map(step, star=True, repeat=problem.size)
    return Fraction(chain.map(cost, star=True).mean())
