"""The function behind ``rocover conform FILE TRACE``."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import TypeAlias

from rocover import InputError, LimitError, Problem
from rocover.algorithm import Algorithm
from rocover.configuration import EST_MODES, Options, configure
from rocover.formats.decoding import read_source
from rocover.learning.mirror import step_size
from rocover.rationals import ZERO, Exact, parse
from rocover_checks.oracle.arguments import seconds
from rocover_checks.oracle.margins import TOLERANCE, Margin, Mode, margin_for
from rocover_checks.oracle.replay import TIME_LIMIT, Progress, replay
from rocover_checks.oracle.results import Conformance, qualified
from rocover_checks.oracle.traces import MAX_DIGITS, Header, TraceLine, decode, to_header, to_line

TraceSource: TypeAlias = str | os.PathLike[str] | Iterable[Mapping[str, object]]
"""A trace's path, or its lines as mappings with the header first."""


@dataclass(frozen=True)
class Trace:
    """A well-formed trace. ``place`` locates its header in a message."""

    place: str
    header: Header
    lines: list[TraceLine]


def conform(
    instance: Problem,
    trace: TraceSource,
    *,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    boxed: bool = False,
    eta: Exact | None = None,
    time_limit: float = TIME_LIMIT,
    progress: Progress | None = None,
) -> Conformance:
    """Replay another program's trace exactly, and report its first divergence.

    A malformed trace raises ``InputError``. ``boxed`` and ``eta`` stand in for the header's
    optional keys. After ``time_limit`` seconds the replay raises ``LimitError``.
    """
    margin, limit = margin_for(mode, tolerance), seconds(time_limit)
    read = read_trace(trace, instance, boxed, eta)
    algorithm = algorithm_of(instance, read, margin)
    result = replay(algorithm, read.lines, margin, time_limit=limit, progress=progress)
    if result.status == "fails" and result.steps_with_weights and not margin.guarantees:
        lenient = replace(margin, mode="guarantees")
        with suppress(InputError, LimitError):
            if replay(algorithm, read.lines, lenient, time_limit=limit, progress=progress):
                note = "this trace passes with --mode guarantees, which allows other conventions"
                return replace(result, notes=(*result.notes, note))
    return qualified(result, margin)


def read_trace(source: TraceSource, instance: Problem, boxed: bool, eta: Exact | None) -> Trace:
    """The whole trace, so that a malformed line is reported even after a wrong one."""
    records = _records(source)
    if (first := next(records, None)) is None:
        raise InputError("the trace is empty; it needs at least a header")
    with _at(first[0]):
        header = to_header(first[1])
        if eta is not None:
            if header.eta not in (None, step_size(eta)):
                raise InputError(f"the header has eta = {header.eta}; give that, or no --eta")
            header = replace(header, eta=step_size(eta))
    lines: list[TraceLine] = []
    for place, record in records:
        with _at(place):
            line = to_line(record, instance)
        repeats = lines and line.weights == lines[-1].weights
        lines.append(replace(line, weights=lines[-1].weights) if repeats else line)
    return Trace(first[0], replace(header, boxed=header.boxed or boxed), lines)


def algorithm_of(instance: Problem, trace: Trace, margin: Margin) -> Algorithm:
    """The algorithm that the header names. An Est just below the largest κ is that κ, rounded."""
    header = trace.header
    est: Exact = header.est
    with _at(trace.place):
        if header.est not in EST_MODES and any(map(str.isdigit, header.est)):
            est, nothing = parse(header.est, max_digits=MAX_DIGITS), instance.initial()
            kappas = (instance.augmentation_cost(e, nothing) for e in range(instance.size))
            if margin.agrees(est, largest := max(kappas, default=ZERO)):
                est = max(est, largest)
        return configure(instance, Options(header.learner, est, header.boxed, header.eta))


def _records(source: TraceSource) -> Iterator[tuple[str, object]]:
    if not isinstance(source, str | os.PathLike):
        yield from ((f"trace line {k}", record) for k, record in enumerate(source, 1))
        return
    file = read_source(source)
    for number, text in file.lines():
        with _at(place := f"{file.name}:{number}"):
            record = decode(text)
        yield place, record


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
