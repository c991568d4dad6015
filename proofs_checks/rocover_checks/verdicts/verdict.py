"""Verdicts: what a check found, as plain data."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from rocover.rationals import to_decimal, to_text

Status: TypeAlias = Literal["holds", "fails", "undecided", "skipped"]
Value: TypeAlias = Fraction | tuple[Fraction, Fraction]
"""A rational, or the two ends of an enclosure of an irrational."""

SEVERITY: tuple[Status, ...] = ("fails", "undecided", "holds", "skipped")


@dataclass(frozen=True)
class Witness:
    """Where a verdict's numbers arise: the input, the place in it, and how to replay it."""

    part: str
    where: Mapping[str, object]
    case: Mapping[str, object] | None
    command: str | None


@dataclass(frozen=True)
class Verdict:
    """The outcome of one claim, read as ``lhs ≤ rhs`` with ``slack = rhs − lhs``.

    Over many states the numbers are those of the tightest. ``attained`` is the constant that the
    witness achieves, where the claim has one. ``erratum`` marks a printed form known to be false.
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
    _rank: tuple[Fraction, ...] = field(default=(), repr=False, compare=False)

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
        }

    def __str__(self) -> str:
        sign = {"holds": "≤", "fails": ">"}.get(self.status, "?")
        sides = "" if self.lhs is None else f": {brief(self.lhs)} {sign} {brief(self.rhs)}"
        attained = "" if self.attained is None else f", attained {brief(self.attained)}"
        return f"{self.id} {self.status}{sides}{attained}" + (
            f" ({self.note})" if self.note else ""
        )


def value_json(value: Value | None) -> str | list[str] | None:
    """``"p/q"`` for a rational and ``["lo", "hi"]`` for an enclosure."""
    if value is None:
        return None
    return to_text(value) if isinstance(value, Fraction) else [to_text(end) for end in value]


def middle(value: Value) -> Fraction:
    """One rational that stands for ``value`` in a display."""
    return value if isinstance(value, Fraction) else (value[0] + value[1]) / 2


def brief(value: Value | None, longest: int = 11) -> str:
    """A short fraction with its decimal, or the decimal alone."""
    if value is None:
        return ""
    decimal = to_decimal(middle(value), 5)
    if isinstance(value, tuple):
        return f"≈{decimal}"
    if len(text := to_text(value)) > longest:
        return decimal if Fraction(decimal) == value else f"≈{decimal}"
    return text if value.denominator == 1 else f"{text} ≈{decimal}"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """Of one claim's verdicts on many cases: the smallest failure, or else the tightest."""

    def order(verdict: Verdict) -> tuple[int, tuple[Fraction, ...], str, str]:
        # The text breaks ties, so that the order in which chunks finish does not matter.
        command = verdict.witness and verdict.witness.command
        return SEVERITY.index(verdict.status), verdict._rank, command or "", verdict.note

    return min(verdicts, key=order)
