"""Clearing most comparisons of a wide step at once, in doubles with a bound on their error.

A screen never finds a fault. It returns the resources that it could not clear, and exact
arithmetic judges those.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from rocover import Purchase
from rocover_checks.oracle.margins import SMALL_WEIGHT, Margin, Written

Floats: TypeAlias = NDArray[np.float64]

ERROR = 2.0**-46
"""More than the relative error of the few operations in doubles behind any number here."""

UNDERFLOW = 2.0**-1000


@dataclass(frozen=True)
class Shadow:
    """Rationals of any size, as mantissa·2^exponent."""

    mantissas: Floats
    exponents: NDArray[np.int64]

    @staticmethod
    def of(values: Iterable[mpq]) -> Shadow:
        """The nearest to ``values``."""
        pairs = np.array([_split(value) for value in values]).reshape(-1, 2)
        return Shadow(pairs[:, 0].copy(), pairs[:, 1].astype(np.int64))

    def changed(self, values: Mapping[int, mpq]) -> Shadow:
        """A copy with some entries replaced."""
        mantissas, exponents = self.mantissas.copy(), self.exponents.copy()
        for i, value in values.items():
            mantissas[i], exponents[i] = _split(value)
        return Shadow(mantissas, exponents)

    def scaled(self, factor: mpq) -> Floats:
        """Each entry times ``factor``."""
        mantissa, exponent = _split(factor)
        with np.errstate(all="ignore"):
            return np.ldexp(self.mantissas * mantissa, (self.exponents + exponent).astype(np.intc))


def _split(value: mpq) -> tuple[float, int]:
    exponent = value.numerator.bit_length() - value.denominator.bit_length()
    if abs(exponent) <= 400:
        return float(value), 0
    return float(value / mpq(2) ** exponent), exponent


def as_floats(numbers: Iterable[Written]) -> Floats:
    """The nearest doubles. A number beyond their range becomes NaN, which no screen clears."""
    try:
        return np.array(numbers, float)
    except OverflowError:
        return np.array([float(x) if -(2**1000) < x < 2**1000 else np.nan for x in numbers])


def dense(purchase: Purchase, resources: int) -> Floats:
    """The copies of every resource."""
    copies = np.zeros(resources)
    copies[list(purchase)] = as_floats(list(purchase.values()))
    return copies


def doubtful_weights(weights: Floats, written: Sequence[Written], margin: Margin) -> list[int]:
    """The resources whose written weight may be out of tolerance."""
    with np.errstate(all="ignore"):
        allowed = (float(margin.slack) - ERROR) * np.maximum(weights, float(SMALL_WEIGHT))
        return _where(~(np.abs(as_floats(written) - weights) < allowed))


def doubtful_draws(rates: Floats, sampled: Purchase, uniforms: Sequence[float] | None) -> list[int]:
    """The resources whose draw may not be ⌈q − u⌉, or without uniforms neither ⌊q⌋ nor ⌈q⌉."""
    copies = dense(sampled, len(rates))
    above, below = (1.0, 0.0) if uniforms is None else (np.array(uniforms),) * 2
    with np.errstate(all="ignore"):
        enough = rates * (1 + ERROR) + UNDERFLOW < copies + above
        return _where(~(enough & (copies - 1 + below < rates * (1 - ERROR) - UNDERFLOW)))


def rate_bounds(rates: Sequence[Floats], margin: Margin) -> tuple[Floats, Floats]:
    """Bounds on the program's own q in every branch, if its κ, p and Est are within tolerance."""
    with np.errstate(all="ignore"):
        low, high = np.minimum.reduce(rates), np.maximum.reduce(rates)
        error = (3 * float(margin.slack) + ERROR) * np.maximum(high, float(SMALL_WEIGHT))
        return np.maximum(low - error, 0), high + error


def _where(marked: NDArray[np.bool_]) -> list[int]:
    found: list[int] = np.flatnonzero(marked).tolist()
    return found
