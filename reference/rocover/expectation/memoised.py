"""A walk over states that merges the paths which meet.

With ``skip_idle`` it leaves out what changes nothing: the coin of a 0/1 resource that is owned,
and, once Est is final, an element with κ = 0 and no Backup. The next arrival is then uniform among
the active elements. That keeps the expected sum of every quantity which is 0 on idle arrivals and
looks at neither idle elements nor idle coins. Cost is one. So is Σ_t Rgain_t, because the steps
spent waiting add up to one step taken among the active elements.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeVar

from rocover.algorithm import Algorithm, State, Step
from rocover.expectation.coins import outcomes
from rocover.expectation.limits import Budget
from rocover.rationals import ONE, ZERO, total

Summary = TypeVar("Summary", bound=Hashable)


@dataclass(frozen=True)
class Visit:
    """A state, the probability of passing through it, and each next step with its probability."""

    state: State
    probability: Fraction
    steps: list[tuple[Step, Fraction]]


def visits(
    algorithm: Algorithm, *, skip_idle: bool = False, budget: Budget | None = None
) -> Iterator[Visit]:
    """Every reachable state once, each after all the states that lead to it."""
    budget = budget or Budget()
    layers: dict[int, dict[State, Fraction]] = defaultdict(dict)

    def reach(state: State, probability: Fraction) -> None:
        layer = layers[len(state.waiting)]
        if state not in layer:
            budget.commit(_branching(algorithm, state, skip_idle))
        layer[state] = layer.get(state, ZERO) + probability

    start = algorithm.start()
    reach(without_idle(algorithm, start) if skip_idle else start, ONE)
    for waiting in range(algorithm.problem.size, -1, -1):
        for state, probability in layers.pop(waiting, {}).items():
            steps = []
            for step, chance in next_steps(algorithm, state, skip_idle=skip_idle):
                reach(step.after, probability * chance)
                steps.append((step, chance))
            budget.advance(_branching(algorithm, state, skip_idle))
            yield Visit(state, probability, steps)


def expected_sum(
    algorithm: Algorithm,
    quantity: Callable[[Step], Fraction],
    *,
    skip_idle: bool = False,
    budget: Budget | None = None,
) -> Fraction:
    """E Σ_t quantity(step t)."""
    return total(
        visit.probability * total(chance * quantity(step) for step, chance in visit.steps)
        for visit in visits(algorithm, skip_idle=skip_idle, budget=budget)
    )


def distribution(
    algorithm: Algorithm,
    initial: Summary,
    fold: Callable[[Summary, Step], Summary],
    *,
    skip_idle: bool = False,
    budget: Budget | None = None,
) -> dict[Summary, Fraction]:
    """The distribution of any summary of the run that ``fold`` builds up one step at a time."""
    carried: dict[State, dict[Summary, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    final: dict[Summary, Fraction] = defaultdict(Fraction)
    budget = budget or Budget()
    for visit in visits(algorithm, skip_idle=skip_idle, budget=budget):
        summaries = carried.pop(visit.state, {initial: ONE})
        budget.commit(further := (len(summaries) - 1) * len(visit.steps))
        budget.advance(further)
        for summary, probability in summaries.items():
            if not visit.steps:
                final[summary] += probability
            for step, chance in visit.steps:
                carried[step.after][fold(summary, step)] += probability * chance
    return dict(final)


def next_steps(
    algorithm: Algorithm, state: State, *, skip_idle: bool
) -> Iterator[tuple[Step, Fraction]]:
    """Each step that can follow ``state``, with its probability."""
    for element in sorted(state.waiting):
        arrival = algorithm.arrive(state, element)
        for sampled, chance in outcomes(arrival.rates, _coins(algorithm, state, skip_idle)):
            step = algorithm.settle(arrival, sampled)
            if skip_idle:
                step = replace(step, after=without_idle(algorithm, step.after))
            yield step, chance / len(state.waiting)


def without_idle(algorithm: Algorithm, state: State) -> State:
    """``state`` less the waiting elements whose arrival can no longer change anything."""
    if not algorithm.est_rule.is_final(state.est):
        return state
    problem, owned = algorithm.problem, state.owned
    active = (
        e for e in state.waiting if problem.augmentation_cost(e, owned) or problem.backup(e, owned)
    )
    return replace(state, waiting=frozenset(active))


def _coins(algorithm: Algorithm, state: State, skip_idle: bool) -> list[int]:
    every = algorithm.problem.repeatable or not skip_idle
    return [i for i, copies in enumerate(state.owned) if every or not copies]


def _branching(algorithm: Algorithm, state: State, skip_idle: bool) -> int:
    """A bound on the steps that follow ``state``, known before any of them is computed."""
    problem = algorithm.problem
    coins = sum(problem.costs[i] > 0 for i in _coins(algorithm, state, skip_idle))
    return sum(
        1 << coins if problem.augmentation_cost(e, state.owned) else 1 for e in state.waiting
    )
