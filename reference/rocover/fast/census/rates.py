"""Sampling rates as the closed forms read them: exactly, or rounded down to whole numbers."""

from collections.abc import Callable, Mapping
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
        self._once, self._floors = once, dict[int, _Filled]()
        self.exact: Mapping[int, mpq] = _Filled(self._exact)

    def floors(self, bits: int) -> Mapping[int, int]:
        """⌊2^bits·q_i⌋ for each resource."""
        values, top, bottom = self._values, self._factor.numerator << bits, self._factor.denominator

        def floor(i: int) -> int:
            rate = int(values[i].numerator * top // (values[i].denominator * bottom))
            return min(rate, 1 << bits) if self._once else rate

        return self._floors.setdefault(bits, _Filled(floor))

    def _exact(self, i: int) -> mpq:
        rate = self._factor * self._values[i]
        return min(rate, mpq(1)) if self._once else rate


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

    def enclosure(bits: int) -> Ends:
        if bits >= _EXACT_FROM and not tried:
            tried.append(form.exactly(rates))
        if bits >= _EXACT_FROM and tried[0] is not None:
            return tried[0], tried[0]
        return form.enclosure(rates, min(bits, _EXACT_FROM))

    return Real(enclosure)


class _Filled(dict[int, mpq]):
    """Each entry is computed when it is first read."""

    def __init__(self, entry: Callable[[int], mpq]) -> None:
        self._entry = entry

    def __missing__(self, i: int) -> mpq:
        self[i] = entry = self._entry(i)
        return entry
