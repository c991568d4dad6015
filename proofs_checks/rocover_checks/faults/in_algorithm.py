"""Faults in Algorithm 2 and in guess and double."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from rocover import CoveringProgram, Purchase, SetCover
from rocover.algorithm import Algorithm, Arrival, State, Step
from rocover.estimate import Doubling
from rocover.problems.base import buy
from rocover.problems.gain import NO_GAIN
from rocover.problems.protocol import Holdings
from rocover.rationals import ONE, ZERO
from rocover_checks.faults import fault
from rocover_checks.faults.fault import Fault
from rocover_checks.states.families import on


def _on_arrival(change: Callable[[Algorithm, Arrival], Arrival]) -> type[Algorithm]:
    class Faulty(Algorithm):
        def arrive(self, state: State, element: int) -> Arrival:
            arrival = super().arrive(state, element)
            return change(self, arrival) if arrival.kappa else arrival

    return Faulty


def _rates(rate: Callable[[Arrival, Fraction], Fraction]) -> type[Algorithm]:
    return _on_arrival(lambda _, a: replace(a, rates=tuple(rate(a, q) for q in a.rates)))


def _on_step(change: Callable[[Algorithm, Step], Step]) -> type[Algorithm]:
    class Faulty(Algorithm):
        def settle(self, arrival: Arrival, sampled: Purchase) -> Step:
            return change(self, super().settle(arrival, sampled))

    return Faulty


def _gradient_after_backup(algorithm: Algorithm, arrival: Arrival) -> Arrival:
    problem, state, e = algorithm.problem, arrival.state, arrival.element
    owned, _ = buy(problem, state.owned, arrival.backup)
    gain = problem.gain(e, owned, state.est) if problem.augmentation_cost(e, owned) else NO_GAIN
    gradient = gain.supergradient(state.learner.weights)
    return replace(
        arrival, gain=gain, supergradient=gradient, learned=state.learner.update(gradient)
    )


def _drop_draws(algorithm: Algorithm, step: Step) -> Step:
    owned, _ = buy(algorithm.problem, step.arrival.state.owned, step.arrival.backup)
    return replace(step, after=replace(step.after, owned=owned))


def _drop_purchases(algorithm: Algorithm, step: Step) -> Step:
    return replace(step, after=replace(step.after, owned=step.arrival.state.owned))


class _NoDoublingOfZ(Algorithm):
    def solution(self, state: State) -> Holdings:
        return state.owned


class _NoRestart(Algorithm):
    def arrive(self, state: State, element: int) -> Arrival:
        est = self.est_rule.revise(state.est, state.waiting - {element})
        return super().arrive(replace(state, est=est), element)


class _NeverDoubles(Doubling):
    def revise(self, est: Fraction, unseen: frozenset[int]) -> Fraction:
        return est


class _Overshoots(Doubling):
    def revise(self, est: Fraction, unseen: frozenset[int]) -> Fraction:
        return est if super().revise(est, unseen) == est else 16 * est


NO_SAMPLING = Fault(
    "no-sampling", "Sampling draws nothing", (fault.STAR,), _rates(lambda a, q: ZERO)
)
HALF_RATE = Fault("half-rate", "Sampling uses q/2", (fault.FOUR_SETS,), _rates(lambda a, q: q / 2))
RATE_WITHOUT_KAPPA = Fault(
    "rate-without-kappa",
    "Sampling uses p, not κ·p/Est",
    (fault.TRIANGLE,),
    _rates(lambda a, q: q * a.state.est / a.kappa),
)
RATE_WITHOUT_EST = Fault(
    "rate-without-est",
    "Sampling uses κ·p",
    (fault.SLACK_BUDGET,),
    _rates(lambda a, q: q * a.state.est),
)
BUYS_EVERYTHING = Fault(
    "buys-everything",
    "Sampling buys every resource",
    (fault.DEAR_SET, {**fault.DEAR_SET, "est": "doubling-lp"}),
    _rates(lambda a, q: ONE),
)
NO_LEARNING = Fault(
    "no-learning",
    "the learner is never updated",
    (fault.STAR, fault.LONG_RUN),
    _on_arrival(lambda _, a: replace(a, learned=a.state.learner)),
)
GRADIENT_AFTER_BACKUP = Fault(
    "gradient-after-backup",
    "the gain is taken after Backup",
    (fault.STAR,),
    _on_arrival(_gradient_after_backup),
)
NO_BACKUP = Fault(
    "no-backup",
    "Backup buys nothing",
    (fault.TRIANGLE,),
    _on_arrival(lambda _, a: replace(a, backup={})),
)
DRAWS_DROPPED = Fault(
    "draws-dropped",
    "draws are paid for but not kept",
    (on(SetCover([1, 1, 1], [[0, 2], [0, 2], [1, 2], [1, 2]])),),
    _on_step(_drop_draws),
)
PURCHASES_DROPPED = Fault(
    "purchases-dropped",
    "nothing that is bought is kept",
    (on(SetCover([1], [[0]] * 5)),),
    _on_step(_drop_purchases),
)
PAYS_TWICE = Fault(
    "pays-twice",
    "every purchase is charged twice",
    (fault.STAR,),
    _on_step(lambda _, step: replace(step, cost=2 * step.cost)),
)
NO_DOUBLING_OF_Z = Fault(
    "no-doubling-of-z",
    "a CIP reports z, not 2z",
    (on(CoveringProgram([1], [["3/5"]])),),
    _NoDoublingOfZ,
)
NO_RESTART = Fault("no-restart", "the learner survives a doubling", (fault.DOUBLING,), _NoRestart)
NEVER_DOUBLES = Fault(
    "never-doubles", "Est stays at its first guess", (fault.DOUBLING,), doubling=_NeverDoubles
)
OVERSHOOTS = Fault("overshoots", "Est grows sixteenfold", (fault.DOUBLING,), doubling=_Overshoots)
