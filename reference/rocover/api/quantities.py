"""Expectations of quantities other than cost."""

from collections.abc import Callable
from fractions import Fraction

from rocover.algorithm import Step
from rocover.configuration import Options, configure
from rocover.expectation import memoised
from rocover.expectation.limits import MAX_STATES, Budget, refuse_if_hopeless
from rocover.learning.protocol import Learner
from rocover.problems.protocol import Problem
from rocover.rationals import Exact


def expected_sum(
    instance: Problem,
    quantity: Callable[[Step], Fraction],
    *,
    learner: str | Learner = "omd",
    est: Exact = "opt",
    boxed: bool = False,
    max_states: int | None = None,
) -> Fraction:
    """E Σ_t quantity(step t), exactly, by the reference walk over every arrival and every coin."""
    budget = Budget(max_states or MAX_STATES)
    refuse_if_hopeless(instance, budget.limit)
    algorithm = configure(instance, Options(learner, est, boxed))
    return memoised.expected_sum(algorithm, quantity, budget=budget)
