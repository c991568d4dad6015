"""Testing many runs against the exact probabilities and the exact expected cost."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from rocover import (
    CoveringProgram,
    FacilityLocation,
    InputError,
    Instance,
    LimitError,
    Multicover,
    Problem,
    SetCover,
    expected_cost,
)
from rocover.algorithm import Algorithm
from rocover.estimate import FixedEst
from rocover.randomness import random_bytes, random_order
from rocover.rationals import ZERO, Exact, exact
from rocover_checks.oracle.conformance import TraceSource, algorithm_of, read_trace
from rocover_checks.oracle.driver import algorithm_for, driving
from rocover_checks.oracle.evidence import Evidence
from rocover_checks.oracle.margins import TOLERANCE, Margin, Mode, margin_for
from rocover_checks.oracle.messages import Implementation
from rocover_checks.oracle.process import Command
from rocover_checks.oracle.replay import replay
from rocover_checks.oracle.results import Case, Conformance, Status, qualified
from rocover_checks.oracle.searching import est_text, problems_named
from rocover_checks.oracle.traces import Header, Line

RUNS = 1000
FALSE_ALARM_RATE = "1e-6"
MAX_STATES = 200_000
"""The expected cost is compared only if this many states suffice to compute it."""

PROBES: dict[str, Instance] = {
    probe.kind: probe
    for probe in (
        SetCover([5, 7, 6, 9], [[0], [1, 3], [2], [3]]),
        Multicover(5, [[0, 1], [2], [3, 4], [1, 4]], [1, 1, 1, 1]),
        CoveringProgram([1, 5, 7], [["1/4", 0, 0], [0, 1, "5/8"], [0, 0, "3/8"]]),
        FacilityLocation([5, 7, 6], [[0, 9, None], [None, 1, 9], [11, None, 0]]),
    )
}
"""For each problem an instance with coins of many biases, and no branch that rounding can flip."""


def sample(
    program: Implementation | Command,
    instance: Instance | None = None,
    *,
    problems: Sequence[str] = tuple(PROBES),
    runs: int = RUNS,
    seed: int = 0,
    learner: str = "omd",
    est: Exact = "opt",
    boxed: bool = False,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    false_alarm_rate: Exact | float = FALSE_ALARM_RATE,
) -> Conformance:
    """Drive ``program`` with its own coins, ``runs`` times, and test what it draws.

    Without an ``instance``, one built-in instance of each of ``problems`` is used. A correct
    program fails with probability at most ``false_alarm_rate``, over all comparisons together.
    """
    margin, rate = margin_for(mode, tolerance, shared_optima=True), _rate(false_alarm_rate)
    if runs < 1:
        raise InputError(f"runs is {runs}; give 1 or more")
    probes = [instance] if instance else [PROBES[kind] for kind in problems_named(problems)]
    header, studies = Header(learner, est_text(est), boxed), []
    with driving(program, margin, own_coins=True) as driver:
        for probe in probes:
            case = Case(probe, (), seed, learner, header.est, boxed)
            study = _Study(algorithm_for(case), header, margin)
            studies.append(study)
            for run in range(runs):
                own = int.from_bytes(random_bytes(seed, f"sample/{run}", 6))
                case = replace(case, order=random_order(own, probe.size), seed=own)
                lines, fault = driver.collect(case, study.algorithm)
                if fault or not study.add(lines, test_order=False):
                    return driver.reproducible(driver.judge(case, study.algorithm, lines, fault))
    return _verdict(studies, rate, uniform_orders=True)


def conform_many(
    instance: Problem,
    traces: Iterable[TraceSource],
    *,
    uniform_orders: bool = True,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    boxed: bool = False,
    false_alarm_rate: Exact | float = FALSE_ALARM_RATE,
) -> Conformance:
    """Check each of many independent traces with one header, then test what they draw.

    If the program did not shuffle, pass ``uniform_orders=False``: then only its coins are tested.
    """
    margin, rate = margin_for(mode, tolerance), _rate(false_alarm_rate)
    study = None
    for number, source in enumerate(traces):
        trace = read_trace(source, instance, boxed)
        study = study or _Study(algorithm_of(instance, trace, margin), trace.header, margin)
        if trace.header != study.header:
            raise InputError(f"{trace.place}: the header differs from that of the first trace")
        if not (result := study.add(trace.lines, test_order=uniform_orders)):
            name = trace.place.rpartition(":")[0] or f"trace {number}, counted from 0"
            return replace(result, traces=number + 1, notes=(f"in {name}", *result.notes))
    if study is None:
        raise InputError("there are no traces to test")
    return _verdict([study], rate, uniform_orders=uniform_orders)


class _Study:
    """The traces of one instance."""

    def __init__(self, algorithm: Algorithm, header: Header, margin: Margin) -> None:
        self.algorithm, self.header, self.margin = algorithm, header, margin
        self.evidence = Evidence(algorithm.problem, margin)
        self.runs = self.steps = self.weighed = 0
        self.paid, self.departed = ZERO, False

    def add(self, lines: list[Line], *, test_order: bool) -> Conformance:
        self.evidence.begin([line.element for line in lines] if test_order else None)
        result = replay(self.algorithm, lines, self.margin, watch=self.evidence.watch)
        self.runs += 1
        self.steps += result.steps
        self.weighed += result.steps_with_weights
        self.paid += result.cost or ZERO
        self.departed |= bool(result.allowances)
        return result

    def expected(self) -> Fraction | str:
        """The exact expected cost, or why it says nothing of these traces."""
        if self.departed or not self.evidence.unambiguous:
            return "the program took, or may have taken, allowed branches that change it"
        problem, header, rule = self.algorithm.problem, self.header, self.algorithm.est_rule
        est = rule.first if isinstance(rule, FixedEst) else header.est
        try:
            return expected_cost(
                problem, header.learner, est, boxed=header.boxed, max_states=MAX_STATES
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
        return qualified(result)
    answer, divergence, kind = max(findings, key=lambda finding: bool(finding[0]))
    fields = ", ".join(dict.fromkeys(what.field for answer, what, _ in findings if answer))
    note = f"seen on {kind}; every field that fails: {fields or 'none'}"
    status: Status = "fails" if answer else "undecided"
    return replace(result, status=status, divergence=divergence, notes=(note, *notes))


def _rate(given: Exact | float) -> Fraction:
    rate = exact(str(given) if isinstance(given, float) else given, "the false-alarm rate")
    if not 0 < rate < 1:
        raise InputError("the false-alarm rate must lie strictly between 0 and 1")
    return rate
