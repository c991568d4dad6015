"""The way back from GMP's rationals to ``Fraction``."""

import numbers
from fractions import Fraction
from typing import NamedTuple, cast

from gmpy2 import mpq


class _LowestTerms(NamedTuple):
    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def to_fraction(value: mpq) -> Fraction:
    """``value`` without a second gcd: ``Fraction`` trusts a ``Rational`` to be in lowest terms."""
    return Fraction(cast(Fraction, _LowestTerms(int(value.numerator), int(value.denominator))))
