"""Algorithm 2, Mono-OCO. On set cover it is Algorithm 1.

One step is two pure functions: ``arrive`` decides everything that comes before the coins, and
``settle`` applies their outcome. Runs, enumerators, checks and traces all read the same records.
"""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from rocover.estimate import EstRule
from rocover.learning.protocol import Learner, LearnerState, Region
from rocover.problems.base import buy
from rocover.problems.gain import NO_GAIN, Gain
from rocover.problems.protocol import Holdings, Names, Problem, Purchase
from rocover.rationals import ZERO, Sparse, Vector
from rocover.showing import Shown, facts_of_arrival, facts_of_state, facts_of_step
from rocover.vectors import scaled


@dataclass(frozen=True, repr=False)
class State(Shown):
    """Everything that the future depends on."""

    waiting: frozenset[int]  # U^t
    owned: Holdings  # R^t
    est: Fraction
    learner: LearnerState

    _facts = facts_of_state


@dataclass(frozen=True, repr=False)
class Arrival(Shown):
    """What an element sets in motion. All of it is computed from the holdings before Backup."""

    state: State  # after any doubling of Est
    element: int  # e^t
    kappa: Fraction
    backup: Purchase
    rates: Vector  # q: Sampling adds ⌊q_i⌋ + Bernoulli(q_i − ⌊q_i⌋) copies of resource i
    gain: Gain
    supergradient: Sparse
    learned: LearnerState

    _facts = facts_of_arrival


@dataclass(frozen=True, repr=False)
class Step(Shown):
    """An arrival with the outcome of its coins."""

    arrival: Arrival
    sampled: Purchase  # the coins' outcome, including resources that were owned before
    cost: Fraction
    after: State
    names: Names = field(default=Names(), compare=False)  # only to show the step

    _facts = facts_of_step


@dataclass(frozen=True)
class Algorithm:
    """Algorithm 2 on one instance, with every open choice fixed."""

    problem: Problem
    learner: Learner
    est_rule: EstRule
    boxed: bool  # whether the learner keeps p ≤ 1

    def start(self) -> State:
        """The state before the first arrival."""
        est, everyone = self.est_rule.first, frozenset(range(self.problem.size))
        return State(everyone, self.problem.initial(), est, self.fresh_learner(est))

    def fresh_learner(self, est: Fraction) -> LearnerState:
        """The learner before its first round."""
        return self.learner.start(Region(self.problem.costs, est, self.boxed))

    def arrive(self, state: State, element: int) -> Arrival:
        """Lines 3 to 6, up to the coins."""
        est = self.est_rule.revise(state.est, state.waiting - {element})
        if est != state.est:  # guess and double, §3.4
            state = replace(state, est=est, learner=self.fresh_learner(est))

        kappa = self.problem.augmentation_cost(element, state.owned)
        backup = self.problem.backup(element, state.owned)  # line 4, Backup
        if kappa == 0:
            nothing = (ZERO,) * len(state.owned)
            return Arrival(state, element, kappa, backup, nothing, NO_GAIN, {}, state.learner)

        p = state.learner.weights
        rates = scaled(p, kappa / est)  # line 5, Sampling

        gain = self.problem.gain(element, state.owned, est)  # line 6, OCO
        supergradient = gain.supergradient(p)
        learned = state.learner.update(supergradient)
        return Arrival(state, element, kappa, backup, rates, gain, supergradient, learned)

    def settle(self, arrival: Arrival, sampled: Purchase) -> Step:
        """Pay for Backup and for the draws, serve the element, and move on (line 7)."""
        problem, state = self.problem, arrival.state
        owned, backup_cost = buy(problem, state.owned, arrival.backup)
        owned, sampling_cost = buy(problem, owned, sampled)
        cost = backup_cost + sampling_cost + problem.service_cost(arrival.element, owned)
        after = State(state.waiting - {arrival.element}, owned, state.est, arrival.learned)
        return Step(arrival, sampled, problem.multiplier * cost, after, problem.names)

    def solution(self, state: State) -> Holdings:
        """What has really been bought: 2z in a CIP."""
        return tuple(self.problem.multiplier * copies for copies in state.owned)
