"""The learner's factor r(g), in GMP's rationals."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

import gmpy2
from gmpy2 import mpq

from rocover.learning.mirror import ETA, omd_factor
from rocover.offline.gmp import to_fraction

_PLACES = 2**64
_ROUNDINGS = [gmpy2.context(precision=128, round=r) for r in (gmpy2.RoundDown, gmpy2.RoundUp)]


def in_gmp(factor: Callable[[Fraction], Fraction]) -> Callable[[mpq], mpq]:
    """The same function, remembering its latest values."""

    def converted(g: mpq) -> mpq:
        return mpq(factor(to_fraction(g)))

    return lru_cache(maxsize=4096)(_omd if factor is omd_factor else converted)


def _omd(g: mpq) -> mpq:
    """MPFR rounds correctly in both directions, so it encloses e^{ηg}."""
    exponent = g * mpq(ETA)
    low, high = (
        mpq(context.exp(gmpy2.mpfr(exponent, 0, context))) * _PLACES // 1 for context in _ROUNDINGS
    )
    if low != high:
        return mpq(omd_factor(to_fraction(g)))
    return max(1 + exponent, mpq(low, _PLACES))
