"""The steps of ``Algorithm`` itself, with a quicker learner, quicker draws and lazy doubling."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import cast

from rocover.algorithm import Algorithm, Arrival, Step
from rocover.estimate import DecidedEst, Doubling
from rocover.fast.run.doubling import LazyDoubling
from rocover.fast.run.draws import draw_scaled
from rocover.fast.run.mirror import ScaledAscent, ScaledState
from rocover.fast.run.vectors import ScaledVector
from rocover.learning.mirror import MirrorAscent
from rocover.problems import Instance
from rocover.problems.protocol import Purchase
from rocover.randomness import draw


def fast_steps(
    algorithm: Algorithm, order: Iterable[int], seed: int, *, integral: bool = False
) -> Iterator[Step]:
    """``running.steps`` for an algorithm that ``supports_algorithm`` accepts."""
    problem, rule, doubling = cast(Instance, algorithm.problem), algorithm.est_rule, None
    if isinstance(rule, Doubling):
        doubling = LazyDoubling(problem, integral=integral or rule.integral)
    ascent = ScaledAscent(cast(MirrorAscent, algorithm.learner), problem.costs)
    algorithm = replace(algorithm, learner=ascent)
    state = algorithm.start()
    for time, element in enumerate(order):
        if doubling:
            algorithm = replace(algorithm, est_rule=DecidedEst(doubling.admit(state.est, element)))
        arrival = algorithm.arrive(state, element)
        step = algorithm.settle(arrival, fast_draw(seed, time, arrival))
        yield step
        state = step.after


def fast_draw(seed: int, time: int, arrival: Arrival) -> Purchase:
    """``draw`` at the arrival's rates."""
    rates, point = arrival.rates, arrival.state.learner
    if isinstance(rates, ScaledVector) and isinstance(point, ScaledState):
        return draw_scaled(seed, time, rates.values, point.magnitudes, rates.factor)
    return draw(seed, time, rates) if arrival.kappa else {}
