"""Sampling rates as the closed forms read them: exactly, or rounded down to whole numbers."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Protocol

from gmpy2 import mpq

from rocover.fast.run.vectors import ScaledVector
from rocover.offline.gmp import to_fraction
from rocover.rationals import Vector
from rocover.reals import PRECISIONS, Ends, Number, Real

_EXACT_FROM = PRECISIONS[2]


class Rates:
    """The rates q. If resources are bought only ``once``, a rate above 1 counts as 1."""

    def __init__(self, q: Vector, *, once: bool = False) -> None:
        self._values = q.values if isinstance(q, ScaledVector) else q
        self._factor = mpq(q.factor if isinstance(q, ScaledVector) else 1)
        self._once, self._known = once, dict[tuple[int, bool], _Filled]()
        self.exact: Mapping[int, mpq] = _Filled(partial(_exact, self._values, self._factor, once))

    def floors(self, bits: int) -> Mapping[int, int]:
        """⌊2^bits·q_i⌋ for each resource."""
        return self._rounded(bits, misses=False)

    def misses(self, bits: int) -> Mapping[int, int]:
        """The chance of drawing no copy, times 2^bits and rounded up."""
        return self._rounded(bits, misses=True)

    def _rounded(self, bits: int, *, misses: bool) -> Mapping[int, int]:
        if (bits, misses) not in self._known:
            values, one, capped = self._values, 1 << bits, self._once or misses
            top, bottom = self._factor.numerator << bits, self._factor.denominator

            def entry(i: int) -> int:
                value = values[i]  # gmpy2 2.3 leaks what ``as_integer_ratio`` returns.
                rate = int(value.numerator * top // (value.denominator * bottom))
                rate = one if capped and rate > one else rate
                return one - rate if misses else rate

            self._known[bits, misses] = _Filled(entry)
        return self._known[bits, misses]


def _exact(values: Vector, factor: mpq, once: bool, i: int) -> mpq:
    return min(factor * values[i], mpq(1)) if once else factor * values[i]


class ClosedForm(Protocol):
    """The mean of a function of Sampling's draws."""

    @property
    def work(self) -> int:
        """About how many operations the exact value takes, weighted by their length."""

    def exactly(self, rates: Rates) -> mpq | None:
        """The mean, or ``None`` if the draws add up to too many different values."""

    def enclosure(self, rates: Rates, bits: int) -> Ends:
        """Bounds on the mean, from whole numbers of ``bits`` binary places."""


EXACT_WORK = 1_000_000
"""Up to this much ``work`` in all, means are computed exactly. Beyond, only a tie makes them so."""


def mean_of(form: ClosedForm, rates: Rates, *, times: int) -> Number:
    """The mean, for a caller who needs about so many ``times`` the work."""
    if form.work * times <= EXACT_WORK and (value := form.exactly(rates)) is not None:
        return to_fraction(mpq(value))
    tried: list[mpq | None] = []
    coarse: list[Ends] = []

    def first() -> Ends:
        coarse[:] = coarse or [form.enclosure(rates, PRECISIONS[0])]
        return coarse[0]

    def enclosure(bits: int) -> Ends:
        if bits >= _EXACT_FROM and not tried:
            tried.append(form.exactly(rates))
        if bits >= _EXACT_FROM and tried[0] is not None:
            return tried[0], tried[0]
        if bits == PRECISIONS[1]:
            low, high = first()
            if (high - low) * 2**32 > high > 0:  # A grid made it this wide, and not the bits.
                return low, high
        return first() if bits == PRECISIONS[0] else form.enclosure(rates, min(bits, _EXACT_FROM))

    return Real(enclosure)


class _Filled(dict[int, mpq]):
    """Each entry is computed when it is first read."""

    def __init__(self, entry: Callable[[int], mpq]) -> None:
        self._entry = entry

    def __missing__(self, i: int) -> mpq:
        self[i] = entry = self._entry(i)
        return entry
