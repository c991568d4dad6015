"""Φ, the gain and the real gain of one state, straight from their definitions (§4.3)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from rocover import Problem
from rocover.algorithm import Algorithm, State
from rocover.estimate import FixedEst
from rocover.expectation.coins import outcomes
from rocover.problems.base import buy
from rocover.problems.protocol import Holdings
from rocover.rationals import ZERO, Sparse, Vector, total
from rocover_checks.states.facts import Outlook


@dataclass(frozen=True)
class _Paused:
    """A learner held at one point: looking ahead needs its weights and not its next move."""

    weights: Vector

    def update(self, supergradient: Sparse, /) -> "_Paused":
        return self


def potential(problem: Problem, state: State) -> Fraction:
    """Φ: the sum of κ over the elements not yet served."""
    return total(problem.augmentation_cost(e, state.owned) for e in state.waiting)


def kappa_after_sampling(problem: Problem, element: int, owned: Holdings, q: Vector) -> Fraction:
    """E κ once Sampling at the rates ``q`` has added to ``owned``. Backup plays no part."""
    coins = [i for i in problem.support(element) if problem.repeatable or not owned[i]]
    return total(
        chance * problem.augmentation_cost(element, buy(problem, owned, drawn)[0])
        for drawn, chance in outcomes(q, coins)
    )


def look_ahead(algorithm: Algorithm, state: State) -> Outlook:
    """The outlook from ``state``, with Est held where it is."""
    problem, owned, p = algorithm.problem, state.owned, state.learner.weights
    kappas = {e: problem.augmentation_cost(e, owned) for e in sorted(state.waiting)}
    active = [e for e, kappa in kappas.items() if 0 < kappa <= state.est]
    if not active:
        return Outlook(state, 0, ZERO, ZERO, ZERO, ZERO)
    held = replace(algorithm, est_rule=FixedEst(state.est))
    arrivals = [held.arrive(replace(state, learner=_Paused(p)), e) for e in active]
    phi = total(kappas[e] for e in active)

    @lru_cache
    def drop(q: tuple[Fraction, ...]) -> Fraction:
        return phi - total(kappa_after_sampling(problem, f, owned, q) for f in active)

    return Outlook(
        state,
        elements=len(active),
        potential=phi,
        real_gain=total(drop(tuple(arrival.rates)) for arrival in arrivals) / len(active) / phi,
        gain=total(problem.gain(f, owned, state.est)(p) for f in active) / len(active),
        fed_gain=total(arrival.gain(p) for arrival in arrivals) / len(active),
    )
