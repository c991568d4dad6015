"""Applying the claims to the steps of one run, whether or not its future is known."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from rocover import Names, RocoverError, Step
from rocover_checks.statements.ledger import CLAIMS, placed
from rocover_checks.statements.statement import Claim
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.next_step import NextStep
from rocover_checks.states.phase import Phase
from rocover_checks.states.rounds import Round, round_of
from rocover_checks.verdicts.inequality import Inequalities, Where, at
from rocover_checks.verdicts.places import describe_arrival
from rocover_checks.verdicts.replay import Case, command_for
from rocover_checks.verdicts.tightest import Tightest
from rocover_checks.verdicts.verdict import Verdict, Verdicts


class LemmaViolation(RocoverError):
    """A runtime assertion failed. ``verdict`` has both sides and the witness."""

    def __init__(self, verdict: Verdict) -> None:
        super().__init__(verdict)
        self.verdict = verdict


class Asserter:
    """The tightest inequality of each of the ``claims``, or of every true one that runs list."""

    def __init__(
        self, claims: Sequence[Claim] | None, case: Case | None, names: Names, *, raising: bool
    ) -> None:
        if claims is None:
            true = (claim for claim in CLAIMS.values() if not claim.erratum)
            claims = [c for c in true if c.speaks_of_instances and c.listed_by_runs]
        self._case, self._names, self.raising = case, names, raising
        self._found = {claim.id: Tightest() for claim in claims}
        for claim in claims:
            if not claim.form:
                self._found[claim.id].skips.append("one run cannot show it; `rocover check` does")

    def step(
        self, analysis: Analysis, step: Step, place: Mapping[str, object], now: NextStep | None
    ) -> Round | None:
        """Assert one step, and give the learner's round if it had one."""
        arrival = step.arrival
        played = round_of(analysis, arrival) if arrival.kappa else None

        def where() -> dict[str, object]:
            return {**place, **describe_arrival(arrival), **place}

        for claim in map(CLAIMS.__getitem__, self._found):
            if claim.on_arrival:
                self._assert(claim, partial(claim.on_arrival, analysis, arrival), where)
            if claim.on_step:
                self._assert(claim, partial(claim.on_step, analysis, step), where)
            if claim.on_round and played:
                self._assert(claim, partial(claim.on_round, played), where)
            if claim.on_state and now:
                self._assert(claim, partial(claim.on_state, now), where)
            if claim.on_outcome and now:
                self._assert(claim, partial(claim.on_outcome, now, step), where)
        return played

    def phase(self, rounds: Sequence[Round], phase: Phase | None) -> None:
        """Assert the learner's ``rounds`` since its last start, and the ``phase``, if known."""
        for claim in map(CLAIMS.__getitem__, self._found):
            if claim.on_rounds and rounds:
                self._assert(claim, partial(claim.on_rounds, rounds), at(rounds=len(rounds)))
            if claim.on_phase and phase:
                self._assert(claim, partial(claim.on_phase, phase), dict)

    def verdicts(self) -> Verdicts:
        """The verdicts so far."""
        return Verdicts({i: self._verdict(CLAIMS[i], found) for i, found in self._found.items()})

    def _assert(self, claim: Claim, sides: Callable[[], Inequalities], where: Where) -> None:
        """A claim's verdict stays at its first failure. Where failures raise, later ones do too."""
        found = self._found[claim.id]
        if found.status == "fails":
            if not self.raising:
                return
            found = Tightest()
        found.add(sides, where)
        if self.raising and found.status == "fails":
            raise LemmaViolation(self._verdict(claim, found))

    def _verdict(self, claim: Claim, found: Tightest) -> Verdict:
        case, command = self._case, command_for(self._case)(claim.id)
        verdict = found.verdict(claim.id, case=case, command=command, names=self._names)
        return replace(placed(verdict), form="" if verdict.status == "skipped" else claim.form)
