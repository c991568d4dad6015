"""``rocover errata``."""

from typing import Annotated

import typer

from rocover_checks.cli import options, output
from rocover_checks.cli.progress import progress_bar
from rocover_checks.evidence.errata import FINDINGS, SLIPS, reproduce
from rocover_checks.experiments import growth as family
from rocover_checks.report.wording import both_sides
from rocover_checks.statements.ledger import statement_of

_PROSE = ("printed", "counterexample", "repair", "affects")


def command(
    growth: Annotated[
        bool, typer.Option("--growth", help="Only measure the printed CIP algorithm's growth.")
    ] = False,
    as_json: options.AsJson = False,
) -> None:
    """Show where the paper is wrong, and run each counterexample."""
    if growth:
        return _growth(as_json)
    found = [(finding, reproduce(finding)) for finding in FINDINGS]
    if as_json:
        keys = ("title", "place", *_PROSE)
        findings = [
            {**{key: getattr(f, key) for key in keys}, "verdict": v.to_json()} for f, v in found
        ]
        slips = [{"place": place, "text": text} for place, text in SLIPS]
        output.print_json({"findings": findings, "slips": slips})
    else:
        for finding, verdict in found:
            output.print_line(f"{finding.title} ({finding.place})")
            for key in _PROSE:
                _paragraph(f"{key.capitalize()}: {getattr(finding, key)}")
            _paragraph(f"Checked: {verdict.id} {verdict.status}, {both_sides(verdict)}")
            output.print_line(f"  File: {statement_of(verdict.id).file}")
            output.print_line(f"  {verdict.witness.command if verdict.witness else ''}\n")
        output.print_line("Omissions and misprints")
        for place, text in SLIPS:
            _paragraph(f"{place}: {text}")
    reproduced = all(verdict.status == "fails" for _, verdict in found)
    raise typer.Exit(output.Exit.FINE if reproduced else output.Exit.FAILED)


def _paragraph(text: str) -> None:
    output.print_paragraph(text, "  ", "    ")


def _growth(as_json: bool) -> None:
    rows = []
    with progress_bar("sizes") as progress:
        for done, n in enumerate(family.SIZES):
            progress(done, len(family.SIZES))
            rows += family.growth([n])
    if as_json:
        output.print_json({"method": family.METHOD, "growth": [row.to_json() for row in rows]})
    else:
        cells = ((str(r.n), family.show(r.printed), family.show(r.repaired)) for r in rows)
        output.print_table(("n", "as printed", "repaired"), cells)
        output.print_line(f"\nCost over OPT. {family.METHOD}")
