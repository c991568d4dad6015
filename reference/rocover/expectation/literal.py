"""The definition of the expectation: every permutation and every coin vector, with no shortcut."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from rocover.algorithm import Algorithm, State, Step
from rocover.expectation.coins import outcomes
from rocover.rationals import ONE, total

Path: TypeAlias = tuple[Step, ...]


def paths(algorithm: Algorithm) -> Iterator[tuple[Path, Fraction]]:
    """Every complete run, with its probability."""
    size = algorithm.problem.size
    for order in itertools.permutations(range(size)):
        for path, chance in _continuations(algorithm, algorithm.start(), order):
            yield path, chance / math.factorial(size)


def expectation(algorithm: Algorithm, quantity: Callable[[Path], Fraction]) -> Fraction:
    """The expectation of any function of the run."""
    return total(chance * quantity(path) for path, chance in paths(algorithm))


def _continuations(
    algorithm: Algorithm, state: State, order: Sequence[int]
) -> Iterator[tuple[Path, Fraction]]:
    if not order:
        yield (), ONE
        return
    arrival = algorithm.arrive(state, order[0])
    for sampled, chance in outcomes(arrival.rates, range(len(arrival.rates))):
        step = algorithm.settle(arrival, sampled)
        for rest, later in _continuations(algorithm, step.after, order[1:]):
            yield (step, *rest), chance * later
