"""The ledger, one entry's explanation, and the fault matrix on a terminal."""

from collections.abc import Mapping, Sequence

from rich.text import Text

from rocover_checks.cli import output
from rocover_checks.cli.verdicts import print_in_full, status_cell
from rocover_checks.evidence.sweep.evidence import Evidence
from rocover_checks.evidence.verifying import Verification
from rocover_checks.faults.catalogue import FAULTS
from rocover_checks.statements.ledger import CLAIMS, statement_of
from rocover_checks.verdicts.showing import brief
from rocover_checks.verdicts.verdict import Verdict


def _count(evidence: list[Evidence], kind: str) -> str:
    cases = sum(e.cases for e in evidence if e.kind == kind)
    return f"{cases:,}" if cases else ""


def print_ledger(verification: Verification) -> None:
    """A row for each claim, and the boxes that were exhausted."""
    rows: list[Sequence[str | Text]] = []
    for claim_id, verdict in verification.verdicts.items():
        proof, evidence = verification.proofs.get(claim_id), verification.evidence[claim_id]
        proved = ("in part", "yes")[proof.complete] if proof and proof.status == "holds" else ""
        sign = ">" if verdict.status == "fails" else "≤"
        counts = (
            ["", ""] if verdict.erratum else [_count(evidence, k) for k in ("exhausted", "sampled")]
        )
        tightest = f"{brief(verdict.lhs, 0)} {sign} {brief(verdict.rhs, 0)}"
        rows.append((claim_id, status_cell(verdict), proved, *counts, tightest))
    header = ("statement", "status", "proved", "exhausted", "sampled", "tightest")
    kept = len(header) if output.fits(header, rows) else len(header) - 1
    output.print_table(header[:kept], [row[:kept] for row in rows])
    output.print_line("\nThe counts are of cases that meet a statement's hypotheses. Exhausted:")
    for box in verification.boxes():
        states = f", {box.states:,} states or rounds" if box.states else ""
        output.print_line(f"- {box.scope}: {box.cases + box.skipped:,} cases{states}")
    output.print_line("\n`rocover verify ID` explains a statement; `rocover errata` the failures.")


def explain(verification: Verification, claim_id: str) -> None:
    """One claim: what it says, where, how we know, and its witness."""
    claim, statement = CLAIMS[claim_id], statement_of(claim_id)
    rows = [
        ("statement", statement.title),
        ("in the paper", ", ".join(statement.items)),
        ("as printed" if claim.erratum else "claim", claim.text),
        ("needs" if claim.erratum else "hypotheses", statement.hypotheses),
        ("other forms", ", ".join(c.id for c in statement.claims if c is not claim)),
    ]
    if proof := verification.proofs.get(claim_id):
        rows.append(("rests on", ", ".join(proof.rests_on)))
        extent = "for all sizes" if proof.complete else "in part"
        refuted = sum(variant.status == "fails" for variant in proof.false_variants)
        summary = f"{len(proof.steps)} steps, {refuted} false variants refuted: {proof.status}"
        rows.append((f"proof {extent}", f"{proof.proves} ({summary})"))
        rows += [("  trusts", trust) for trust in proof.trusts]
    for e in verification.evidence[claim_id]:
        states = f"; states or rounds: {e.states:,}" if e.states else ""
        rows.append((e.kind, f"{e.scope}: {e.verdict.status}; cases: {e.cases:,}{states}"))
    output.print_table(None, [row for row in rows if row[1]])
    output.print_line()
    print_in_full(verification.verdicts[claim_id])


def print_matrix(matrix: Mapping[str, Mapping[str, Verdict]]) -> None:
    """Each seeded fault with the claims that it trips."""
    output.print_table(
        ("fault", "what is wrong", "trips"),
        ((name, FAULTS[name].what, ", ".join(row) or "NOTHING") for name, row in matrix.items()),
    )
