"""Real numbers built from fractions, ``exp`` and ``ln``, known only through enclosures.

Each exponential and logarithm is enclosed by ``mpmath.iv`` and by MPFR, and the hull of the two is
used; the arithmetic around them is rational. mpmath alone is not enough: near 1 its rounding is not
directed, and at 64 bits it encloses exp(−2^−39) in one wrong point. MPFR rounds correctly.

A result that is rational by construction, such as ``ln(1)`` or ``0 * e``, stays a ``Fraction``.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, TypeAlias

import gmpy2

from rocover.rationals import ONE, ZERO, total

Enclosure: TypeAlias = tuple[Fraction, Fraction]

PRECISIONS = (64, 256, 1024, 4096, 16384)
"""The working precisions in bits, tried in turn until a comparison is decided."""


class Real:
    """A real number that can be enclosed as tightly as asked."""

    def __init__(self, enclosure: Callable[[int], Enclosure]) -> None:
        self._enclosure = enclosure
        self._known: dict[int, Enclosure] = {}

    def enclose(self, bits: int) -> Enclosure:
        """Rationals below and above the number, computed at a precision of ``bits``."""
        if bits not in self._known:
            self._known[bits] = self._enclosure(bits)
        return self._known[bits]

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
        def reciprocal(bits: int) -> Enclosure:
            for finer in (bits, *(more for more in PRECISIONS if more > bits)):
                low, high = self.enclose(finer)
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


def at_most(left: Number, right: Number) -> bool | None:
    """Whether ``left ≤ right``, or ``None`` if the enclosures overlap at every precision."""
    for bits in PRECISIONS:
        (left_low, left_high), (right_low, right_high) = enclose(left, bits), enclose(right, bits)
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
        low, high = enclose(value, bits)
        if math.floor(low) == math.floor(high):
            return math.floor(low)
        bits *= 2


def maximum(left: Number, right: Number) -> Number:
    """The larger of two numbers."""
    if isinstance(left, Fraction) and isinstance(right, Fraction):
        return max(left, right)
    return _combine(max, left, right)


def real_sum(values: Iterable[Number]) -> Number:
    """A sum of any length, without the nesting that ``sum`` would build."""
    terms = list(values)
    rational = total(term for term in terms if isinstance(term, Fraction))
    reals = [term for term in terms if isinstance(term, Real)]

    def enclosure(bits: int) -> Enclosure:
        lows, highs = zip(*(term.enclose(bits) for term in reals), strict=True)
        return rational + total(lows), rational + total(highs)

    return Real(enclosure) if reals else rational


def _combine(
    operation: Callable[[Fraction, Fraction], Fraction], left: Number | int, right: Number | int
) -> Real:
    def enclosure(bits: int) -> Enclosure:
        lefts = left.enclose(bits) if isinstance(left, Real) else enclose(left)[:1]
        rights = right.enclose(bits) if isinstance(right, Real) else enclose(right)[:1]
        corners = [operation(a, b) for a in lefts for b in rights]
        return min(corners), max(corners)

    return Real(enclosure)


@lru_cache(maxsize=4096)
def _transcendental(function: str, x: Fraction) -> Real:
    def enclosure(bits: int) -> Enclosure:
        iv = _intervals(bits)
        low, high = getattr(iv, function)(iv.mpf(x.numerator) / iv.mpf(x.denominator))._mpi_
        return (
            min(_endpoint(*low[:3]), _rounded(function, x, bits, gmpy2.RoundDown)),
            max(_endpoint(*high[:3]), _rounded(function, x, bits, gmpy2.RoundUp)),
        )

    return Real(enclosure)


def _rounded(function: str, x: Fraction, bits: int, direction: int) -> Fraction:
    """Both functions increase, so the argument is rounded the same way as the value."""
    context = gmpy2.context(precision=bits, round=direction)
    argument = gmpy2.mpfr(gmpy2.mpq(x.numerator, x.denominator), 0, context)
    return Fraction(*map(int, getattr(context, function)(argument).as_integer_ratio()))


def _endpoint(sign: int, mantissa: int, exponent: int) -> Fraction:
    return int(-mantissa if sign else mantissa) * Fraction(2) ** int(exponent)


@cache
def _intervals(bits: int) -> Any:
    """A private copy of ``mpmath.iv``, whose own precision is global."""
    import mpmath

    context = type(mpmath.iv)()
    context.prec = bits
    return context
