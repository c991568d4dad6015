"""Driving a program on given cases."""

import json
import os
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import Any, TextIO, get_args

import rocover
from rocover import InputError, Instance, LearnerName
from rocover.files import atomic_text
from rocover.formats.decoding import read_source
from rocover.randomness import seed_of
from rocover.rationals import Exact, to_json
from rocover.running import arrival_order
from rocover_checks.oracle.arguments import chosen, est_text, eta_text, seconds
from rocover_checks.oracle.driver import algorithm_for, driving
from rocover_checks.oracle.margins import TOLERANCE, Mode, margin_for
from rocover_checks.oracle.messages import Implementation
from rocover_checks.oracle.process import Command
from rocover_checks.oracle.replay import TIME_LIMIT, Progress
from rocover_checks.oracle.reproducing import minimised, reproducible
from rocover_checks.oracle.results import Conformance, DrivenCase, Uniforms, qualified
from rocover_checks.oracle.searching import advised
from rocover_checks.oracle.traces import TraceLine, decode
from rocover_checks.oracle.writing import FORMAT, header_line


def drive(
    program: Implementation | Command,
    instance: Instance,
    *,
    order: Sequence[int] | None = None,
    seed: int = 0,
    learner: LearnerName = "omd",
    eta: Exact | None = None,
    est: Exact = "doubling-lp",
    boxed: bool = False,
    own_coins: bool = False,
    uniforms: Uniforms = "seeded",
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    trace: str | os.PathLike[str] | None = None,
    shrink: bool = True,
    time_limit: float = TIME_LIMIT,
    progress: Progress | None = None,
) -> Conformance:
    """Run ``program`` once, on the order and the coins of ``rocover.run`` with this seed.

    With ``own_coins`` it is given no uniforms. Its replies are saved to ``trace``, right or wrong.
    Unless ``shrink`` is false, a failure is reported on the smallest case found.
    """
    margin, limit = margin_for(mode, tolerance, driven=True), seconds(time_limit)
    case = _case(instance, order, seed, learner, est, boxed, eta, uniforms)
    algorithm, lines = algorithm_for(case), list[TraceLine]()
    with driving(program, margin, own_coins=own_coins) as driver:
        with ExitStack() as stack:
            stream = None if trace is None else stack.enter_context(atomic_text(trace))
            record = lines if stream else None
            result = driver.run(
                case, algorithm=algorithm, record=record, time_limit=limit, progress=progress
            )
            if stream:
                _save(stream, case, lines)
        if shrink and result.status == "fails" and (first := result.divergence):
            result = advised(driver, minimised(driver, result, ()), case)
            if result.case != case:
                note = f"shrunk from the given instance, which fails at {first.place}"
                result = replace(result, original=first, notes=(note, *result.notes))
        return qualified(reproducible(driver, result), margin)


def repeat(
    program: Implementation | Command,
    cases: str | os.PathLike[str],
    *,
    own_coins: bool = False,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
) -> Conformance:
    """Run the cases that a reproduction saved, in one process, and judge the last."""
    margin, file = margin_for(mode, tolerance, driven=True), read_source(cases)
    try:
        saved: Any = decode("".join(text for _, text in file.lines()))
        if saved["format"] != FORMAT:
            raise InputError(f"format is {saved['format']!r:.40}, but this rocover reads {FORMAT}")
        *earlier, last = (
            _case(**each | {"instance": rocover.from_data(each["instance"])})
            for each in saved["cases"]
        )
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
    except (KeyError, TypeError, ValueError):
        raise InputError(f"{file.name}: this is no file of cases that conform saved") from None
    with driving(program, margin, own_coins=own_coins) as driver:
        for case in earlier:
            driver.run(case)
        return qualified(driver.run(last), margin)


def _case(
    instance: Instance,
    order: Sequence[int] | None,
    seed: int,
    learner: str,
    est: Exact,
    boxed: bool,
    eta: Exact | None = None,
    uniforms: Uniforms = "seeded",
) -> DrivenCase:
    uniforms = "own" if str(uniforms) == "none" else uniforms  # No uniforms are sent.
    chosen([uniforms], get_args(Uniforms), "uniforms")
    order, seed = arrival_order(instance, seed, order), seed_of(seed)
    return DrivenCase(instance, order, seed, learner, est_text(est), boxed, eta_text(eta), uniforms)


def _save(stream: TextIO, case: DrivenCase, lines: list[TraceLine]) -> None:
    print(json.dumps(header_line(case.learner, case.est, case.boxed, case.eta)), file=stream)
    for line in lines:
        fields = {key: value for key, value in vars(line).items() if value is not None}
        print(json.dumps(fields, default=to_json), file=stream)
