"""Searching for a case that a program fails."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from rocover import InputError, LearnerName
from rocover.configuration import EST_MODES, learner_named
from rocover.problems import PROBLEMS, is_paper_problem
from rocover.rationals import Exact
from rocover.values import whole
from rocover_checks.oracle.arguments import EXAMPLES, FALSE_ALARM_RATE, chosen, eta_text, rate_of
from rocover_checks.oracle.driver import Driver, driving
from rocover_checks.oracle.margins import TOLERANCE, Mode, margin_for
from rocover_checks.oracle.messages import Implementation
from rocover_checks.oracle.process import Command
from rocover_checks.oracle.replay import Progress
from rocover_checks.oracle.reproducing import invocation, minimised, reproducible
from rocover_checks.oracle.results import Conformance, DrivenCase, qualified

_LEAST_SIZE = 8


def search(
    program: Implementation | Command,
    *,
    problems: Sequence[str] = tuple(PROBLEMS),
    learner: LearnerName | None = None,
    eta: Exact | None = None,
    est: Exact | None = None,
    boxed: bool = False,
    own_coins: bool = False,
    mode: Mode = "strict",
    tolerance: Exact | float = TOLERANCE,
    examples: int = EXAMPLES,
    seed: int = 0,
    max_size: int | None = None,
    only: Sequence[str] | None = None,
    false_alarm_rate: Exact | float = FALSE_ALARM_RATE,
    shrink: bool = True,
    progress: Progress | None = None,
) -> Conformance:
    """Try tiny, large and extreme cases, then the program's own coins. Shrink the first failure.

    Unless ``learner`` and ``est`` are given, every learner and every kind of Est is tried.
    ``max_size`` bounds the elements and the resources, and ``only`` names the stages to run.
    """
    from rocover_checks.oracle.exploring import STAGES, Exploration, Itinerary, size_for

    margin = margin_for(mode, tolerance, driven=True)
    if examples < 1:
        raise InputError(f"examples is {examples}; give 1 or more")
    if est is not None and est not in EST_MODES:
        raise InputError(f"no one Est suits every instance; give one of {', '.join(EST_MODES)}")
    learner_named("omd" if learner is None else learner)
    most = size_for(margin)
    if max_size is not None:
        most = min(most, whole(max_size, "the largest size", least=_LEAST_SIZE))
    plan = Itinerary(
        chosen(problems, PROBLEMS, "problem"),
        chosen(STAGES if only is None else only, STAGES, "stage"),
        examples,
        seed,
        most,
        rate_of(false_alarm_rate),
        learner,
        None if est is None else str(est),
        boxed,
        eta_text(eta),
        fewest_turns=int(only is not None),
    )
    with driving(program, margin, own_coins=own_coins) as driver:
        exploration = Exploration(driver, plan, progress)
        found = exploration.run()
        if not found.traces:
            stages = ", ".join(plan.stages)
            raise InputError(
                f"nothing was run: {stages} has no case of this problem, size and mode"
            )
        if found:
            return qualified(found, margin)
        if not found.case:
            given: dict[str, object] = {
                "problems": plan.problems,
                "only": ["coins"],
                "examples": examples,
                "seed": seed,
            }
            unusual: dict[str, object] = {
                "learner": learner,
                "eta": plan.eta,
                "est": plan.est,
                "boxed": boxed,
            }
            unusual |= {"max_size": max_size, "false_alarm_rate": str(false_alarm_rate)}
            given |= {key: value for key, value in unusual.items() if value}
            return replace(found, reproduction=invocation(driver, "search", given))
        result = replace(found, earlier=tuple(exploration.earlier))
        if shrink:
            result = minimised(driver, found, exploration.earlier)
            result = advised(driver, result, found.case, max_size)
        return reproducible(driver, exploration.counted(result))


def assert_conforms(
    program: Implementation | Command, *, learner: LearnerName | None = None, **options: Any
) -> None:
    """For a test suite: raise ``AssertionError`` unless ``search(program, **options)`` holds."""
    __tracebackhide__ = True
    if not (result := search(program, learner=learner, **options)):
        raise AssertionError(str(result))


def advised(
    driver: Driver, failure: Conformance, found: DrivenCase, max_size: int | None = None
) -> Conformance:
    """``failure``, first seen on ``found``, saying so if only the conventions may differ."""
    from rocover_checks.oracle.exploring import Exploration, Itinerary, size_for
    from rocover_checks.oracle.generators.histories import REGRET_SIZE

    margin, case = replace(driver.margin, mode="guarantees"), failure.case
    if driver.margin.guarantees or failure.status != "fails" or not (case and failure.divergence):
        return failure
    is_broken = driver.hung or failure.divergence.field in ("protocol", "element")
    too_small = min(size_for(margin), max_size or REGRET_SIZE) < REGRET_SIZE
    if is_broken or too_small or not is_paper_problem(case.instance):
        return failure
    driver.close()
    brief = Itinerary(
        problems=[case.instance.kind],
        stages=["hairs", "medium", "coins"],
        examples=EXAMPLES // 4,
        seed=0,
        max_size=REGRET_SIZE,
        false_alarm_rate=rate_of(FALSE_ALARM_RATE),
        learner=case.learner,
        boxed=case.boxed,
        eta=case.eta,
    )
    plans = (brief, replace(brief, stages=["regret"], examples=EXAMPLES))
    with driving(driver.program, margin, own_coins=driver.own_coins) as lenient:
        cases = (*failure.earlier, case, found)
        if not (all(map(lenient.run, cases)) and all(Exploration(lenient, p).run() for p in plans)):
            return failure
    note = (
        "this case and a short search pass with --mode guarantees: if the difference is meant, "
        "the program may still have the theorem, so run that mode"
    )
    return replace(failure, notes=(*failure.notes, note))
