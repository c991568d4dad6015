"""The mean drop of Φ over many different κ, from a few of them.

Sampling draws at rates proportional to the arriving κ. With 0/1 resources, what is drawn saves
less and less the more there is of it, so the expected drop is concave in κ, and is 0 at κ = 0.
Between two values of κ it therefore lies above their chord, and below the line from the origin
through the smaller one.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache

from gmpy2 import mpq

from rocover.reals import PRECISIONS, Ends, Number, Real, ends

FEW = 8
"""Up to this many different κ, each is computed."""

_SHARE = 1024


def bracketed_mean(counts: Mapping[Fraction, int], drop: Callable[[Fraction], Number]) -> Real:
    """An enclosure that is within 1/1024 at first, and takes every κ if that does not decide."""
    kappas, known, count = sorted(counts), cache(drop), sum(counts.values())
    weights = [mpq(counts[kappa], count) for kappa in kappas]

    def enclosure(bits: int) -> Ends:
        def at(k: int) -> Ends:
            return ends(known(kappas[k]), bits)

        terms, gaps = [(k, *at(k)) for k in {0, len(kappas) - 1}], [(0, len(kappas) - 1)]
        for first, last in gaps:
            a, b, (low, high), far = mpq(kappas[first]), mpq(kappas[last]), at(first), at(last)[0]
            if bits <= PRECISIONS[1] and (high / a - far / b) * _SHARE <= far / b:
                for k in range(first + 1, last):
                    kappa = mpq(kappas[k])
                    terms.append((k, low + (far - low) * (kappa - a) / (b - a), high * kappa / a))
            elif last - first > 1:
                middle = (first + last) // 2
                terms.append((middle, *at(middle)))
                gaps += [(first, middle), (middle, last)]
        return sum(weights[k] * t for k, t, _ in terms), sum(weights[k] * t for k, _, t in terms)

    return Real(enclosure)
