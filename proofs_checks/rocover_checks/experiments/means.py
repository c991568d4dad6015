"""The expected cost of an online rule: exact where that is in reach, and otherwise sampled."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from rocover.api.expectations import expected_cost
from rocover.configuration import Options, configure
from rocover.errors import LimitError
from rocover.expectation.limits import Budget
from rocover.fast.expectation import engine
from rocover.fast.expectation.limits import Meter
from rocover.learning.mirror import LEARNERS
from rocover.problems import PROBLEMS
from rocover.problems.protocol import Problem
from rocover.randomness import random_order
from rocover.rationals import total
from rocover.running import steps
from rocover_checks.experiments.baselines import NO_LEARNING, backup_cost, expected_backup_cost
from rocover_checks.experiments.intervals import Interval, mean_interval

_SLOWDOWN = 100
"""The reference engine spends this many times longer on a state, so it gets as many fewer."""


@dataclass(frozen=True)
class Cost:
    """A cost, and how it was found. Only a ``sampled`` one has an ``interval``."""

    value: Fraction
    method: Literal["exact", "sampled"] = "exact"
    interval: Interval | None = None


@dataclass(frozen=True)
class Means:
    """Tries ``max_states`` states for the exact value, and then makes one run for each seed."""

    problem: Problem
    seeds: Sequence[int]
    max_states: int
    progress: Callable[[int, int], None] | None = None

    def of_algorithm(self, options: Options) -> Cost:
        """Algorithm 2 with these options."""
        from rocover.fast.run.steps import fast_steps

        problem, (learner, est, boxed) = self.problem, (options.learner, options.est, options.boxed)
        algorithm = configure(problem, options)
        fast = type(problem) in PROBLEMS.values() and any(
            algorithm.learner is known for known in (*LEARNERS.values(), NO_LEARNING)
        )

        def exact() -> Fraction:
            if fast and learner is NO_LEARNING:
                return engine.expected_cost(problem, options, Meter(self.max_states))
            states = self.max_states if fast else 1 + self.max_states // _SLOWDOWN
            return expected_cost(problem, learner, est, boxed=boxed, max_states=states)

        def run(order: Sequence[int], seed: int) -> Fraction:
            if fast:
                path = fast_steps(algorithm, order, seed, integral=est == "doubling-opt")
            else:
                path = steps(algorithm, order, seed)
            return total(step.cost for step in path)

        return self._either(exact, run)

    def of_backup(self) -> Cost:
        """Backup alone."""
        return self._either(
            lambda: expected_backup_cost(self.problem, Budget(1 + self.max_states // 8)),
            lambda order, _: backup_cost(self.problem, order),
        )

    def _either(
        self, exact: Callable[[], Fraction], run: Callable[[Sequence[int], int], Fraction]
    ) -> Cost:
        try:
            return Cost(exact())
        except LimitError:
            costs: list[Fraction] = []
        for seed in self.seeds:
            costs.append(run(random_order(seed, self.problem.size), seed))
            if self.progress:
                self.progress(len(costs), len(self.seeds))
        interval = mean_interval(costs)
        return Cost(interval.mean, "sampled", interval)
