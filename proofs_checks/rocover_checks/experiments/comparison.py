"""The function behind ``rocover compare``."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from rocover.api.optima import solve
from rocover.configuration import EstChoice, LearnerChoice, Options, est_rule, learner_named
from rocover.errors import InputError
from rocover.fast.expectation.limits import MAX_STATES
from rocover.learning.mirror import NO_LEARNING
from rocover.offline.integer import Solution, proved_optimum
from rocover.problems.base import offline_cost
from rocover.problems.protocol import Problem, checked_problem
from rocover.rationals import Exact, exact
from rocover.values import flag, whole
from rocover_checks.experiments.greedy import greedy
from rocover_checks.experiments.means import Cost, Means
from rocover_checks.verdicts.showing import brief

TIME_LIMIT = 20.0
"""The default seconds for the integer optimum."""

MAX_RUNS = 2**32


@dataclass(frozen=True)
class Comparison:
    """The algorithm beside its baselines. ``greedy`` is ``None`` where its rule finds no solution.

    ``est`` is the number used, or a doubling mode. ``offline`` says what the optimum rests on.
    """

    algorithm: Cost
    no_learning: Cost
    backup: Cost
    greedy: Cost | None
    offline: Solution
    est: Fraction | str

    def __repr__(self) -> str:
        rows = {name: cost for name, cost in vars(self).items() if isinstance(cost, Cost)}
        costs = ", ".join(f"{name} {brief(cost.value, 0)}" for name, cost in rows.items())
        best = "best found" if self.offline.opt is None else "OPT"
        return f"<Comparison: {costs}, {best} {brief(self.offline.cost, 0)}>"


def compare(
    instance: Problem,
    learner: LearnerChoice = "omd",
    est: EstChoice | None = None,
    *,
    eta: Exact | None = None,
    boxed: bool = False,
    seed: int = 0,
    runs: int | None = None,
    max_states: int | None = None,
    time_limit: float = TIME_LIMIT,
    progress: Callable[[int, int], None] | None = None,
) -> Comparison:
    """Algorithm 2 beside sampling without learning, Backup alone, offline greedy and OPT.

    Est defaults to OPT, or to the LP optimum if OPT is unproved within ``time_limit`` seconds.
    What is out of exact reach is the mean of ``runs`` runs, of which run k has the seed
    ``seed``·2^32 + k. By default larger instances get fewer runs, from 1,000 down to 10.
    """
    checked_problem(instance)
    learner_named(learner, eta)
    boxed, seed = flag(boxed, "boxed"), whole(seed, "the seed", least=None)
    runs = default_runs(instance) if runs is None else whole(runs, "the number of runs", least=None)
    if not 2 <= runs <= MAX_RUNS:
        raise InputError(f"the number of runs is {runs}; give from 2 to 2^32")
    if max_states is not None and (max_states := whole(max_states, "max_states", least=None)) < 1:
        raise InputError(f"the limit on states is {max_states}; give 1 or more")
    if est is not None and est not in ("opt", "lp"):
        est_rule(instance, est)  # a bad Est is refused before the long work

    offline = solve(instance, time_limit=time_limit)
    used = _est_used(est, offline)
    seeds = range(seed * MAX_RUNS, seed * MAX_RUNS + runs)
    means = Means(instance, seeds, max_states or MAX_STATES, progress)
    greedy_cost = offline_cost(instance, greedy(instance), range(instance.size))
    return Comparison(
        means.of_algorithm(Options(learner, used, boxed, eta)),
        means.of_algorithm(Options(NO_LEARNING, used, boxed)),
        means.of_backup(),
        None if greedy_cost is None else Cost(greedy_cost),
        offline,
        used,
    )


def default_runs(instance: Problem) -> int:
    """Fixed by the instance's size, never by the clock, so that a seed always gives one result."""
    # An element that pays for service is seldom idle, and its whole row is priced each time.
    weight = 8 if instance.program(range(instance.size)[:1]).serves else 1
    step = 20 + len(instance.costs) // 200
    work = sum(step + weight * len(instance.support(e)) for e in range(instance.size))
    return min(max(1_000_000 // max(work, 1), 10), 1000)


def _est_used(est: Exact | None, offline: Solution) -> Fraction | str:
    if est is None:
        return offline.lp if offline.opt is None else offline.opt
    if est in ("opt", "lp"):
        return offline.lp if est == "lp" else proved_optimum(offline)
    return str(est) if est in ("doubling-lp", "doubling-opt") else exact(est, "Est")
