"""Arrivals recur across the instances of a grid. Each is judged once."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from rocover.algorithm import Arrival
from rocover.problems import is_paper_problem
from rocover_checks.statements.statement import Claim
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.rounds import Round, round_of
from rocover_checks.verdicts.tightest import Tightest


@dataclass
class JudgedArrival:
    """One arrival, and what each claim has found in it and in its round."""

    analysis: Analysis
    arrival: Arrival
    _found: dict[tuple[str, bool], Tightest] = field(default_factory=dict)

    def found(self, claim: Claim, part: str | None, *, in_round: bool) -> Tightest:
        """The claim's tightest inequality here."""
        if (found := self._found.get((claim.id, in_round))) is None:
            found = self._found[claim.id, in_round] = Tightest(part)
            if claim.on_arrival and not in_round:
                found.add(partial(claim.on_arrival, self.analysis, self.arrival))
            if claim.on_round and in_round and self.arrival.kappa:
                found.add(partial(claim.on_round, self._played))
        return found

    @cached_property
    def _played(self) -> Round:
        return round_of(self.analysis, self.arrival)


class Recall:
    """The arrivals judged so far on instances of one problem. A learner's state includes costs."""

    def __init__(self) -> None:
        self._known: dict[object, JudgedArrival] = {}

    def judged(self, analysis: Analysis, arrivals: Sequence[Arrival]) -> list[JudgedArrival]:
        """An arrival is recalled if its row, what it meets and all that it does are the same."""
        problem, found = analysis.problem, []
        if not is_paper_problem(problem):
            return [JudgedArrival(analysis, arrival) for arrival in arrivals]
        fields: dict[str, Any] = problem.fields()
        keys = [f.name for f in problem.schema if f.shape not in ("count", "resources")]
        rows = list(map(repr, zip(*(fields[key] for key in keys), strict=True)))
        for arrival in arrivals:
            state = arrival.state
            owned = tuple(state.owned[i] for i in problem.support(arrival.element))
            key = rows[arrival.element], owned, state.learner
            if (known := self._known.get(key)) is None or arrival != replace(
                known.arrival, state=state, element=arrival.element
            ):
                known = self._known[key] = JudgedArrival(analysis, arrival)
            found.append(known)
        return found
