"""``run`` with the paper's lemmas as runtime assertions. They observe steps, and survive ``-O``."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from rocover import Learner, Problem, RocoverError, Run, Step
from rocover.algorithm import Algorithm
from rocover.api.runs import start_run
from rocover.configuration import Engine, Options
from rocover.rationals import Exact
from rocover.running import Observer, summarise
from rocover_checks.statements.domains.rounds import Round, round_of
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.statements.statement import Claim
from rocover_checks.statements.workload import Workload, affordable
from rocover_checks.states.facts import describe_arrival
from rocover_checks.states.outlook import look_ahead
from rocover_checks.states.setting import Setting
from rocover_checks.verdicts.judging import Inequalities, Tally, Where, at
from rocover_checks.verdicts.replay import Case, case_of, command_for
from rocover_checks.verdicts.verdict import Verdict


class LemmaViolation(RocoverError):
    """A runtime assertion failed. ``verdict`` has both sides and the witness."""

    def __init__(self, verdict: Verdict) -> None:
        super().__init__(verdict)
        self.verdict = verdict


@dataclass(frozen=True)
class CheckedRun(Run):
    """A run with the verdict of each assertion, the skipped ones included."""

    verdicts: dict[str, Verdict]


def run(
    instance: Problem,
    *,
    seed: int = 0,
    order: Sequence[int] | None = None,
    learner: str | Learner = "omd",
    est: Exact = "doubling-lp",
    boxed: bool = False,
    engine: Engine = "fast",
    observers: Sequence[Observer] = (),
) -> CheckedRun:
    """``rocover.run``, raising ``LemmaViolation`` at the first step that breaks a lemma."""
    options = Options(learner, est, boxed)
    algorithm, path = start_run(instance, options, engine, order, seed)
    if case := case_of(instance, options):
        case |= {"seed": seed, "order": None if order is None else list(order)}
    assertions = Assertions(algorithm, case)
    outcome = summarise(algorithm, path, [assertions, *observers])
    return CheckedRun(**vars(outcome), verdicts=assertions.finish())


class Assertions:
    """An observer that applies to each step every claim that one path can show."""

    def __init__(self, algorithm: Algorithm, case: Case | None, *, raising: bool = True) -> None:
        self._setting, self._case, self._raising = Setting(algorithm), case, raising
        self._claims = [c for c in CLAIMS.values() if c.speaks_of_instances and not c.erratum]
        self._tallies = {claim.id: Tally() for claim in self._claims}
        self._affordable = affordable(algorithm.problem)
        self._live = [claim for claim in self._claims if self._is_live(claim)]
        self._phase: list[Round] = []
        self._time = 0

    def __call__(self, step: Step) -> None:
        setting, arrival, time = self._setting, step.arrival, self._time
        self._time += 1

        def where() -> dict[str, object]:
            return {"step": time, **describe_arrival(arrival)}

        played, outlook = None, None
        if arrival.kappa and any(claim.on_round or claim.on_phase for claim in self._live):
            played = round_of(setting.algorithm, arrival)
            if self._phase and self._phase[0].region.budget != played.region.budget:
                self._close_phase()
            self._phase.append(played)
        if arrival.kappa and Workload.LOOKAHEAD in self._affordable:
            outlook = look_ahead(setting.algorithm, arrival.state)
        for claim in self._live:
            if claim.on_arrival:
                self._assert(claim, partial(claim.on_arrival, setting, arrival), where)
            if claim.on_state and outlook:
                self._assert(claim, partial(claim.on_state, setting, outlook), where)
            if claim.on_round and played:
                self._assert(claim, partial(claim.on_round, played), where)

    def finish(self) -> dict[str, Verdict]:
        """The verdicts once the run has ended."""
        self._close_phase()
        return {claim.id: self._verdict(claim) for claim in self._claims}

    def _is_live(self, claim: Claim) -> bool:
        skips = self._tallies[claim.id].skips
        if not (claim.on_arrival or claim.on_state or claim.on_round or claim.on_phase):
            skips.append("one run cannot show it; `rocover check` does")
        elif claim.workload not in self._affordable:
            skips.append(f"too costly: {claim.workload.value}")
        return not skips

    def _close_phase(self) -> None:
        phase, self._phase = self._phase, []
        for claim in self._live:
            if claim.on_phase and phase:
                self._assert(claim, partial(claim.on_phase, phase), at(rounds=len(phase)))

    def _assert(self, claim: Claim, sides: Callable[[], Inequalities], where: Where) -> None:
        if self._tallies[claim.id].status != "fails":
            self._tallies[claim.id].add(sides, where)
        if self._raising and self._tallies[claim.id].status == "fails":
            raise LemmaViolation(self._verdict(claim))

    def _verdict(self, claim: Claim) -> Verdict:
        command = command_for(claim.id, self._case)
        verdict = self._tallies[claim.id].verdict(claim.id, case=self._case, command=command)
        if (
            verdict.status == "holds"
            and claim.on_state
            and Workload.LOOKAHEAD not in self._affordable
        ):
            return replace(verdict, note="for each arrival; the mean over arrivals is skipped")
        return verdict
