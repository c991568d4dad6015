"""The function behind ``rocover run``."""

from collections.abc import Iterable, Iterator
from typing import SupportsIndex

from rocover.algorithm import Algorithm, Step
from rocover.configuration import (
    Engine,
    EstChoice,
    LearnerChoice,
    Optimum,
    Options,
    configure,
    is_fast,
)
from rocover.fast.support import supports_algorithm
from rocover.problems.protocol import Problem, checked_problem
from rocover.randomness import seed_of
from rocover.rationals import Exact
from rocover.running import Observer, Order, Run, arrival_order, steps, summarise


def run(
    instance: Problem,
    *,
    seed: SupportsIndex = 0,
    order: Order | None = None,
    learner: LearnerChoice = "omd",
    eta: Exact | None = None,
    est: EstChoice = "doubling-lp",
    boxed: bool = False,
    engine: Engine = "fast",
    observers: Iterable[Observer] = (),
) -> Run:
    """Run Algorithm 2 once. The seed fixes the coins, and the order unless one is given.

    Each observer sees each step. ``rocover_checks.run`` adds the paper's lemmas as assertions.
    """
    algorithm, path = start_run(instance, Options(learner, est, boxed, eta), engine, order, seed)
    return summarise(algorithm, path, observers)


def start_run(
    problem: Problem,
    options: Options,
    engine: Engine,
    order: Order | None,
    seed: SupportsIndex,
    optimum: Optimum | None = None,
) -> tuple[Algorithm, Iterator[Step]]:
    """The configured algorithm, and its steps, each computed when it is asked for.

    Bad options are refused here, before the first step. ``order=None`` is the seed's order.
    The fast engine leaves subclasses, custom problems and custom learners to the reference.
    """
    fast, seed = is_fast(engine), seed_of(seed)
    arrivals = arrival_order(checked_problem(problem), seed, order)
    algorithm = configure(problem, options, optimum)
    if not (fast and supports_algorithm(algorithm)):
        return algorithm, steps(algorithm, arrivals, seed)

    from rocover.fast.run.steps import fast_steps  # loads numpy, which ``import rocover`` does not

    return algorithm, fast_steps(algorithm, arrivals, seed)
