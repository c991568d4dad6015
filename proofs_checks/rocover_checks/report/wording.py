"""What the terminal and the web page both say, so that they say the same."""

import json
import re
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from typing import Any

from rocover import Names
from rocover.configuration import Options
from rocover.rationals import parse
from rocover_checks.evidence.sweep.evidence import Evidence
from rocover_checks.proofs import ProofResult, Theorem
from rocover_checks.proofs.record import recorded
from rocover_checks.statements.ledger import PAPER_ORDER, statement_of
from rocover_checks.statements.statement import Claim, Erratum, Statement
from rocover_checks.verdicts.showing import brief, sides
from rocover_checks.verdicts.verdict import Verdict

STATEMENTS_FOLDER = "proofs_checks/rocover_checks/statements/"

_ELEMENTS = {"element", "waiting", "unseen", "uncovered"}
_RESOURCES = {"resource", "added", "owned", "weights", "g"}


def in_paper_order(ids: Collection[str]) -> list[tuple[Statement, list[Claim]]]:
    """The statements that have a claim among ``ids``, each with those claims."""
    groups = ((s, [claim for claim in s.claims if claim.id in ids]) for s in PAPER_ORDER)
    return [(statement, claims) for statement, claims in groups if claims]


def errata_of(ids: Collection[str]) -> list[Erratum]:
    """The errata of these claims, in the paper's order."""
    errata = [e for _, claims in in_paper_order(ids) for claim in claims for e in claim.errata]
    return sorted(errata, key=lambda erratum: re.findall(r"(\w)\.\d", erratum.place)[:1])


def heading(erratum: Erratum) -> str:
    """Its title, after its place unless the title has that."""
    return erratum.title if erratum.place in erratum.title else f"{erratum.place}: {erratum.title}"


def settings(options: Options) -> str:
    """The options, as they were typed."""
    eta = "" if options.eta is None else f", η = {options.eta}"
    return f"learner {options.learner}{eta}, Est {options.est}" + ", boxed" * options.boxed


def theorems(proof: ProofResult) -> list[Theorem]:
    """A claim's main theorem, and then its others."""
    own = [theorem for theorem in recorded().theorems if theorem.id == proof.id]
    return sorted(own, key=lambda theorem: theorem.name != proof.name)


def proved(proof: ProofResult | None) -> str:
    """The answer to "is it proved?". Of a printed form, it is the negation that Coq proves."""
    if proof is None or proof.status != "holds":
        return "not proved"
    return "refuted" if proof.refutes else "yes"


def proof_notes(proofs: Iterable[ProofResult]) -> list[str]:
    """Where the proofs' results come from, each sentence once."""
    return list(dict.fromkeys(proof.note for proof in proofs if proof.note))


def premises(theorem: Theorem) -> list[str]:
    """The other statements that its proof cites, itself or through another form of its own."""
    own, cited = statement_of(theorem.id), set(theorem.rests_on)
    forms = {claim.theorem for claim in own.claims if claim.id in cited}
    cited.update(*(t.rests_on for t in recorded().theorems if t.name in forms))
    return [statement.id for statement, _ in in_paper_order(cited) if statement is not own]


def cases(evidence: Iterable[Evidence], kind: str) -> str:
    """How many cases of this kind had sides to compare, or nothing if none had."""
    count = sum(e.cases for e in evidence if e.kind == kind)
    return f"{count:,}" if count else ""


def both_sides(verdict: Verdict, longest: int = 11) -> str:
    """``lhs ≤ rhs``, with the sign that was found."""
    if verdict.lhs is None:
        return ""
    lhs, rhs = sides(verdict.lhs, verdict.rhs, verdict.slack, longest)
    return f"{lhs} {({'holds': '≤', 'fails': '>'}).get(verdict.status, '?')} {rhs}"


def place(where: Mapping[str, Any], names: Names) -> list[tuple[str, str]]:
    """A witness's place as labels and texts, with elements and resources by name."""
    return [
        (key.replace("_", " "), _entry(key, value, names))
        for key, value in where.items()
        if not key.endswith(("_name", "_names"))
    ]


def _entry(key: str, value: Any, names: Names) -> str:
    if key not in _ELEMENTS | _RESOURCES:
        return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    known = names.elements if key in _ELEMENTS else names.resources

    def name(index: int | str) -> str:
        return known[int(index)] if known else str(index)

    if key == "owned":
        parts = [name(i) + f" ×{copies}" * (copies != 1) for i, copies in value.items()]
    elif key in ("weights", "g"):
        pairs = value.items() if isinstance(value, Mapping) else enumerate(value)
        parts = [f"{name(i)}: {_short(text)}" for i, text in pairs]
    else:
        parts = list(map(name, [value] if isinstance(value, int) else value))
    return ", ".join(parts) or "none"


def _short(text: str) -> str:
    value: Fraction = parse(text, max_digits=len(text))
    return text if len(text) <= len("1000/1001") else brief(value, 0)
