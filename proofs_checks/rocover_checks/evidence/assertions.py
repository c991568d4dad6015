"""``run`` with the paper's lemmas as runtime assertions. They observe steps, and survive ``-O``."""

import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import SupportsIndex

from rocover import Problem, Run, Step
from rocover.api.runs import start_run
from rocover.configuration import Engine, EstChoice, LearnerChoice, Options
from rocover.problems.protocol import checked_problem
from rocover.randomness import seed_of
from rocover.rationals import Exact
from rocover.running import Observer, Order, arrival_order, observers_of, summarise
from rocover_checks.evidence.asserting import Asserter
from rocover_checks.statements.statement import Claim
from rocover_checks.states.along_a_run import AlongARun
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.offline import Offline
from rocover_checks.states.phase import Phase, TimedRound
from rocover_checks.verdicts.replay import Case, case_of
from rocover_checks.verdicts.verdict import Verdict, Verdicts


@dataclass(frozen=True, repr=False)
class CheckedRun(Run):
    """A run with the verdict of each assertion, the skipped ones included."""

    verdicts: dict[str, Verdict]

    def _facts(self, width: int) -> Mapping[str, str]:
        return {**super()._facts(width), "verdicts": f"<{Verdicts(self.verdicts).summary()}>"}

    def _repr_html_(self) -> str:
        return super()._repr_html_() + Verdicts(self.verdicts)._repr_html_()


def run(
    instance: Problem,
    *,
    seed: SupportsIndex = 0,
    order: Order | None = None,
    learner: LearnerChoice = "omd",
    eta: Exact | None = None,
    est: EstChoice = "doubling-lp",
    boxed: bool = False,
    engine: Engine = "fast",
    observers: Iterable[Observer] = (),
    progress: Callable[[int, int], None] | None = None,
) -> CheckedRun:
    """``rocover.run``, raising ``LemmaViolation`` at the first step that breaks a lemma.

    What needs p* or a whole path is asserted when its phase ends. ``progress`` is told how many of
    the elements have been served.
    """
    options, offline = Options(learner, est, boxed, eta), Offline(instance)
    given = None if order is None else arrival_order(checked_problem(instance), seed, order)
    algorithm, path = start_run(instance, options, engine, given, seed, offline.optimum)
    if case := case_of(instance, options):
        case |= {"seed": seed_of(seed), "order": None if given is None else list(given)}
    assertions, served = Assertions(Analysis(algorithm, offline), case), itertools.count(1)
    watchers: list[Observer] = [assertions, *observers_of(observers)]
    if progress:
        watchers.append(lambda _: progress(next(served), instance.size))
    outcome = summarise(algorithm, path, watchers)
    return CheckedRun(**vars(outcome), verdicts=assertions.finish())


class Assertions:
    """An observer that asserts each claim in the form that one run can show."""

    def __init__(
        self,
        analysis: Analysis,
        case: Case | None,
        claims: Sequence[Claim] | None = None,
        *,
        raising: bool = True,
    ) -> None:
        self._analysis, self._states = analysis, AlongARun(analysis)
        self._asserter = Asserter(claims, case, analysis.problem.names, raising=raising)
        self._phase: Phase | None = None
        self._time = 0

    def __call__(self, step: Step) -> None:
        arrival, time = step.arrival, self._time
        self._time += 1
        if self._phase and self._phase.est != arrival.state.est:
            self._close_phase()
        phase = self._phase = self._phase or Phase(
            self._analysis, arrival.state.est, step.after, step.after
        )
        now = self._states.before(arrival) if arrival.kappa or arrival.backup else None
        played = self._asserter.step(self._analysis, step, {"step": time}, now)
        phase.last = step.after
        if now:
            phase.visit(now)
            now.known.clear()  # It refers back to the record, which holds every rate.
        if played:
            phase.rounds.append(TimedRound(time, arrival, played))

    def finish(self) -> Verdicts:
        """The verdicts once the run has ended."""
        self._close_phase()
        return self._asserter.verdicts()

    def _close_phase(self) -> None:
        if phase := self._phase:
            self._phase = None
            self._asserter.phase([timed.played for timed in phase.rounds], phase)
