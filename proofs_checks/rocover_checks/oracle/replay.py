"""Replaying another program's order and draws, a line at a time, up to the first divergence."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias, cast

from rocover import Holdings, Problem, Purchase
from rocover.algorithm import Algorithm
from rocover.configuration import est_rule
from rocover.estimate import Doubling, FixedEst
from rocover.problems import is_paper_problem
from rocover.rationals import ZERO, total
from rocover_checks.oracle import rules
from rocover_checks.oracle.choices import Situation, choices
from rocover_checks.oracle.draws import impossible_draw
from rocover_checks.oracle.margins import Margin, Written, hint
from rocover_checks.oracle.points import ReplayLimitError
from rocover_checks.oracle.prefixes import Prefix
from rocover_checks.oracle.results import Conformance, Divergence, Value
from rocover_checks.oracle.traces import TraceLine
from rocover_checks.oracle.tracker import Tracker

if TYPE_CHECKING:
    from rocover_checks.oracle.guarantees import Guarantor
    from rocover_checks.oracle.screens import Floats

Watcher: TypeAlias = Callable[[TraceLine, "list[Floats] | None", Sequence[int]], None]
"""Sees each line with κ > 0; q in each live branch, unless one may be missing; and the resources
whose draws the program need not report."""

Progress: TypeAlias = Callable[[int, int], None]
"""Told how much is done, and of how much."""

TIME_LIMIT = 300.0
"""Seconds for the replay of one trace."""

RUNNING_TOTAL = Fraction(1, 10**6)
"""A step's cost may be a difference of totals, and as far off as this share of the total may."""


class Replay:
    """Holdings follow the trace's purchases, so only Est and the learner are ever in doubt."""

    def __init__(
        self, algorithm: Algorithm, margin: Margin, watchers: Sequence[Watcher], time_limit: float
    ) -> None:
        problem, rule = algorithm.problem, algorithm.est_rule
        self.problem, self.margin, self.watchers = problem, margin, watchers
        self._time_limit, self._time = time_limit, 0.0
        self._is_paper = is_paper_problem(problem)
        self.prefix = None
        if isinstance(rule, Doubling):
            self.prefix = Prefix(problem, rule, screened=not margin.driven)
        self.follower: Tracker | Guarantor
        if margin.guarantees:
            from rocover_checks.oracle import guarantees

            given = isinstance(rule, FixedEst) and not margin.driven
            if given:  # A trace chose its own Est, so that too must cover each prefix.
                self.prefix = Prefix(
                    problem, cast(Doubling, est_rule(problem, "doubling-lp")), screened=True
                )
            self.follower = guarantees.Guarantor(algorithm, margin, self.prefix)
        else:
            self.follower = Tracker(algorithm, margin, self.prefix)
        self.divergence: Divergence | None = None
        self.steps = self._weighed = 0
        self._waiting = set(range(problem.size))
        self._copies, self._paid = list(problem.initial()), ZERO
        self._held = [i for i, copies in enumerate(self._copies) if copies]

    @property
    def owned(self) -> Holdings:
        """The holdings now. Problems only read them, so they are not copied at every step."""
        return cast(Holdings, self._copies)

    def feed(self, line: TraceLine, uniforms: Sequence[float] | None = None) -> bool:
        """Take the next line, and say whether all is still well."""
        if not self.divergence:
            if self._time > self._time_limit:
                raise ReplayLimitError(
                    f"the replay reached its limit of {self._time_limit:g} s after {self.steps:,} "
                    f"of {self.problem.size:,} steps, and found no fault in those; "
                    "raise --time-limit"
                )
            began = time.monotonic()
            self.divergence = self._check(self.steps, line, uniforms)
            self._time += time.monotonic() - began
            self.steps += 1
            self._weighed += line.weights is not None
        return not self.divergence

    def verdict(self, fault: Divergence | None = None) -> Conformance:
        """The verdict on the lines so far. ``fault`` is why there are no more, if one is known."""
        problem, follower, divergence = self.problem, self.follower, self.divergence or fault
        if self._waiting and not divergence:
            rule = "every element arrives once, but the trace ends early"
            divergence = _arrival_fault(self.steps, self._waiting, None, rule)
        result = Conformance(
            status="fails",
            divergence=divergence and rules.named(divergence, problem),
            steps=self.steps,
            steps_with_weights=self._weighed,
        )
        if divergence:
            return result
        if follower.unexplained:
            note = f"this mismatch is not proof of a bug: {follower.doubt}"
            divergence = rules.named(follower.unexplained, problem)
            return replace(result, status="undecided", divergence=divergence, notes=(note,))
        solution = tuple(problem.multiplier * copies for copies in self._copies)
        feasible = all(problem.is_satisfied(e, solution) for e in range(problem.size))
        return replace(
            result,
            status="holds",
            cost=self._paid,
            feasible=feasible,
            allowances=follower.allowances,
            notes=() if feasible else ("the solution is feasible only within the tolerance",),
        )

    def _check(
        self, step: int, line: TraceLine, uniforms: Sequence[float] | None
    ) -> Divergence | None:
        """Compare one line, field by field in the order of Algorithm 2, and move past it."""
        problem, margin, follower, e = self.problem, self.margin, self.follower, line.element
        if e not in self._waiting:
            rule = "every element arrives once, but this one has arrived before"
            return _arrival_fault(step, self._waiting, e, rule)
        self._waiting.remove(e)
        if divergence := follower.double(step, line):
            return divergence
        idle = not (line.kappa or line.backup or line.sampled or line.cost)
        if idle and self.is_served(e):
            return follower.weigh(step, line, ZERO)

        backup = line.backup
        if margin.guarantees and not problem.repeatable:  # Listing what is owned changes nothing.
            backup = {i: copies for i, copies in backup.items() if not self._copies[i]}
        allowed = choices(problem, Situation(e, tuple(self._copies), backup, margin))
        priced = [choice for choice in allowed if margin.agrees(line.kappa, choice.kappa)]
        if not priced:
            return _fault(problem, step, "kappa", allowed[0].kappa, line.kappa)
        if divergence := follower.weigh(step, line, priced[0].kappa):
            return divergence
        taken = [choice for choice in priced if choice.backup == backup]
        if not taken:
            return _fault(problem, step, "backup", priced[0].backup, line.backup)

        kappa, spent = taken[0].kappa, self._buy(backup)
        if divergence := impossible_draw(problem, step, line, kappa, margin):
            return divergence
        if kappa:
            hidden = self._held if margin.guarantees else ()
            if self.watchers:
                rates = follower.rates(kappa)
                for watch in self.watchers:
                    watch(line, rates, hidden)
            if divergence := follower.draw(step, line, kappa, uniforms, hidden):
                return divergence

        # The proof charges a client for Backup's connection, so a program may keep to that one.
        services = [problem.service_cost(e, self.owned)] if margin.guarantees else []
        spent += self._buy(line.sampled)
        services.insert(0, problem.service_cost(e, self.owned))
        costs = [problem.multiplier * (spent + service) for service in services]
        floor = RUNNING_TOTAL * self._paid
        cost = next((c for c in costs if margin.agrees(line.cost, c, floor)), None)
        if cost is None:
            return _fault(problem, step, "cost", costs[0], line.cost)
        self._paid += cost
        return follower.learn(step, taken)

    def is_served(self, element: int) -> bool:
        """Whether ``element`` needs nothing and pays nothing now, where that is quick to see."""
        problem, owned = self.problem, self.owned
        covered = self._is_paper and problem.is_covered(element, owned)
        return covered and not problem.service_cost(element, owned)

    def _buy(self, purchase: Purchase) -> Fraction:
        """Add ``purchase`` to the holdings in place, and return its price."""
        costs, copies = self.problem.costs, self._copies
        if self.problem.repeatable:
            for i, count in purchase.items():
                copies[i] += count
            return total(costs[i] * count for i, count in purchase.items())
        new = [i for i in purchase if not copies[i]]
        for i in new:
            copies[i] = 1
        self._held += new
        return total(costs[i] for i in new)


def replay(
    algorithm: Algorithm,
    lines: Sequence[TraceLine],
    margin: Margin,
    watchers: Sequence[Watcher] = (),
    *,
    time_limit: float = TIME_LIMIT,
    progress: Progress | None = None,
) -> Conformance:
    """The verdict on ``lines``."""
    run = Replay(algorithm, margin, watchers, time_limit)
    for step, line in enumerate(lines):
        if not run.feed(line):
            break
        if progress:
            progress(step + 1, len(lines))
    return run.verdict()


def _arrival_fault(step: int, waiting: Iterable[int], actual: int | None, rule: str) -> Divergence:
    return Divergence(
        step=step,
        field="element",
        expected=tuple(sorted(waiting)) or "the end of the trace",
        actual=actual,
        rule=rule,
        paper=rules.ARRIVALS,
    )


def _fault(problem: Problem, step: int, field: str, expected: Value, actual: Value) -> Divergence:
    section, rule = rules.rule(problem, "paper"), rules.rule(problem, field)
    if isinstance(expected, Fraction) and isinstance(actual, Written):
        rule += hint(actual, expected)
    return Divergence(
        step=step,
        field=field,
        expected=expected,
        actual=actual,
        rule=rule,
        paper=f"{rules.BACKUP}; {section}" if field == "backup" else section,
    )
