"""Real numbers built from fractions, ``exp`` and ``ln``, known only through enclosures.

A result that is rational by construction, such as ``ln(1)`` or ``0 * e``, stays a ``Fraction``.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import TypeAlias

from gmpy2 import mpq

from rocover.enclosures import hull
from rocover.offline.gmp import to_fraction
from rocover.rationals import ONE, ZERO

Enclosure: TypeAlias = tuple[Fraction, Fraction]
Ends: TypeAlias = tuple[mpq, mpq]
"""An enclosure in GMP's rationals, in which the arithmetic is done."""

PRECISIONS = (64, 256, 1024, 4096, 16384)
"""The working precisions in bits, tried in turn until a comparison is decided."""

_LONG = 20_000


class Real:
    """A real number that can be enclosed as tightly as asked."""

    def __init__(self, enclosure: Callable[[int], Ends]) -> None:
        self._enclosure = enclosure
        self._known: dict[int, Ends] = {}

    def enclose(self, bits: int) -> Enclosure:
        """Rationals below and above the number, computed at a precision of ``bits``."""
        low, high = ends(self, bits)
        return to_fraction(low), to_fraction(high)

    def __add__(self, other: Number | int) -> Real:
        return _combine(operator.add, self, other)

    def __sub__(self, other: Number | int) -> Real:
        return _combine(operator.sub, self, other)

    def __rsub__(self, other: Fraction | int) -> Real:
        return _combine(operator.sub, other, self)

    def __mul__(self, other: Number | int) -> Number:
        return ZERO if other == 0 else _combine(operator.mul, self, other)

    def __truediv__(self, other: Number | int) -> Number:
        return self * (ONE / other)

    def __rtruediv__(self, other: Fraction | int) -> Number:
        def reciprocal(bits: int) -> Ends:
            for finer in (bits, *(more for more in PRECISIONS if more > bits)):
                low, high = ends(self, finer)
                if low > 0 or high < 0:
                    return 1 / high, 1 / low
            raise ZeroDivisionError("the divisor cannot be told from zero")

        return Real(reciprocal) * other

    __radd__ = __add__
    __rmul__ = __mul__


Number: TypeAlias = Fraction | Real


def enclose(value: Number | int, bits: int = PRECISIONS[0]) -> Enclosure:
    """An enclosure of any number. A rational encloses itself."""
    if isinstance(value, Real):
        return value.enclose(bits)
    return (Fraction(value), Fraction(value)) if isinstance(value, int) else (value, value)


def ends(value: Number | int, bits: int = PRECISIONS[0]) -> Ends:
    """``enclose``, without the way back to ``Fraction``."""
    if not isinstance(value, Real):
        return (exact := mpq(value)), exact
    if (known := value._known.get(bits)) is None:
        known = value._known[bits] = value._enclosure(bits)
    return known


def at_most(left: Number, right: Number) -> bool | None:
    """Whether ``left ≤ right``, or ``None`` if the enclosures overlap at every precision."""
    if not (isinstance(left, Real) or isinstance(right, Real)):
        return bool(left <= right)
    for bits in PRECISIONS:
        (left_low, left_high), (right_low, right_high) = ends(left, bits), ends(right, bits)
        if left_high <= right_low:
            return True
        if left_low > right_high:
            return False
    return None


def exp(x: Fraction | int) -> Number:
    """e to a rational power."""
    return ONE if x == 0 else _transcendental("exp", Fraction(x))


def ln(x: Fraction | int) -> Number:
    """The natural logarithm of a positive rational."""
    if x <= 0:
        raise ValueError("ln needs a positive argument")
    return ZERO if x == 1 else _transcendental("log", Fraction(x))


def floor(value: Number) -> int:
    """⌊value⌋ of a rational or an irrational number; for these, refining always ends."""
    bits = 128
    while True:
        low, high = ends(value, bits)
        if math.floor(low) == math.floor(high):
            return int(math.floor(low))  # noqa: RUF046 (an mpz)
        bits *= 2


def maximum(left: Number, right: Number) -> Number:
    """The larger of two numbers."""
    if isinstance(left, Fraction) and isinstance(right, Fraction):
        return max(left, right)
    return _combine(max, left, right)


def settled(value: Number) -> Number:
    """The number with its enclosure fixed at 256 bits, so that it can be pickled."""
    return Real(partial(_same, ends(value, PRECISIONS[1]))) if isinstance(value, Real) else value


def _same(known: Ends, bits: int) -> Ends:
    return known


def real_product(values: Sequence[Fraction]) -> Number:
    """A product, enclosed if it would be long and its factors lie in [0,1]."""
    if sum(x.denominator.bit_length() for x in values) <= _LONG or not all(
        0 < x <= 1 for x in values
    ):
        return ZERO if 0 in values else to_fraction(math.prod(map(mpq, values), start=mpq(1)))

    def enclosure(bits: int) -> Ends:
        low = one = 1 << bits
        for x in values:
            low = low * x.numerator // x.denominator
        return mpq(low, one), mpq(low + len(values), one)

    return Real(enclosure)


def rational_sum(values: Iterable[Fraction | mpq]) -> Fraction:
    """A sum taken in GMP, which is far quicker on long numbers."""
    return to_fraction(sum(values, mpq(0)))


def real_sum(values: Iterable[Number | mpq]) -> Number:
    """A sum of any length, without the nesting that ``sum`` would build."""
    rational, reals = mpq(0), list[Real]()
    for value in values:
        if isinstance(value, Real):
            reals.append(value)
        else:
            rational += value

    def enclosure(bits: int) -> Ends:
        lows, highs = zip(*[ends(term, bits) for term in reals], strict=True)
        return sum(lows, rational), sum(highs, rational)

    return Real(enclosure) if reals else to_fraction(rational)


def _combine(operation: Callable[[mpq, mpq], mpq], left: Number | int, right: Number | int) -> Real:
    def enclosure(bits: int) -> Ends:
        lefts = ends(left, bits) if isinstance(left, Real) else [mpq(left)]
        rights = ends(right, bits) if isinstance(right, Real) else [mpq(right)]
        corners = [operation(a, b) for a in lefts for b in rights]
        return min(corners), max(corners)

    return Real(enclosure)


@lru_cache(maxsize=4096)
def _transcendental(function: str, x: Fraction) -> Real:
    return Real(partial(hull, function, x))
