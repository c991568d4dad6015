"""The fast engine's entry: what it takes on, and the expected cost."""

from fractions import Fraction
from typing import cast

from rocover.configuration import Options, configure, learner_named
from rocover.expectation.limits import Budget
from rocover.fast.expectation.flow import Flow
from rocover.fast.expectation.limits import refuse_if_hopeless
from rocover.fast.expectation.needs import NEEDS
from rocover.fast.expectation.numbers import balanced_sum, fraction
from rocover.fast.expectation.plan import Plan
from rocover.learning.mirror import LEARNERS, MirrorAscent
from rocover.problems.protocol import Problem


def supports(problem: Problem, options: Options) -> bool:
    """Whether the problem and the learner are the paper's own, with no rule overridden."""
    learner = learner_named(options.learner)
    return type(problem) in NEEDS and any(learner is known for known in LEARNERS.values())


def make_plan(problem: Problem, options: Options, budget: Budget) -> Plan:
    """The reachable states of a supported configuration, or a refusal."""
    needs = NEEDS[type(problem)](problem)
    refuse_if_hopeless(needs, budget.limit)
    algorithm = configure(problem, options)
    return Plan(algorithm, cast(MirrorAscent, algorithm.learner), needs, budget)


def expected_cost(problem: Problem, options: Options, budget: Budget) -> Fraction:
    """The exact expected cost of a supported configuration."""
    costs = Flow(make_plan(problem, options, budget)).costs()
    return fraction(balanced_sum(costs) * problem.multiplier)
