"""Evidence for a claim from one source. Merging it is associative and commutative."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from rocover_checks.evidence.cases import Evaluation
from rocover_checks.evidence.sweep.coverage import Coverage
from rocover_checks.verdicts.verdict import Verdict, worst

Kind: TypeAlias = Literal["exhausted", "sampled", "example"]


@dataclass(frozen=True)
class Evidence:
    """A verdict over ``cases`` inputs in ``scope``; ``skipped`` more did not meet its hypotheses.

    In ``vacuous`` more there was nothing to compare, as in an instance with no elements.
    A case is an instance under one choice of options, or a member of a numeric domain. ``states``
    counts the states walked, or the learner's rounds, over the cases.
    """

    kind: Kind
    scope: str
    verdict: Verdict
    cases: int
    skipped: int
    states: int
    vacuous: int = 0

    @property
    def tried(self) -> int:
        """All the cases, whatever came of them."""
        return self.cases + self.skipped + self.vacuous

    def to_json(self) -> dict[str, object]:
        """The evidence as ``verify --json`` prints it."""
        return {**vars(self), "verdict": self.verdict.to_json()}


@dataclass
class Findings:
    """Evidence by claim, kind and scope, and the events that the exhausted cases had."""

    evidence: dict[tuple[str, Kind, str], Evidence] = field(default_factory=dict)
    coverage: Coverage = field(default_factory=Coverage)

    def add(self, new: Evidence) -> None:
        """Merge in one piece of evidence."""
        key = (new.verdict.id, new.kind, new.scope)
        if old := self.evidence.get(key):
            new = replace(
                old,
                verdict=worst([old.verdict, new.verdict]),
                cases=old.cases + new.cases,
                skipped=old.skipped + new.skipped,
                states=old.states + new.states,
                vacuous=old.vacuous + new.vacuous,
            )
        self.evidence[key] = new

    def absorb(self, more: "Findings") -> None:
        """Merge in the findings of another chunk."""
        for evidence in more.evidence.values():
            self.add(evidence)
        self.coverage.update(more.coverage)


def gather(kind: Kind, scope: str, evaluations: Iterable[Evaluation]) -> Findings:
    """The evidence in a stream of evaluations."""
    findings = Findings()
    for evaluation in evaluations:
        for verdict in evaluation.verdicts:
            skipped = int(verdict.status == "skipped")
            vacuous = int(not skipped and verdict.witness is None)
            cases = 1 - skipped - vacuous
            states = cases * evaluation.states
            findings.add(Evidence(kind, scope, verdict, cases, skipped, states, vacuous))
    return findings
