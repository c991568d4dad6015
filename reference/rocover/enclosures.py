"""Rationals below and above exp and ln.

Each exponential and logarithm is enclosed by ``mpmath.iv`` and by MPFR, and the hull of the two is
used; the arithmetic around them is rational. mpmath alone is not enough: near 1 its rounding is not
directed, and at 64 bits it encloses exp(−2^−39) in one wrong point. MPFR rounds correctly.
"""

from fractions import Fraction
from functools import cache
from typing import Any

import gmpy2
from gmpy2 import mpq


def hull(function: str, x: Fraction, bits: int) -> tuple[mpq, mpq]:
    """``function`` is ``"exp"`` or ``"log"``."""
    iv = _intervals(bits)
    low, high = getattr(iv, function)(iv.mpf(x.numerator) / iv.mpf(x.denominator))._mpi_
    return (
        min(_endpoint(*low[:3]), _rounded(function, x, bits, gmpy2.RoundDown)),
        max(_endpoint(*high[:3]), _rounded(function, x, bits, gmpy2.RoundUp)),
    )


def _rounded(function: str, x: Fraction, bits: int, direction: int) -> mpq:
    """Both functions increase, so the argument is rounded the same way as the value."""
    context = gmpy2.context(precision=bits, round=direction)
    argument = gmpy2.mpfr(mpq(x), 0, context)
    return mpq(*getattr(context, function)(argument).as_integer_ratio())


def _endpoint(sign: int, mantissa: int, exponent: int) -> mpq:
    return int(-mantissa if sign else mantissa) * mpq(2) ** int(exponent)


@cache
def _intervals(bits: int) -> Any:
    """A private copy of ``mpmath.iv``, whose own precision is global."""
    import mpmath

    context = type(mpmath.iv)()
    context.prec = bits
    return context
