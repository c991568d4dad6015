"""The expected cost of an online rule: exact where that is in reach, and otherwise sampled."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from rocover.api.expectations import expected_cost
from rocover.configuration import Options, configure
from rocover.errors import LimitError
from rocover.expectation.limits import Budget
from rocover.fast.support import supports_algorithm
from rocover.problems.protocol import Problem
from rocover.randomness import random_order
from rocover.rationals import to_decimal, total
from rocover.running import steps
from rocover_checks.experiments.baselines import backup_cost, expected_backup_cost
from rocover_checks.experiments.intervals import Interval, mean_interval
from rocover_checks.verdicts.showing import brief

_SLOWDOWN = 100
"""The reference engine spends this many times longer on a state, so it gets as many fewer."""


@dataclass(frozen=True)
class Cost:
    """A cost, and how it was found. Only a ``sampled`` one has an ``interval``."""

    value: Fraction
    method: Literal["exact", "sampled"] = "exact"
    interval: Interval | None = None

    def __repr__(self) -> str:
        margin = f" ± {to_decimal(self.interval.high - self.value, 2)}" if self.interval else ""
        return f"<Cost {brief(self.value)}{margin}, {self.method}>"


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

        algorithm = configure(self.problem, options)  # once, so that the runs share its optima
        fast = supports_algorithm(algorithm)

        def exact() -> Fraction:
            states = self.max_states if fast else 1 + self.max_states // _SLOWDOWN
            return expected_cost(self.problem, **vars(options), max_states=states)

        def run(order: Sequence[int], seed: int) -> Fraction:
            path = (fast_steps if fast else steps)(algorithm, order, seed)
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
