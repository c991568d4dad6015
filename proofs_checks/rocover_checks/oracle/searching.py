"""Driving a program: on one given instance, or in search of the smallest one that it fails."""

import json
import os
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any, TextIO

from rocover import InputError, Instance
from rocover.configuration import EST_MODES
from rocover.files import atomic_text
from rocover.problems import PROBLEMS
from rocover.rationals import Exact, exact, to_json, to_text
from rocover.running import arrival_order
from rocover_checks.oracle.driver import Driver, algorithm_for, driving
from rocover_checks.oracle.margins import TOLERANCE, Mode, margin_for
from rocover_checks.oracle.messages import Implementation
from rocover_checks.oracle.process import Command
from rocover_checks.oracle.results import Case, Conformance, qualified
from rocover_checks.oracle.shrinking import shrunk
from rocover_checks.oracle.spaces import Space, random_cases
from rocover_checks.oracle.traces import Line
from rocover_checks.oracle.writing import header_line

EXAMPLES = 600
"""The cases tried for each problem."""


def drive(
    program: Implementation | Command,
    instance: Instance,
    *,
    order: Sequence[int] | None = None,
    seed: int = 0,
    learner: str = "omd",
    est: Exact = "doubling-lp",
    boxed: bool = False,
    own_coins: bool = False,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    trace: str | os.PathLike[str] | None = None,
) -> Conformance:
    """Run ``program`` once, on the order and the coins of ``rocover.run`` with this seed.

    With ``own_coins`` it is given no uniforms. Its replies are saved to ``trace``, right or wrong.
    """
    margin = margin_for(mode, tolerance, shared_optima=True)
    case = Case(instance, arrival_order(instance, seed, order), seed, learner, est_text(est), boxed)
    algorithm = algorithm_for(case)
    with ExitStack() as stack:
        stream = None if trace is None else stack.enter_context(atomic_text(trace))
        driver = stack.enter_context(driving(program, margin, own_coins=own_coins))
        lines, fault = driver.collect(case, algorithm)
        if stream:
            _save(stream, case, lines)
    return qualified(driver.reproducible(driver.judge(case, algorithm, lines, fault)))


def search(
    program: Implementation | Command,
    *,
    problems: Sequence[str] = tuple(PROBLEMS),
    learner: str | None = None,
    est: Exact | None = None,
    boxed: bool = False,
    own_coins: bool = False,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    examples: int = EXAMPLES,
    seed: int = 0,
) -> Conformance:
    """Try up to ``examples`` cases of each problem, and shrink the first failure.

    Three quarters have at most 4 elements and 4 resources, and the rest at most 8 of each.
    Unless ``learner`` and ``est`` are given, every learner and every kind of Est is tried.
    """
    from rocover_checks.oracle.cases import explore

    margin, kinds = margin_for(mode, tolerance, shared_optima=True), problems_named(problems)
    if examples < 1:
        raise InputError(f"examples is {examples}; give 1 or more")
    if est is not None and est not in EST_MODES:
        raise InputError(f"no one Est suits every instance; give one of {', '.join(EST_MODES)}")
    mode_of_est, quarter = None if est is None else est_text(est), examples // 4
    spaces = [Space(kind, 4, learner, mode_of_est, boxed) for kind in kinds]
    stages = ((4, 2 * quarter), (8, quarter))
    with driving(program, margin, own_coins=own_coins) as driver:
        log = _Log(driver)
        explored = (explore(space, log.fails, examples - 3 * quarter, seed) for space in spaces)
        independent = (
            case
            for size, count in stages
            for space in spaces
            for case in random_cases(replace(space, size=size), count, seed)
        )
        found = next(chain(filter(None, explored), filter(log.fails, independent)), None)
        return log.report(shrunk(found, log.fails)) if found else qualified(log.summary())


def assert_conforms(program: Implementation | Command, **options: Any) -> None:
    """For a test suite: raise ``AssertionError`` unless ``search(program, **options)`` holds."""
    __tracebackhide__ = True
    if not (result := search(program, **options)):
        raise AssertionError(str(result))


def problems_named(problems: Sequence[str]) -> list[str]:
    """``problems``, checked. A string is one name."""
    names = [problems] if isinstance(problems, str) else list(dict.fromkeys(problems))
    for name in names or [""]:
        if name not in PROBLEMS:
            raise InputError(f"unknown problem {name!r}; choose from {', '.join(PROBLEMS)}")
    return names


def est_text(est: Exact) -> str:
    """Est as a header writes it."""
    return est if isinstance(est, str) else to_text(exact(est, "Est"))


@dataclass
class _Log:
    """Each case is run once, so a program with a random bug cannot confuse the shrinker."""

    driver: Driver
    results: dict[Case, Conformance] = field(default_factory=dict)

    def fails(self, case: Case) -> bool:
        if case not in self.results:
            if self.driver.hung:  # Every further attempt could cost a whole timeout.
                return False
            self.results[case] = self.driver.run(case)
        return self.results[case].status == "fails"

    def report(self, case: Case) -> Conformance:
        result = self.results[case]
        if self.driver.hung:
            note = "the program hung, so shrinking stopped early"
            result = replace(result, notes=(note,))
        else:
            self.driver.close()
            if self.driver.run(case):
                note = "a second try passed: the program is random, or keeps state across runs"
                result = replace(result, notes=(note,))
        return self.driver.reproducible(self._counted(result))

    def summary(self) -> Conformance:
        undecided = (result for result in self.results.values() if not result)
        return self.driver.reproducible(self._counted(next(undecided, Conformance(status="holds"))))

    def _counted(self, result: Conformance) -> Conformance:
        every = self.results.values()
        return replace(
            result,
            traces=len(every),
            steps=sum(r.steps for r in every),
            steps_with_weights=sum(r.steps_with_weights for r in every),
        )


def _save(stream: TextIO, case: Case, lines: list[Line]) -> None:
    print(json.dumps(header_line(case.learner, case.est, case.boxed)), file=stream)
    for line in lines:
        fields = {key: value for key, value in vars(line).items() if value is not None}
        print(json.dumps(fields, default=to_json), file=stream)
