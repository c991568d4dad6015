"""Verdicts on a terminal, and the exit status that they imply."""

import json
import shlex
import sys
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from rich.text import Text

from rocover.rationals import to_decimal
from rocover_checks.cli import output
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.verdicts.showing import Value, brief, middle
from rocover_checks.verdicts.verdict import Verdict

_STYLES = {"holds": "green", "fails": "bold red", "undecided": "bold yellow", "skipped": "dim"}
_NUMBERS = ("lhs", "rhs", "slack", "attained")
_LAYOUTS = ((7, _NUMBERS), (0, _NUMBERS), (0, _NUMBERS[:3]), (0, _NUMBERS[:2]))


def exit_status(verdicts: Iterable[Verdict]) -> output.Exit:
    """A known erratum that fails changes nothing."""
    statuses = {v.status for v in verdicts if not (v.erratum and v.status == "fails")}
    if "fails" in statuses:
        return output.Exit.FAILED
    return output.Exit.LIMIT if "undecided" in statuses else output.Exit.FINE


def replayable(verdict: Verdict) -> Verdict:
    """An instance too large to quote in a witness is replayed by the present command."""
    if verdict.witness is None or verdict.witness.command:
        return verdict
    command = shlex.join(["rocover", *sys.argv[1:]])
    return replace(verdict, witness=replace(verdict.witness, command=command))


def status_cell(verdict: Verdict) -> Text:
    """The status, in colour."""
    if verdict.erratum and verdict.status == "fails":
        return Text("fails (erratum)", style="yellow")
    return Text(verdict.status, style=_STYLES[verdict.status])


def print_verdicts(verdicts: Sequence[Verdict]) -> None:
    """A table of both sides, then why any were skipped, then each unexpected failure in full."""
    shown = [verdict for verdict in verdicts if verdict.status != "skipped"]
    # A narrow terminal loses the fractions and then columns, so that no number is folded.
    for longest, numbers in _LAYOUTS:
        header = ("statement", "status", *numbers)
        rows: list[Sequence[str | Text]] = [
            (v.id, status_cell(v), *(brief(getattr(v, name), longest) for name in numbers))
            for v in shown
        ]
        if output.fits(header, rows):
            break
    output.print_table(header, rows)
    print_notes(verdicts)
    for verdict in verdicts:
        if verdict.status in ("fails", "undecided") and not verdict.erratum:
            output.print_line()
            print_in_full(verdict)


def print_notes(verdicts: Sequence[Verdict]) -> None:
    """Each note once, with the claims that carry it."""
    notes: dict[str, list[str]] = defaultdict(list)
    for verdict in verdicts:
        if verdict.note:
            notes[f"{verdict.status}, {verdict.note}"].append(verdict.id)
    if notes:
        output.print_line()
    for note, ids in notes.items():
        output.print_line(f"{', '.join(ids)}: {note}")


def print_in_full(verdict: Verdict) -> None:
    """One verdict with its witness."""
    rows: list[tuple[str, str | Text]] = [(verdict.id, status_cell(verdict))]
    if witness := verdict.witness:
        rows.append(("compares", witness.part))
        sides = {"lhs": verdict.lhs, "rhs": verdict.rhs, "slack": verdict.slack}
        rows += [(label, _show(value)) for label, value in sides.items() if value is not None]
        if verdict.attained is not None:
            rows.append(("attained", f"{_show(verdict.attained)}: {CLAIMS[verdict.id].attained}"))
        if witness.where:
            rows.append(("where", json.dumps(witness.where, ensure_ascii=False)))
    if verdict.note:
        rows.append(("note", verdict.note))
    output.print_table(None, rows)
    if witness and witness.command:
        output.print_line(f"Replay: {witness.command}")


def _show(value: Value) -> str:
    if isinstance(value, tuple):
        return f"≈ {to_decimal(middle(value))} (enclosed; --json prints the ends)"
    return output.show(value)
