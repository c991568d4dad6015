"""The function behind ``rocover run``."""

from collections.abc import Sequence

from rocover.configuration import Engine, Options, configure, is_fast
from rocover.learning.protocol import Learner
from rocover.problems.protocol import Problem
from rocover.rationals import Exact
from rocover.running import Observer, Run, arrival_order, steps, summarise


def run(
    instance: Problem,
    *,
    seed: int = 0,
    order: Sequence[int] | None = None,
    learner: str | Learner = "omd",
    est: Exact = "doubling-lp",
    boxed: bool = False,
    engine: Engine = "fast",
    observers: Sequence[Observer] = (),
) -> Run:
    """Run Algorithm 2 once. The seed fixes the coins, and the order unless one is given.

    Each observer sees each step. ``rocover_checks.run`` adds the paper's lemmas as assertions.
    """
    is_fast(engine)
    arrivals = arrival_order(instance, seed, order)
    algorithm = configure(instance, Options(learner, est, boxed))
    return summarise(algorithm, steps(algorithm, arrivals, seed), observers)
