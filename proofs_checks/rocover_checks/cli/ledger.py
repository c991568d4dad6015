"""The ledger, one claim's explanation, and the fault matrix on a terminal."""

from collections.abc import Mapping

from rocover_checks.cli import output
from rocover_checks.cli.verdicts import print_by_statement, print_files, print_in_full, status_cell
from rocover_checks.evidence.sweep.coverage import EVENTS
from rocover_checks.evidence.verifying import Verification
from rocover_checks.faults.catalogue import FAULTS
from rocover_checks.proofs import ProofResult
from rocover_checks.report import wording
from rocover_checks.report.result import headlines
from rocover_checks.statements.ledger import CLAIMS, statement_of
from rocover_checks.verdicts.verdict import Verdict

_COUNTED = ("exhausted", "sampled")


def print_ledger(verification: Verification) -> None:
    """A row for each claim, the grids and the events that they reach, and the result."""
    rows: dict[str, output.Row] = {}
    for i, verdict in verification.verdicts.items():
        evidence = [] if verdict.erratum else verification.evidence[i]
        counts = [wording.cases(evidence, kind) for kind in _COUNTED]
        proved = wording.proved(verification.proofs.get(i))
        rows[i] = (i, status_cell(verdict), proved, *counts, wording.both_sides(verdict, 0))
    header = ("claim", "status", "proved", *_COUNTED, "tightest")
    kept = len(header) if output.fits(header, list(rows.values())) else len(header) - 1
    print_by_statement(header[:kept], {i: row[:kept] for i, row in rows.items()})

    output.print_line("\nThe counts leave out cases with nothing to compare. Exhausted:")
    for grid in verification.boxes():
        states = f", {grid.states:,} states or rounds" if grid.states else ""
        output.print_paragraph(f"{grid.scope}: {grid.tried:,} cases{states}", "- ")
    print_coverage(verification)
    for verdict in verification.surprises():
        output.print_line()
        print_in_full(verdict)
    for headline in headlines(verification):
        output.print_line()
        output.print_paragraph(f"{headline.title}. {headline.text}")
        for _, line in headline.links:
            output.print_paragraph(line, "- ")
    output.print_line('\n`rocover verify "Lemma 3.3"` explains one; `rocover errata` the failures.')


def print_coverage(verification: Verification) -> None:
    """For each problem, the exhausted cases in which some run has each event."""
    if not verification.coverage:
        return
    output.print_line("\nCoverage: the exhausted cases in which some run has each event.")
    rows = verification.coverage.items()
    output.print_table(
        ("problem", *EVENTS), ((p, *(f"{counts[e]:,}" for e in EVENTS)) for p, counts in rows)
    )
    for event, meaning in EVENTS.items():
        output.print_line(f"{event}: {meaning}")


def explain(verification: Verification, claim_id: str) -> None:
    """One claim: the paper's words, Coq's words, the cases tried, and the witness."""
    claim, statement = CLAIMS[claim_id], statement_of(claim_id)
    verdict, proof = verification.verdicts[claim_id], verification.proofs.get(claim_id)
    output.print_line(f"{claim_id}: {statement.title}")
    rows = [
        ("in the paper", verdict.paper),
        ("as printed" if claim.erratum else "claim", claim.text),
        ("needs" if claim.erratum else "hypotheses", statement.hypotheses),
        *(("erratum", f"{e.title}. {e.counterexample} {e.repair}") for e in claim.errata),
        ("other forms", ", ".join(c.id for c in statement.claims if c is not claim)),
        ("proved", wording.proved(proof)),
    ]
    output.print_table(None, [row for row in rows if row[1]])
    print_files(verdict)
    if proof:
        _print_theorems(proof)
    output.print_line()
    output.print_table(
        ("evidence", "cases", "status", "scope"),
        (
            (e.kind, f"{e.cases:,}", e.verdict.status, e.scope)
            for e in verification.evidence[claim_id]
        ),
    )
    output.print_line()
    print_in_full(verdict, located=False)


def _print_theorems(proof: ProofResult) -> None:
    for theorem in wording.theorems(proof):
        output.print_line(f"\nIn Coq ({theorem.file}:{theorem.line})")
        output.print_paragraph(theorem.words, "  ")
        output.print_line(f"  Theorem {theorem.name} :")
        for line in theorem.statement.splitlines():
            output.print_line(f"    {line}")
        if premises := wording.premises(theorem):
            output.print_paragraph(f"Rests on: {', '.join(premises)}", "  ")
        output.print_paragraph(f"Axioms: {', '.join(theorem.axioms) or 'none'}", "  ")
    output.print_paragraph(proof.note)


def print_matrix(matrix: Mapping[str, Mapping[str, Verdict]]) -> None:
    """Each seeded fault with the claims that it trips."""
    output.print_table(
        ("fault", "what is wrong", "trips"),
        ((name, FAULTS[name].what, ", ".join(row) or "NOTHING") for name, row in matrix.items()),
    )
