"""Verdicts: what a check found, as plain data."""

import html
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from rocover.rationals import shown, to_text
from rocover.showing import Shown
from rocover_checks.verdicts.showing import Value, brief, sides

Status: TypeAlias = Literal["holds", "fails", "undecided", "skipped"]

SEVERITY: tuple[Status, ...] = ("fails", "undecided", "holds", "skipped")


@dataclass(frozen=True, repr=False)
class Witness(Shown):
    """Where a verdict's numbers arise: the input, the place in it, and how to replay it."""

    part: str
    where: Mapping[str, object]
    case: Mapping[str, object] | None
    command: str | None

    def _facts(self, width: int) -> Mapping[str, str]:
        return {
            "part": repr(self.part),
            "where": shown(self.where, 2 * width),
            "command": shown(self.command, width),
        }


@dataclass(frozen=True, repr=False)
class Verdict(Shown):
    """The outcome of one claim, read as ``lhs ≤ rhs`` with ``slack = rhs − lhs``.

    Over many states the numbers are those of the tightest. ``attained`` is the constant that the
    witness achieves, where the claim has one. ``erratum`` marks a printed form known to be false.
    ``paper`` is the claim's place there, and ``files`` are where it is stated, computed and proved.
    On a run, ``form`` says what was asserted.
    """

    id: str
    status: Status
    lhs: Value | None = None
    rhs: Value | None = None
    slack: Value | None = None
    attained: Value | None = None
    witness: Witness | None = None
    note: str = ""
    erratum: bool = False
    _rank: tuple[Fraction, ...] = field(default=(), compare=False)
    paper: str = field(default="", compare=False, kw_only=True)
    files: tuple[str, ...] = field(default=(), compare=False, kw_only=True)
    form: str = field(default="", compare=False, kw_only=True)

    def to_json(self) -> dict[str, object]:
        """The verdict as ``--json`` prints it."""
        return {
            "id": self.id,
            "status": self.status,
            "lhs": value_json(self.lhs),
            "rhs": value_json(self.rhs),
            "slack": value_json(self.slack),
            "attained": value_json(self.attained),
            "witness": None if self.witness is None else dict(vars(self.witness)),
            "note": self.note,
            "erratum": self.erratum,
            "paper": self.paper,
            "files": list(self.files),
            "form": self.form,
        }

    def __str__(self) -> str:
        compared = "" if self.lhs is None else f": {self._compared()}"
        attained = "" if self.attained is None else f", attained {brief(self.attained)}"
        note = f" ({self.note})" if self.note else ""
        return f"{self.id} {self.status}{compared}{attained}{note}"

    def __repr__(self) -> str:
        text = str(self)
        return f"<Verdict {text if len(text) <= 150 else text[:149] + '…'}>"

    def _compared(self) -> str:
        lhs, rhs = sides(self.lhs, self.rhs, self.slack)
        return lhs and f"{lhs} { {'holds': '≤', 'fails': '>'}.get(self.status, '?') } {rhs}"

    def _facts(self, width: int) -> Mapping[str, str]:
        facts = {
            "id": self.id,
            "paper": self.paper,
            "status": self.status,
            "form": self.form,
            "compares": self.witness.part if self.witness else "",
            "sides": self._compared(),
            "attained": brief(self.attained),
            "note": self.note,
            "files": ", ".join(self.files),
        }
        return {label: text for label, text in facts.items() if text}


class Verdicts(dict[str, Verdict]):
    """Verdicts by id. It is a ``dict`` that shows as one line, and in a notebook as a table."""

    def summary(self) -> str:
        """The number of verdicts of each status."""
        counts = Counter(
            "known errata" if v.erratum and v.status == "fails" else v.status for v in self.values()
        )
        words = {"holds": "hold", "fails": "fail"}
        order = (*SEVERITY, "known errata")
        return ", ".join(f"{counts[s]} {words.get(s, s)}" for s in order if counts[s]) or "none"

    def __repr__(self) -> str:
        return f"<Verdicts by id: {self.summary()}>"

    def _repr_html_(self) -> str:
        def row(tag: str, *cells: str) -> str:
            return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

        rows = (
            row("td", v.id, v.paper, v.status, v._compared(), brief(v.attained), v.note)
            for v in self.values()
        )
        header = row("th", "id", "paper", "status", "sides", "attained", "note")
        return f"<table>{header}{''.join(rows)}</table>"


def value_json(value: Value | None) -> str | list[str] | None:
    """``"p/q"`` for a rational and ``["lo", "hi"]`` for an enclosure."""
    if value is None:
        return None
    return to_text(value) if isinstance(value, Fraction) else [to_text(end) for end in value]


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """Of one claim's verdicts on many cases: the smallest failure, or else the tightest."""

    def order(verdict: Verdict) -> tuple[int, tuple[Fraction, ...], str, str]:
        # The text breaks ties, so that the order in which chunks finish does not matter.
        command = verdict.witness and verdict.witness.command
        return SEVERITY.index(verdict.status), verdict._rank, command or "", verdict.note

    return min(verdicts, key=order)
