"""Expectations of quantities other than cost."""

from collections.abc import Callable
from fractions import Fraction

from rocover.algorithm import Step
from rocover.configuration import EstChoice, LearnerChoice, Options, configure
from rocover.expectation import memoised
from rocover.expectation.limits import MAX_STATES, Budget, refuse_if_hopeless
from rocover.problems.protocol import Problem
from rocover.rationals import Exact


def expected_sum(
    instance: Problem,
    quantity: Callable[[Step], Fraction],
    *,
    learner: LearnerChoice = "omd",
    eta: Exact | None = None,
    est: EstChoice = "opt",
    boxed: bool = False,
    max_states: int | None = None,
) -> Fraction:
    """E Σ_t quantity(step t), exactly, by the reference walk over every arrival and every coin."""
    budget = Budget(max_states or MAX_STATES)
    refuse_if_hopeless(instance, budget.limit)
    algorithm = configure(instance, Options(learner, est, boxed, eta))
    return memoised.expected_sum(algorithm, quantity, budget=budget)
