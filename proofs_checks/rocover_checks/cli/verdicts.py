"""Verdicts on a terminal, and the exit status that they imply."""

import shlex
import sys
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from rich.text import Text

from rocover import Names
from rocover.rationals import to_decimal
from rocover_checks.cli import output
from rocover_checks.report import wording
from rocover_checks.statements.ledger import CLAIMS, items_of
from rocover_checks.verdicts.showing import Value, brief, digits_apart, gap, middle, sides
from rocover_checks.verdicts.verdict import Verdict

_STYLES = {"holds": "green", "fails": "bold red", "undecided": "bold yellow", "skipped": "dim"}
_NUMBERS = ("lhs", "rhs", "slack", "attained")
_LAYOUTS = ((7, 4), (0, 4), (0, 3), (0, 2))
"""The longest fraction, and how many of the numbers are shown."""
_DIGITS = 10
_NO_NAMES = Names()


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


def print_by_statement(header: Sequence[str], rows: Mapping[str, output.Row]) -> None:
    """Each claim's row, under its place in the paper and the file to open."""
    groups: dict[str, list[output.Row]] = defaultdict(list)
    for statement, claims in wording.in_paper_order(rows):
        for claim in claims:
            groups[f"{', '.join(items_of(claim.id))}: {statement.file}"].append(rows[claim.id])
    output.print_groups(header, groups)


def print_verdicts(verdicts: Sequence[Verdict], names: Names) -> None:
    """A table of both sides, then why any were skipped, then each unexpected failure in full."""
    # A narrow terminal loses the fractions and then columns, so that no number is folded.
    for longest, count in _LAYOUTS:
        header = ("claim", "status", *_NUMBERS[:count])
        rows: dict[str, output.Row] = {
            v.id: (v.id, status_cell(v), *_numbers(v, longest)[:count])
            for v in verdicts
            if v.status != "skipped"
        }
        if output.fits(header, list(rows.values())):
            break
    print_by_statement(header, rows)
    print_notes(verdicts)
    for verdict in verdicts:
        if verdict.status in ("fails", "undecided") and not verdict.erratum:
            output.print_line()
            print_in_full(verdict, names)


def _numbers(v: Verdict, longest: int) -> tuple[str, ...]:
    lhs, rhs = sides(v.lhs, v.rhs, v.slack, longest)
    return lhs, rhs, brief(v.slack, longest), brief(v.attained, longest)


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


def print_in_full(verdict: Verdict, names: Names = _NO_NAMES, *, located: bool = True) -> None:
    """One verdict with its witness and, if ``located``, its place in the paper and its files."""
    rows: list[tuple[str, str | Text]] = [(verdict.id, status_cell(verdict))]
    rows += [("in the paper", verdict.paper)] * located + [("form", verdict.form)]
    if witness := verdict.witness:
        rows += [("compares", witness.part), *_sides_in_full(verdict)]
        if verdict.attained is not None:
            rows.append(("attained", f"{_show(verdict.attained)}: {CLAIMS[verdict.id].attained}"))
        rows += wording.place(witness.where, names)
    output.print_table(None, [row for row in [*rows, ("note", verdict.note)] if row[1]])
    if located:
        print_files(verdict)
    if witness and witness.command:
        output.print_line(f"Replay: {witness.command}")


def print_files(verdict: Verdict) -> None:
    """Where the claim is stated, computed and proved."""
    for k, path in enumerate(verdict.files):
        output.print_line(f"{'' if k else 'Files:':8}{path}")


def _sides_in_full(verdict: Verdict) -> list[tuple[str, str]]:
    lhs, rhs, slack = verdict.lhs, verdict.rhs, verdict.slack
    if lhs is None or rhs is None or slack is None:
        return []
    digits = digits_apart(lhs, rhs, _DIGITS) or _DIGITS
    left, right = _show(lhs, digits), _show(rhs, digits)
    if gap(slack) and not digits_apart(lhs, rhs, _DIGITS):
        right = f"lhs {gap(slack)}"
    return [("lhs", left), ("rhs", right), ("slack", _show(slack))]


def _show(value: Value, digits: int = _DIGITS) -> str:
    if isinstance(value, tuple):
        return f"≈ {to_decimal(middle(value), digits)} (enclosed; --json prints the ends)"
    return output.show(value, digits=digits)
