"""The steps of a run. Compare ``Algorithm.arrive``; ``settle`` is the reference's own."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from gmpy2 import mpq

from rocover.algorithm import Algorithm, Arrival, State, Step
from rocover.estimate import Doubling
from rocover.fast.run.doubling import LazyDoubling
from rocover.fast.run.draws import draw_scaled
from rocover.fast.run.mirror import ScaledAscent
from rocover.fast.run.vectors import ScaledVector
from rocover.learning.mirror import MirrorAscent
from rocover.learning.protocol import Region
from rocover.problems import Instance
from rocover.problems.gain import NO_GAIN
from rocover.rationals import ZERO


def fast_steps(
    algorithm: Algorithm, order: Iterable[int], seed: int, *, integral: bool = False
) -> Iterator[Step]:
    """``running.steps`` for mirror ascent on one of the four problems.

    ``integral`` says that Est, if it doubles, follows the integer optimum and not the LP's.
    """
    problem, learner, est = algorithm.problem, algorithm.learner, algorithm.est_rule.first
    if not isinstance(problem, Instance) or not isinstance(learner, MirrorAscent):
        raise TypeError("the fast run needs mirror ascent on one of the paper's four problems")
    rule, doubling = algorithm.est_rule, None
    if isinstance(rule, Doubling):
        doubling = LazyDoubling(problem, integral=integral or rule.integral)
    ascent, nothing = ScaledAscent(learner, problem.costs), (ZERO,) * len(problem.costs)
    point = ascent.start(Region(problem.costs, est, algorithm.boxed))
    state = State(frozenset(range(problem.size)), problem.initial(), est, point)

    for time, element in enumerate(order):
        if doubling and (est := doubling.admit(est, element)) != state.est:
            point = ascent.start(Region(problem.costs, est, algorithm.boxed))
            state = replace(state, est=est, learner=point)

        kappa = problem.augmentation_cost(element, state.owned)
        backup = problem.backup(element, state.owned)
        if kappa == 0:
            arrival = Arrival(state, element, kappa, backup, nothing, NO_GAIN, {}, point)
            step = algorithm.settle(arrival, {})
        else:
            factor = mpq(kappa / est) / point.unit
            rates = ScaledVector(point.values, factor)
            sampled = draw_scaled(seed, time, point.values, point.magnitudes, factor)
            gain = problem.gain(element, state.owned, est)
            supergradient = point.supergradient(gain)
            point = point.update(supergradient)
            arrival = Arrival(state, element, kappa, backup, rates, gain, supergradient, point)
            step = algorithm.settle(arrival, sampled)
        yield step
        state = step.after
