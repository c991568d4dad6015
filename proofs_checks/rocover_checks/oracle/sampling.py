"""Testing many runs against the exact probabilities and the exact expected cost."""

from collections.abc import Iterable, Sequence, Sized
from dataclasses import replace
from fractions import Fraction

from rocover import InputError, Instance, LearnerName, LimitError, Problem, expected_cost
from rocover.algorithm import Algorithm
from rocover.estimate import FixedEst
from rocover.learning.mirror import step_size
from rocover.randomness import random_bytes, random_order
from rocover.rationals import ZERO, Exact
from rocover_checks.oracle.arguments import (
    FALSE_ALARM_RATE,
    chosen,
    est_text,
    eta_text,
    rate_of,
    seconds,
)
from rocover_checks.oracle.conformance import TraceSource, algorithm_of, read_trace
from rocover_checks.oracle.driver import algorithm_for, driving
from rocover_checks.oracle.evidence import DrawCounts
from rocover_checks.oracle.generators.coins import PROBES
from rocover_checks.oracle.margins import TOLERANCE, Margin, Mode, margin_for
from rocover_checks.oracle.messages import Implementation
from rocover_checks.oracle.process import Command
from rocover_checks.oracle.replay import TIME_LIMIT, Progress, replay
from rocover_checks.oracle.reproducing import minimised, reproducible
from rocover_checks.oracle.results import Conformance, DrivenCase, Status, qualified
from rocover_checks.oracle.traces import Header

RUNS = 1000
MAX_STATES = 200_000
"""The expected cost is compared only if this many states suffice to compute it."""


def sample(
    program: Implementation | Command,
    instance: Instance | None = None,
    *,
    problems: Sequence[str] = tuple(PROBES),
    runs: int = RUNS,
    seed: int = 0,
    learner: LearnerName = "omd",
    eta: Exact | None = None,
    est: Exact = "opt",
    boxed: bool = False,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    false_alarm_rate: Exact | float = FALSE_ALARM_RATE,
    progress: Progress | None = None,
) -> Conformance:
    """Drive ``program`` with its own coins, ``runs`` times, and test what it draws.

    Without an ``instance``, one built-in instance of each of ``problems`` is used. A correct
    program fails with probability at most ``false_alarm_rate``, over all comparisons together.
    """
    margin, rate = margin_for(mode, tolerance, driven=True), rate_of(false_alarm_rate)
    if runs < 1:
        raise InputError(f"runs is {runs}; give 1 or more")
    probes = (
        [instance] if instance else [PROBES[kind] for kind in chosen(problems, PROBES, "problem")]
    )
    header, studies = (
        Header(learner, est_text(est), boxed, None if eta is None else step_size(eta)),
        [],
    )
    with driving(program, margin, own_coins=True) as driver:
        for probe in probes:
            case = DrivenCase(probe, (), seed, learner, header.est, boxed, eta_text(eta))
            study = _Study(algorithm_for(case), header, margin)
            studies.append(study)
            for run in range(runs):
                own = int.from_bytes(random_bytes(seed, f"sample/{run}", 6))
                case = replace(case, order=random_order(own, probe.size), seed=own)
                study.evidence.begin(None)
                history = driver.history
                result = driver.run(case, [study.evidence.watch], algorithm=study.algorithm)
                if not study.add(result):
                    return reproducible(driver, minimised(driver, result, history[:-1]))
                if progress:
                    progress((len(studies) - 1) * runs + run + 1, len(probes) * runs)
    return _verdict(studies, rate, uniform_orders=True)


def conform_many(
    instance: Problem,
    traces: Iterable[TraceSource],
    *,
    uniform_orders: bool = True,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    boxed: bool = False,
    eta: Exact | None = None,
    time_limit: float = TIME_LIMIT,
    false_alarm_rate: Exact | float = FALSE_ALARM_RATE,
    progress: Progress | None = None,
) -> Conformance:
    """Check each of many independent traces with one header, then test what they draw.

    If the program did not shuffle, pass ``uniform_orders=False``: then only its coins are tested.
    """
    margin, rate = margin_for(mode, tolerance), rate_of(false_alarm_rate)
    study = None
    for number, source in enumerate(traces):
        trace = read_trace(source, instance, boxed, eta)
        study = study or _Study(algorithm_of(instance, trace, margin), trace.header, margin)
        if trace.header != study.header:
            raise InputError(f"{trace.place}: the header differs from that of the first trace")
        study.evidence.begin([line.element for line in trace.lines] if uniform_orders else None)
        watchers, limit = [study.evidence.watch], seconds(time_limit)
        result = replay(study.algorithm, trace.lines, margin, watchers, time_limit=limit)
        if progress:
            progress(number + 1, len(traces) if isinstance(traces, Sized) else 0)
        if not study.add(result):
            name = trace.place.rpartition(":")[0] or f"trace {number}, counted from 0"
            return replace(result, traces=number + 1, notes=(f"in {name}", *result.notes))
    if study is None:
        raise InputError("there are no traces to test")
    return _verdict([study], rate, uniform_orders=uniform_orders)


class _Study:
    """The traces of one instance."""

    def __init__(self, algorithm: Algorithm, header: Header, margin: Margin) -> None:
        self.algorithm, self.header, self.margin = algorithm, header, margin
        self.evidence = DrawCounts(algorithm.problem, margin)
        self.runs = self.steps = self.weighed = 0
        self.paid, self.departed = ZERO, False

    def add(self, result: Conformance) -> Conformance:
        self.runs += 1
        self.steps += result.steps
        self.weighed += result.steps_with_weights
        self.paid += result.cost or ZERO
        self.departed |= bool(result.allowances)
        return result

    def expected(self) -> Fraction | str:
        """The exact expected cost, or why it says nothing of these traces."""
        if self.margin.guarantees:
            return "the program has its own conventions"
        if self.departed or not self.evidence.unambiguous:
            return "the program took, or may have taken, allowed branches that change it"
        problem, header, rule = self.algorithm.problem, self.header, self.algorithm.est_rule
        est = rule.first if isinstance(rule, FixedEst) else header.est
        try:
            return expected_cost(
                problem,
                self.algorithm.learner,
                est,
                boxed=header.boxed,
                eta=header.eta,
                max_states=MAX_STATES,
            )
        except LimitError:
            return f"it needs more than {MAX_STATES:,} states"


def _verdict(studies: list[_Study], rate: Fraction, *, uniform_orders: bool) -> Conformance:
    """Bonferroni's correction: the comparisons share the false-alarm rate equally."""
    comparisons = sum(len(study.evidence.tallies) + 1 for study in studies)
    level, findings, notes = rate / comparisons, [], []
    for study in studies:
        kind, found = study.algorithm.problem.kind, list(study.evidence.findings(level))
        expected = study.expected() if uniform_orders else "the orders are not uniform"
        if isinstance(expected, str):
            notes.append(f"{kind}: the expected cost was not compared, as {expected}")
        else:
            mean = study.paid / study.runs
            found.append(study.evidence.cost_finding(mean, expected, study.runs, level))
        findings += [(answer, what, kind) for answer, what in found if answer is not False]
    result = Conformance(
        status="holds",
        traces=sum(study.runs for study in studies),
        steps=sum(study.steps for study in studies),
        steps_with_weights=sum(study.weighed for study in studies),
        comparisons=comparisons,
        false_alarm_rate=rate,
        notes=tuple(notes),
    )
    if not findings:
        return qualified(result, studies[0].margin)
    answer, divergence, kind = max(findings, key=lambda finding: bool(finding[0]))
    fields = ", ".join(dict.fromkeys(what.field for answer, what, _ in findings if answer))
    note = f"seen on {kind}; every field that fails: {fields or 'none'}"
    status: Status = "fails" if answer else "undecided"
    return replace(result, status=status, divergence=divergence, notes=(note, *notes))
