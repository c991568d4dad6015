"""The function behind ``rocover expect``."""

from collections.abc import Callable
from fractions import Fraction

from rocover.configuration import Engine, EstChoice, LearnerChoice, Options, configure, is_fast
from rocover.expectation.limits import MAX_STATES, Budget, refuse_if_hopeless
from rocover.expectation.memoised import expected_sum
from rocover.fast.expectation import engine as fast
from rocover.fast.expectation.limits import Meter
from rocover.fast.support import supports
from rocover.problems.protocol import Problem
from rocover.rationals import Exact


def expected_cost(
    instance: Problem,
    learner: LearnerChoice = "omd",
    est: EstChoice = "opt",
    *,
    eta: Exact | None = None,
    boxed: bool = False,
    engine: Engine = "fast",
    max_states: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Fraction:
    """The exact expected cost of Algorithm 2 over every order and every outcome of the coins.

    ``progress`` is told, now and then, the work done and the work known so far. A custom problem
    or learner always goes to the reference engine.
    """
    options = Options(learner, est, boxed, eta)
    if is_fast(engine) and supports(instance, learner):
        return fast.expected_cost(instance, options, Meter(max_states, progress))
    budget = Budget(max_states or MAX_STATES, progress)
    refuse_if_hopeless(instance, budget.limit)
    algorithm = configure(instance, options)
    return expected_sum(algorithm, lambda step: step.cost, skip_idle=True, budget=budget)
