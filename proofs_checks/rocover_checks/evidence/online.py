"""``rocover.Online`` with the assertions that need no knowledge of the future."""

import copy
from functools import cached_property

from rocover import Online, Step
from rocover.algorithm import Algorithm
from rocover.fast.census.weighing import Weigher
from rocover_checks.evidence.asserting import Asserter
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.offline import Offline
from rocover_checks.states.rounds import Round
from rocover_checks.verdicts.verdict import Verdicts


class CheckedOnline(Online):
    """``serve`` raises ``LemmaViolation`` if its step breaks a lemma, and the step does not count.

    A regret bound is asserted after 1, 2, 4, … rounds of a phase, at its end, and in ``verdicts``.
    """

    _rounds: tuple[Round, ...] = ()

    @property
    def verdicts(self) -> Verdicts:
        """The verdict of each assertion on the steps so far."""
        asserter = copy.deepcopy(self._asserter)
        asserter.raising = False
        asserter.phase(self._rounds, None)
        return asserter.verdicts()

    def inspect(self, algorithm: Algorithm, step: Step) -> None:
        analysis, rounds = Analysis(algorithm, Offline(algorithm.problem)), self._rounds
        analysis.weigher = self._weigher
        if rounds and rounds[0].region.budget != step.arrival.state.est:
            self._asserter.phase(rounds, None)
            rounds = ()
        place = {"step": self.size, "element": self.size}
        if played := self._asserter.step(analysis, step, place, None):
            rounds += (played,)
            if len(rounds).bit_count() == 1:
                self._asserter.phase(rounds, None)
        self._rounds = rounds

    @cached_property
    def _asserter(self) -> Asserter:
        claims = [claim for claim in CLAIMS.values() if claim.online and not claim.erratum]
        return Asserter(claims, None, self._stream.empty.names, raising=True)

    @cached_property
    def _weigher(self) -> Weigher:
        return Weigher(self._stream.empty.costs)

    def __getstate__(self) -> dict[str, object]:
        return {**super().__getstate__(), "_asserter": copy.deepcopy(self._asserter)}
