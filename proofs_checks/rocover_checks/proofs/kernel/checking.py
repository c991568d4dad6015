"""A proof of a ledger entry, and its verdict."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from rocover_checks.proofs.kernel import smt
from rocover_checks.proofs.kernel.examples import Instance, Pins, is_counterexample
from rocover_checks.proofs.kernel.facts import Fact, deduce, hypotheses_of
from rocover_checks.proofs.kernel.printing import show
from rocover_checks.proofs.kernel.terms import Axis, Term
from rocover_checks.proofs.result import ProofResult, Status, StepResult


@dataclass(frozen=True)
class FalseVariant:
    """A false ``claim`` in place of the conclusion of ``fact``, and where it breaks."""

    words: str
    fact: Fact
    claim: Term
    at: Pins = field(default_factory=dict)
    sizes: Mapping[Axis, int] = field(default_factory=dict)

    def check(self) -> StepResult:
        """It fails if the step behind ``fact`` rejects it and a concrete instance refutes it.

        That instance meets every hypothesis of ``fact``, which shows that they can be met.
        """
        fact, claim = self.fact, self.claim
        attempt = fact.retry(claim) if fact.retry else deduce(self.words, claim, fact)
        status = _worst(step.result.status for step in attempt.steps)
        hypotheses = [each.formula for each in fact.hypotheses]
        instance = Instance(self.at, self.sizes)
        if status == "fails" and not is_counterexample(instance, hypotheses, claim):
            status = "undecided"
        return StepResult(f"{self.words}: {show(claim)}", "z3", status)


@dataclass(frozen=True)
class Proof:
    """The ``theorems`` that make up the ledger entry ``id``, and what they say in words."""

    id: str
    proves: str
    theorems: tuple[Fact, ...]
    false_variants: tuple[FalseVariant, ...]
    complete: bool = True

    def check(self) -> ProofResult:
        """Run every step that the theorems rest on, and every false variant."""
        facts = ancestry(self.theorems)
        steps = [step for fact in facts for step in fact.steps]
        variants = tuple(variant.check() for variant in self.false_variants)
        refuted: dict[Status, Status] = {"fails": "holds", "holds": "fails"}
        satisfiable = _worst(
            [*(step.satisfiable for step in steps), *map(_has_instance, self.theorems)]
        )
        verdicts: list[Status] = [
            satisfiable,
            *(step.result.status for step in steps),
            *(refuted.get(variant.status, "undecided") for variant in variants),
            "holds" if steps and variants else "undecided",
        ]
        trusts = [*(fact.trust for fact in facts), *(h.trust for h in hypotheses_of(self.theorems))]
        return ProofResult(
            id=self.id,
            status=_worst(verdicts),
            proves=self.proves,
            complete=self.complete,
            trusts=tuple(dict.fromkeys(filter(None, trusts))),
            steps=tuple(dict.fromkeys(step.result for step in steps)),
            satisfiable=satisfiable == "holds",
            false_variants=variants,
            theorems=tuple(map(_sequent, self.theorems)),
        )


def ancestry(theorems: Iterable[Fact]) -> list[Fact]:
    """The theorems and all that they rest on, each after its parents."""
    seen: dict[Fact, None] = {}

    def visit(fact: Fact) -> None:
        if fact not in seen:
            for parent in fact.parents:
                visit(parent)
            seen[fact] = None

    for theorem in theorems:
        visit(theorem)
    return list(seen)


def _has_instance(theorem: Fact) -> Status:
    """Whether all the theorem's hypotheses can be met at once, with its sums written out."""
    smallest = Instance({}, {})
    return smt.satisfiable([smallest.everywhere(each.formula) for each in theorem.hypotheses])


def _worst(statuses: Iterable[Status]) -> Status:
    found = set(statuses)
    return "fails" if "fails" in found else "undecided" if "undecided" in found else "holds"


def _sequent(fact: Fact) -> str:
    given = "; ".join(show(h.formula) + " [trusted]" * bool(h.trust) for h in fact.hypotheses)
    return f"{given} ⊢ {'; '.join(map(show, fact.formulas))}".strip()
