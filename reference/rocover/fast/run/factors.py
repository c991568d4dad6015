"""The learner's factor r(g), in GMP's rationals."""

from collections.abc import Callable
from functools import lru_cache

import gmpy2
from gmpy2 import mpq

from rocover.learning.mirror import MirrorAscent
from rocover.offline.gmp import to_fraction

_PLACES = 2**64
_ROUNDINGS = [gmpy2.context(precision=128, round=r) for r in (gmpy2.RoundDown, gmpy2.RoundUp)]


def in_gmp(learner: MirrorAscent) -> Callable[[mpq], mpq]:
    """``learner.factor``, remembering its latest values."""
    eta = mpq(learner.eta)

    @lru_cache(maxsize=4096)
    def factor(g: mpq) -> mpq:
        if learner.rule == "omd" and (rounded := _exp_rounded_down(eta * g)) is not None:
            return max(1 + eta * g, rounded)
        return mpq(learner.factor(to_fraction(g)))

    return factor


def _exp_rounded_down(exponent: mpq) -> mpq | None:
    """MPFR rounds correctly in both directions, so it encloses the power. ``None`` is a tie."""
    low, high = (
        mpq(context.exp(gmpy2.mpfr(exponent, 0, context))) * _PLACES // 1 for context in _ROUNDINGS
    )
    return mpq(low, _PLACES) if low == high else None
