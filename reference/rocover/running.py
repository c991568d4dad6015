"""One run of the algorithm, with seeded coins."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import SupportsIndex, TypeAlias

from rocover.algorithm import Algorithm, Step
from rocover.errors import InputError
from rocover.problems.protocol import Names, Problem
from rocover.randomness import draw, random_order, seed_of
from rocover.rationals import ZERO, shown
from rocover.showing import Shown, listing, number
from rocover.values import Axis, listed

Observer: TypeAlias = Callable[[Step], None]

Order: TypeAlias = Iterable[SupportsIndex | str]
"""Every element once, by index or by name."""


@dataclass(frozen=True, repr=False)
class Run(Shown):
    """The outcome of a run. ``solution`` maps each resource owned at the end to its copies."""

    cost: Fraction
    solution: dict[int, int]
    order: tuple[int, ...]
    est: Fraction
    names: Names = field(default=Names(), compare=False, kw_only=True)

    def _facts(self, width: int) -> Mapping[str, str]:
        return {
            "cost": number(self.cost),
            "solution": listing(self.solution, width, self.names.resources),
            "order": listing(self.order, width // 2, self.names.elements),
            "est": number(self.est),
        }


def arrival_order(problem: Problem, seed: SupportsIndex, order: Order | None) -> tuple[int, ...]:
    """``order`` if it is a permutation of the elements; the seed's order if none is given."""
    if order is None:
        return random_order(seed_of(seed), problem.size)
    if isinstance(order, Iterator):  # One item too many shows a fault, even if it never ends.
        order = itertools.islice(order, problem.size + 1)
    axis = Axis("element", problem.size, problem.names.elements)
    arrivals = tuple(axis.place(given, "the order names") for given in listed(order, "the order"))
    missing = set(range(problem.size))
    for element in arrivals:
        if element not in missing:
            raise InputError(f"the order names {problem.names.element(element)} twice")
        missing.remove(element)
    if missing:
        raise InputError(f"the order leaves out {problem.names.element(min(missing))}")
    return arrivals


def steps(algorithm: Algorithm, order: Iterable[int], seed: int) -> Iterator[Step]:
    """The steps of the run in which the elements arrive in ``order``."""
    state = algorithm.start()
    for time, element in enumerate(order):
        arrival = algorithm.arrive(state, element)
        step = algorithm.settle(arrival, draw(seed, time, arrival.rates))
        yield step
        state = step.after


def summarise(algorithm: Algorithm, path: Iterable[Step], observers: Iterable[Observer]) -> Run:
    """Follow ``path`` to its end, showing each step to the observers."""
    observers = observers_of(observers)
    cost, order, state = ZERO, [], None
    for step in path:
        for observe in observers:
            observe(step)
        cost, state = cost + step.cost, step.after
        order.append(step.arrival.element)
    state = state or algorithm.start()
    solution = {i: copies for i, copies in enumerate(algorithm.solution(state)) if copies}
    return Run(cost, solution, tuple(order), state.est, names=algorithm.problem.names)


def observers_of(given: Iterable[Observer]) -> tuple[Observer, ...]:
    """``given``, read once, so that a generator's observers see more than the first step."""
    observers = listed(list(given) if isinstance(given, set | frozenset) else given, "observers")
    for observer in observers:
        if not callable(observer):
            raise InputError(f"observers holds {shown(observer)}; give functions of one Step")
    return observers
