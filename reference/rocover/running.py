"""One run of the algorithm, with seeded coins."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from rocover.algorithm import Algorithm, Step
from rocover.errors import InputError
from rocover.problems.protocol import Problem
from rocover.randomness import draw, random_order
from rocover.rationals import ZERO

Observer: TypeAlias = Callable[[Step], None]


@dataclass(frozen=True)
class Run:
    """The outcome of a run. ``solution`` maps each resource owned at the end to its copies."""

    cost: Fraction
    solution: dict[int, int]
    order: tuple[int, ...]
    est: Fraction


def arrival_order(problem: Problem, seed: int, order: Sequence[int] | None) -> tuple[int, ...]:
    """``order`` if it is a permutation of the elements; the seed's order if none is given."""
    if order is None:
        return random_order(seed, problem.size)
    missing = set(range(problem.size))
    for element in order:
        if element not in range(problem.size):
            raise InputError(
                f"the order names element {element}, but there are {problem.size}, numbered from 0"
            )
        if element not in missing:
            raise InputError(f"the order names element {element} twice")
        missing.remove(element)
    if missing:
        raise InputError(f"the order leaves out element {min(missing)}")
    return tuple(order)


def steps(algorithm: Algorithm, order: Iterable[int], seed: int) -> Iterator[Step]:
    """The steps of the run in which the elements arrive in ``order``."""
    state = algorithm.start()
    for time, element in enumerate(order):
        arrival = algorithm.arrive(state, element)
        step = algorithm.settle(arrival, draw(seed, time, arrival.rates))
        yield step
        state = step.after


def summarise(algorithm: Algorithm, path: Iterable[Step], observers: Sequence[Observer]) -> Run:
    """Follow ``path`` to its end, showing each step to the observers."""
    cost, order, state = ZERO, [], None
    for step in path:
        for observe in observers:
            observe(step)
        cost, state = cost + step.cost, step.after
        order.append(step.arrival.element)
    state = state or algorithm.start()
    solution = {i: copies for i, copies in enumerate(algorithm.solution(state)) if copies}
    return Run(cost, solution, tuple(order), state.est)
