"""Mirror ascent's point along a replay, at a cost for each round that does not grow.

The point is exact while its fractions are short. From then on each round rounds the numbers that
it changed to ``_BITS`` bits. Those errors add up and are never amplified. Let every ratio y'_i/y_i
lie in [a, b], with a ≤ 1 ≤ b. The factors cancel in the ratios, and the projection's θ'/θ lies in
[1/b, 1/a], so the new ratios lie in an interval that still holds 1 and still has the width b/a.
Hence ``RADIUS`` bounds the relative error of every weight for 2^48 rounds.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

import gmpy2
from gmpy2 import mpq

from rocover import LimitError
from rocover.offline.gmp import to_fraction

if TYPE_CHECKING:
    from rocover_checks.oracle.screens import Floats, Shadow

Terms: TypeAlias = Sequence[tuple[int, mpq]]

RADIUS = mpq(1, 2**140)

SHORT = 500_000
"""A point stays exact until its rounds have multiplied this many bits."""

LONGEST = 100_000_000
"""To settle a tie, the exact point is computed again if that multiplies no more bits than this."""

NARROW = 24
"""With at most this many resources, exact comparisons are quick and NumPy stays unloaded."""

_BITS = 192
_DOWN, _UP = (gmpy2.context(precision=_BITS, round=r) for r in (gmpy2.RoundDown, gmpy2.RoundUp))


class ReplayLimitError(LimitError):
    """A replay needs more time, or longer fractions, than it may use."""


@dataclass(frozen=True, eq=False)
class Ascent:
    """What the points of one phase share. ``longest`` bounds the work on exact twins."""

    costs: Sequence[mpq]
    est: mpq
    boxed: bool
    factor: Callable[[mpq], mpq]
    longest: int = LONGEST

    def start(self) -> TrackedPoint:
        """p_i = Est/(d·c_i), or 1 where the box allows no more."""
        share, one = self.est / max(sum(map(bool, self.costs)), 1), mpq(1)
        values = [share / cost if cost else cost for cost in self.costs]
        if self.boxed:
            values = [min(value, one) for value in values]
        return TrackedPoint(self, values, one, mpq(sum(map(gmpy2.mul, self.costs, values))))


@dataclass
class _Rounds:
    """The way to a rounded point: its exact twin, or the round that led here from ``before``."""

    twin: TrackedPoint | None = None
    before: _Rounds | None = None
    factors: Mapping[int, mpq] = field(default_factory=dict)
    too_long: bool = False


@dataclass(eq=False, repr=False)
class TrackedPoint:
    """p_i = values[i]/unit. A projection scales all that it does not cap, so only ``unit`` moves.

    ``mass`` is Σ c_i·values[i]. The ``pinned`` weights are exactly 1, whatever was rounded.
    """

    ascent: Ascent
    values: list[mpq]
    unit: mpq
    mass: mpq
    work: int = 0
    rounds: _Rounds | None = None
    pinned: frozenset[int] = frozenset()
    shadow: Shadow | None = None

    @property
    def rounded(self) -> bool:
        """Whether the weights are known only to within ``RADIUS``."""
        return self.rounds is not None

    def weight(self, i: int) -> mpq:
        """p_i."""
        return self.values[i] / self.unit

    @cached_property
    def weights(self) -> tuple[Fraction, ...]:
        """p."""
        return tuple(to_fraction(value / self.unit) for value in self.values)

    def floats(self, factor: mpq | int = 1) -> Floats:
        """factor·p in doubles, each within a relative 2^-50 unless it under- or overflows."""
        if self.shadow is None:
            from rocover_checks.oracle.screens import Shadow

            self.shadow = Shadow.of(self.values)
        return self.shadow.scaled(factor / self.unit)

    def sides(self, terms: Terms, bounds: Iterable[mpq], *, lenient: bool) -> list[int]:
        """The sign of Σ a·p_i − bound, for each bound.

        If the enclosure holds a bound and the exact point is too long, ``lenient`` calls it a tie.
        """
        level, error = sum(a * self.values[i] for i, a in terms) / self.unit, mpq(0)
        if self.rounded and not all(i in self.pinned for i, _ in terms):
            error = level * RADIUS
        gaps = [level - bound for bound in bounds]
        if error and any(abs(gap) <= error for gap in gaps):
            if exact := self.exact():
                return exact.sides(terms, [level - gap for gap in gaps], lenient=lenient)
            if not lenient:
                raise self.too_long()
        return [(gap > error) - (gap < -error) for gap in gaps]

    def update(self, slope: Terms) -> TrackedPoint:
        """One round on the supergradient ``slope``."""
        ascent = self.ascent
        factors = {
            i: ascent.factor(g * ascent.est / ascent.costs[i]) for i, g in slope if ascent.costs[i]
        }
        if not factors:
            return self
        return self._multiplied(factors, exactly=self.work <= SHORT and not self.rounded)

    def exact(self) -> TrackedPoint | None:
        """This point without rounding, or ``None`` if that takes too long."""
        if not (last := self.rounds):
            return self
        path, at = [], last
        while not (at.twin or at.too_long) and at.before:
            path.append(at.factors)
            at = at.before
        point = at.twin
        while point and path:
            affordable = point.work <= self.ascent.longest
            point = point._multiplied(path.pop(), exactly=True) if affordable else None
        last.twin, last.before, last.too_long = point, None, point is None
        return point

    def too_long(self) -> ReplayLimitError:
        """The error for a question that only the exact point can answer."""
        return ReplayLimitError(
            "only the exact weights can settle this step, and computing them passes the limit of "
            f"{self.ascent.longest:,} multiplied bits; give a tolerance above 0, or a shorter trace"
        )

    def same(self, other: TrackedPoint) -> bool:
        """Whether the two hold equal weights."""
        pairs = zip(self.values, other.values, strict=True)
        return self is other or all(a * other.unit == b * self.unit for a, b in pairs)

    def _multiplied(self, factors: Mapping[int, mpq], *, exactly: bool) -> TrackedPoint:
        costs, values = self.ascent.costs, self.values.copy()
        raised = {i: values[i] * factor for i, factor in factors.items()}
        mass = self.mass + sum(costs[i] * (value - values[i]) for i, value in raised.items())
        unit, capped = self._projected(raised, mass)
        rounds, pinned, work = None, frozenset[int](), self.work
        if exactly:
            work += sum(v.numerator.bit_length() + 64 for v in raised.values())
            work += 2 * unit.denominator.bit_length()
        else:
            rounds = _Rounds(before=self.rounds or _Rounds(self), factors=factors)
            pinned = frozenset(i for i in capped if raised[i] > unit * (1 + 4 * RADIUS))
            unit = mpq(gmpy2.mpfr(unit, 0, _UP))
            raised = {i: mpq(gmpy2.mpfr(value, 0, _DOWN)) for i, value in raised.items()}
        raised |= dict.fromkeys(capped, unit)
        if capped or not exactly:
            mass = self.mass + sum(costs[i] * (value - values[i]) for i, value in raised.items())
        for i, value in raised.items():
            values[i] = value
        shadow = self.shadow and self.shadow.changed(raised)
        return TrackedPoint(self.ascent, values, unit, mass, work, rounds, pinned, shadow)

    def _projected(self, raised: Mapping[int, mpq], mass: mpq) -> tuple[mpq, list[int]]:
        """The unit after the projection, and the raised resources that end at p_i = 1."""
        costs, left = self.ascent.costs, self.ascent.est
        over = [i for i, value in raised.items() if value > self.unit] if self.ascent.boxed else []
        if mass - sum(costs[i] * (raised[i] - self.unit) for i in over) <= left * self.unit:
            return self.unit, over
        over.sort(key=raised.__getitem__, reverse=True)
        for count, i in enumerate(over):
            if raised[i] * left <= mass:
                return mass / left, over[:count]
            mass, left = mass - costs[i] * raised[i], left - costs[i]
        return mass / left, over
