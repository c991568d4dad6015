"""From inequalities to a verdict: decide every one, and keep the tightest."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from rocover.errors import InputError
from rocover.rationals import ONE, ZERO
from rocover.reals import PRECISIONS, Number, Real, at_most, enclose
from rocover_checks.verdicts.verdict import SEVERITY, Status, Value, Verdict, Witness

Where: TypeAlias = Callable[[], Mapping[str, object]]

_LOOSEST = Fraction(10**9)
_DIGITS = 24


class Skip(Exception):
    """A hypothesis is not met here, or the check is too costly. The message says which."""


class Inequality(NamedTuple):
    """``lhs ≤ rhs``. ``part`` says in words what it compares.

    A ``side`` condition is decided like any other, but is shown only if it fails or stands alone.
    ``rank`` replaces the relative slack as the measure of tightness.
    """

    part: str
    lhs: Number
    rhs: Number
    attained: Number | None = None
    where: Where = dict
    side: bool = False
    rank: Fraction | None = None


Inequalities: TypeAlias = Iterable[Inequality]


def at(**place: object) -> Where:
    """A place that is already known."""
    return lambda: place


def condition(part: str, lhs: Number, rhs: Number, where: Where = dict) -> Inequality:
    """The side condition ``lhs ≤ rhs``."""
    return Inequality(part, lhs, rhs, None, where, True)


def requirement(part: str, met: bool, where: Where = dict) -> Inequality:
    """A yes-or-no side condition, as "violations ≤ 0"."""
    return condition(part, ZERO if met else ONE, ZERO, where)


def equality(part: str, left: Fraction, right: Fraction, where: Where = dict) -> Inequality:
    """``left = right``, as the larger being at most the smaller."""
    return Inequality(part, max(left, right), min(left, right), None, where)


def ratio(top: Number, bottom: Number) -> Number | None:
    """``top / bottom``, or ``None`` when that is undefined."""
    return None if bottom == 0 else top / bottom


@dataclass
class Tally:
    """The inequalities of one claim seen so far."""

    only_part: str | None = None
    skips: list[str] = field(default_factory=list)
    status: Status = "skipped"
    parts: set[str] = field(default_factory=set)
    _key: tuple[Fraction, ...] = ()
    _kept: tuple[Inequality, Where] | None = None

    def add(self, inequalities: Callable[[], Inequalities], where: Where = dict) -> None:
        """Decide each inequality. ``where`` describes the place that they all share."""
        try:
            for inequality in inequalities():
                self.parts.add(inequality.part)
                if self.only_part in (None, inequality.part):
                    self._decide(inequality, where)
        except Skip as reason:
            if str(reason) not in self.skips:
                self.skips.append(str(reason))

    def _decide(self, inequality: Inequality, where: Where) -> None:
        true = at_most(inequality.lhs, inequality.rhs)
        if true and inequality.side and self._kept and not self._kept[0].side:
            return
        status: Status = "undecided" if true is None else "holds" if true else "fails"
        key = (Fraction(SEVERITY.index(status)), *_tightness(inequality))
        if not self._kept or key < self._key:
            self.status, self._key, self._kept = status, key, (inequality, where)

    def verdict(
        self,
        claim_id: str,
        *,
        erratum: bool = False,
        size: int = 0,
        case: Mapping[str, object] | None = None,
        command: str | None = None,
    ) -> Verdict:
        """The verdict so far. Among failures on several cases, the least ``size`` is shown."""
        if self.only_part and self.parts and self.only_part not in self.parts:
            known = "; ".join(sorted(self.parts))
            raise InputError(f"{claim_id} has no part {self.only_part!r} here, only: {known}")
        note = "; ".join(self.skips)
        if self._kept is None:
            status: Status = "skipped" if self.skips else "holds"
            note = note or "vacuous here: there is nothing to compare"
            return Verdict(claim_id, status, note=note, erratum=erratum, _rank=(_LOOSEST,))
        if self.skips and self.status == "holds":
            return Verdict(claim_id, "skipped", note=note, erratum=erratum)
        (part, lhs, rhs, attained, within, _, _), where = self._kept
        rank = self._key[1:3]
        return Verdict(
            claim_id,
            self.status,
            value_of(lhs),
            value_of(rhs),
            value_of(rhs - lhs),
            None if attained is None else value_of(attained),
            Witness(part, {**where(), **within()}, case, command),
            note,
            erratum,
            (Fraction(size), *rank) if self.status == "fails" else (*rank, Fraction(size)),
        )


def _tightness(inequality: Inequality) -> tuple[Fraction, ...]:
    """Smaller is tighter. It only chooses which of the decided inequalities to show."""
    lhs, rhs = enclose(inequality.lhs)[0], enclose(inequality.rhs)[0]
    rank = inequality.rank
    if rank is None:
        scale = max(abs(lhs), abs(rhs))
        rank = (rhs - lhs) / scale if scale else _LOOSEST
    return ONE if inequality.side else ZERO, rank, -lhs, rhs


def value_of(number: Number) -> Value:
    """A rational as it is; a real as a short enclosure that shows its sign, if one does."""
    if not isinstance(number, Real):
        return number
    for bits in PRECISIONS[1:]:
        low, high = number.enclose(bits)
        if low > 0 or high < 0 or low == high:
            break
    if low == high:
        return low
    size = max(abs(low), abs(high))
    magnitude = (size.numerator.bit_length() - size.denominator.bit_length()) * 3 // 10
    unit = Fraction(10) ** (magnitude - _DIGITS)
    return math.floor(low / unit) * unit, math.ceil(high / unit) * unit
