"""What a statement yields: inequalities, each with its place."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from rocover.rationals import ONE, ZERO
from rocover.reals import Number, enclose

Where: TypeAlias = Callable[[], Mapping[str, object]]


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

    def at(self, where: Where) -> "Inequality":
        """The same inequality at this place."""
        return self._replace(where=where)

    def as_condition(self) -> "Inequality":
        """The same inequality as a side condition."""
        return self._replace(side=True)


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


def times_at_most(
    part: str, claimed: Number | None, whole: Fraction, reached: Number
) -> Inequalities:
    """``claimed·whole ≤ reached``. With no constant claimed, any positive one will do."""
    if whole > 0:
        best = reached / whole
        if claimed is None:
            least = enclose(best)[0]
            constant = min(least, ONE) if least > 0 else ONE
            yield Inequality(part, constant * whole, reached, best, rank=least)
        else:
            yield Inequality(part, claimed * whole, reached, best)


def ratio(top: Number, bottom: Number) -> Number | None:
    """``top / bottom``, or ``None`` when that is undefined."""
    return None if bottom == 0 else top / bottom
