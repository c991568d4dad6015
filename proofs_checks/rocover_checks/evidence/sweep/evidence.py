"""Evidence for a claim from one source. Merging it is associative and commutative."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from rocover_checks.evidence.cases import Evaluation
from rocover_checks.verdicts.verdict import Verdict, worst

Kind: TypeAlias = Literal["exhausted", "sampled", "example"]


@dataclass(frozen=True)
class Evidence:
    """A verdict over ``cases`` inputs in ``scope``; ``skipped`` more did not meet its hypotheses.

    A case is an instance under one choice of options, or a member of a numeric domain. ``states``
    counts the states walked, or the learner's rounds, over the cases.
    """

    kind: Kind
    scope: str
    verdict: Verdict
    cases: int
    skipped: int
    states: int

    def to_json(self) -> dict[str, object]:
        """The evidence as ``verify --json`` prints it."""
        return {**vars(self), "verdict": self.verdict.to_json()}


Findings: TypeAlias = dict[tuple[str, Kind, str], Evidence]
"""Evidence by claim, kind and scope."""


def absorb(findings: Findings, more: Iterable[Evidence]) -> None:
    """Merge ``more`` into ``findings``."""
    for new in more:
        key = (new.verdict.id, new.kind, new.scope)
        if old := findings.get(key):
            new = replace(
                old,
                verdict=worst([old.verdict, new.verdict]),
                cases=old.cases + new.cases,
                skipped=old.skipped + new.skipped,
                states=old.states + new.states,
            )
        findings[key] = new


def gather(kind: Kind, scope: str, evaluations: Iterable[Evaluation]) -> list[Evidence]:
    """The evidence in a stream of evaluations."""
    findings: Findings = {}
    for evaluation in evaluations:
        for verdict in evaluation.verdicts:
            applied = int(verdict.status != "skipped")
            states = applied * evaluation.states
            absorb(findings, [Evidence(kind, scope, verdict, applied, 1 - applied, states)])
    return list(findings.values())
