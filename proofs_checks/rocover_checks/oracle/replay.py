"""Replaying another program's order and draws exactly, up to the first divergence."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from rocover import Problem
from rocover.algorithm import Algorithm
from rocover.problems.base import buy
from rocover.rationals import ZERO
from rocover_checks.oracle import rules
from rocover_checks.oracle.branches import Branch
from rocover_checks.oracle.choices import Situation, choices
from rocover_checks.oracle.draws import impossible_draw
from rocover_checks.oracle.large import Screen
from rocover_checks.oracle.margins import Margin, Written, hint
from rocover_checks.oracle.results import Conformance, Divergence, Value
from rocover_checks.oracle.traces import Line
from rocover_checks.oracle.tracker import Tracker

Uniforms: TypeAlias = Callable[[int], Sequence[Fraction]]
"""The uniforms that the program was given, by step."""

Watcher: TypeAlias = Callable[[Line, Fraction, list[Branch] | None], None]
"""Sees each line with κ > 0, κ, and the branches live before its draws, if none can be missing."""

RUNNING_TOTAL = Fraction(1, 10**6)
"""A step's cost may be a difference of totals, and as far off as this share of the total may."""


def replay(
    algorithm: Algorithm,
    lines: Sequence[Line],
    margin: Margin,
    uniforms: Uniforms | None = None,
    watch: Watcher | None = None,
    screen: Screen | None = None,
) -> Conformance:
    """The verdict on ``lines``."""
    run = _Replay(Tracker(algorithm, margin, screen), lines, uniforms, watch)
    problem, tracker = algorithm.problem, run.tracker
    for step in range(len(lines)):
        if divergence := run.check(step):
            return _verdict(lines[: step + 1], divergence)
    if run.waiting:
        rule = "every element arrives once, but the trace ends early"
        return _verdict(lines, _arrival_fault(len(lines), run.waiting, None, rule))
    if tracker.unexplained:
        note = f"this mismatch is not proof of a bug: {tracker.doubt}"
        return replace(_verdict(lines, tracker.unexplained), status="undecided", notes=(note,))
    solution = tuple(problem.multiplier * copies for copies in run.owned)
    feasible = all(problem.is_satisfied(e, solution) for e in range(problem.size))
    return replace(
        _verdict(lines, None),
        cost=run.paid,
        feasible=feasible,
        allowances=tracker.branches[0].allowances,
        notes=() if feasible else ("the solution is feasible only within the tolerance",),
    )


class _Replay:
    """Holdings follow the trace's purchases, so only Est and the learner are ever in doubt."""

    def __init__(
        self,
        tracker: Tracker,
        lines: Sequence[Line],
        uniforms: Uniforms | None,
        watch: Watcher | None,
    ) -> None:
        self.tracker, self.lines, self.uniforms, self.watch = tracker, lines, uniforms, watch
        self.problem, self.margin = tracker.algorithm.problem, tracker.margin
        self.waiting = frozenset(range(self.problem.size))
        self.owned, self.paid = self.problem.initial(), ZERO

    def check(self, step: int) -> Divergence | None:
        """Compare one line, field by field in the order of Algorithm 2, and move past it."""
        problem, margin, tracker, line = self.problem, self.margin, self.tracker, self.lines[step]
        if line.element not in self.waiting:
            rule = "every element arrives once, but this one has arrived before"
            return _arrival_fault(step, self.waiting, line.element, rule)
        self.waiting -= {line.element}
        if divergence := tracker.double(step, line, self.waiting):
            return divergence

        allowed = choices(problem, Situation(line.element, self.owned, line.backup, margin))
        priced = [choice for choice in allowed if margin.agrees(line.kappa, choice.kappa)]
        if not priced:
            return _fault(problem, step, "kappa", allowed[0].kappa, line.kappa)
        if divergence := tracker.weigh(step, line.weights):
            return divergence
        taken = [choice for choice in priced if choice.backup == line.backup]
        if not taken:
            return _fault(problem, step, "backup", priced[0].backup, line.backup)

        kappa = taken[0].kappa
        if divergence := impossible_draw(problem, step, line, kappa):
            return divergence
        if kappa:
            if self.watch:
                self.watch(line, kappa, None if tracker.doubt else tracker.branches)
            if divergence := tracker.draw(step, line, kappa, self.uniforms and self.uniforms(step)):
                return divergence

        owned, backup_cost = buy(problem, self.owned, line.backup)
        owned, sampling_cost = buy(problem, owned, line.sampled)
        service = problem.service_cost(line.element, owned)
        cost = problem.multiplier * (backup_cost + sampling_cost + service)
        if not margin.agrees(line.cost, cost, RUNNING_TOTAL * self.paid):
            return _fault(problem, step, "cost", cost, line.cost)

        tracker.learn(step, taken, self._next_weights(step) if kappa else None)
        self.owned, self.paid = owned, self.paid + cost
        return None

    def _next_weights(self, step: int) -> Sequence[Written] | None:
        """The weights that the trace shows for the outcome of this step's round."""
        later = (self.lines[k] for k in range(step + 1, len(self.lines)))
        return next((line.weights for line in later if line.weights or line.kappa), None)


def _verdict(lines: Sequence[Line], divergence: Divergence | None) -> Conformance:
    return Conformance(
        status="fails" if divergence else "holds",
        divergence=divergence,
        steps=len(lines),
        steps_with_weights=sum(line.weights is not None for line in lines),
    )


def _arrival_fault(step: int, waiting: frozenset[int], actual: int | None, rule: str) -> Divergence:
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
