"""From inequalities to a verdict: decide every one, and keep the tightest."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial

from gmpy2 import mpq

from rocover.errors import InputError
from rocover.offline.gmp import to_fraction
from rocover.problems.protocol import Names
from rocover.rationals import ONE, ZERO
from rocover.reals import PRECISIONS, Number, Real, at_most, ends, settled
from rocover_checks.verdicts.inequality import Inequalities, Inequality, Skip, Where
from rocover_checks.verdicts.places import with_names
from rocover_checks.verdicts.showing import Value
from rocover_checks.verdicts.verdict import SEVERITY, Status, Verdict, Witness

_LOOSEST = Fraction(10**9)
_DIGITS = 24
_NO_NAMES = Names()


@dataclass
class Tightest:
    """The tightest of one claim's inequalities so far. A failure is tighter than any that holds."""

    only_part: str | None = None
    skips: list[str] = field(default_factory=list)
    status: Status = "skipped"
    parts: set[str] = field(default_factory=set)
    _key: tuple[mpq, ...] = ()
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

    def merge(self, other: "Tightest", where: Where | None = None) -> None:
        """Take in what another has found. ``where`` replaces the place that it was found at."""
        self.parts |= other.parts
        self.skips += [reason for reason in other.skips if reason not in self.skips]
        if other._kept and (not self._kept or other._key < self._key):
            self.status, self._key = other.status, other._key
            self._kept = other._kept[0], where or other._kept[1]

    def _decide(self, inequality: Inequality, where: Where) -> None:
        true = at_most(inequality.lhs, inequality.rhs)
        if true and inequality.side and self._kept and not self._kept[0].side:
            return
        status: Status = "undecided" if true is None else "holds" if true else "fails"
        key = (SEVERITY.index(status), inequality.side, *_tightness(inequality))
        if not self._kept or key < self._key:
            self.status, self._key, self._kept = status, key, (inequality, where)

    def verdict(
        self,
        claim_id: str,
        *,
        size: int = 0,
        case: Mapping[str, object] | None = None,
        command: str | None = None,
        names: Names = _NO_NAMES,
    ) -> Verdict:
        """The verdict so far. Among failures on several cases, the least ``size`` is shown."""
        if self.only_part and self.parts and self.only_part not in self.parts:
            known = "; ".join(sorted(self.parts))
            raise InputError(f"{claim_id} has no part {self.only_part!r} here, only: {known}")
        note = "; ".join(self.skips)
        if self._kept is None:
            status: Status = "skipped" if self.skips else "holds"
            note = note or "vacuous here: there is nothing to compare"
            return Verdict(claim_id, status, note=note, _rank=(_LOOSEST,))
        if self.skips and self.status == "holds":
            return Verdict(claim_id, "skipped", note=note)
        (part, lhs, rhs, attained, within, side, _), where = self._kept
        rank = (ONE if side else ZERO, to_fraction(self._key[2]))
        return Verdict(
            claim_id,
            self.status,
            value_of(lhs),
            value_of(rhs),
            value_of(rhs - lhs),
            None if attained is None else value_of(attained),
            Witness(part, with_names({**where(), **within()}, names), case, command),
            note,
            _rank=(Fraction(size), *rank) if self.status == "fails" else (*rank, Fraction(size)),
        )

    def __getstate__(self) -> dict[str, object]:
        """Reals and places are functions, so a pickle gets their values."""
        kept = None
        if self._kept:
            (part, lhs, rhs, attained, within, side, rank), where = self._kept
            attained = None if attained is None else settled(attained)
            place: Where = partial(dict, {**where(), **within()})
            kept = Inequality(part, settled(lhs), settled(rhs), attained, place, side, rank), dict
        return {**vars(self), "skips": list(self.skips), "parts": set(self.parts), "_kept": kept}


def _tightness(inequality: Inequality) -> tuple[mpq, ...]:
    """Smaller is tighter. It only chooses which of the decided inequalities to show."""
    lhs, rhs = ends(inequality.lhs)[0], ends(inequality.rhs)[0]
    if inequality.rank is not None:
        return mpq(inequality.rank), -lhs, rhs
    scale = max(abs(lhs), abs(rhs))
    return (rhs - lhs) / scale if scale else mpq(_LOOSEST), -lhs, rhs


def value_of(number: Number) -> Value:
    """A rational as it is; a real as a short enclosure that shows its sign, if one does."""
    if not isinstance(number, Real):
        return number
    for bits in PRECISIONS[1:]:
        low, high = ends(number, bits)
        if low > 0 or high < 0 or low == high:
            break
    if low == high:
        return to_fraction(low)
    size = max(abs(low), abs(high))
    magnitude = (size.numerator.bit_length() - size.denominator.bit_length()) * 3 // 10
    unit = mpq(10) ** (magnitude - _DIGITS)
    return to_fraction(low // unit * unit), to_fraction(-(-high // unit) * unit)
