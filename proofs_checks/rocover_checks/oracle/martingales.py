"""A test for coins whose biases depend on the past, valid at every sample size.

Let X_k have conditional mean q_k and variance v_k, with |X_k − q_k| ≤ 1. For S = Σ(X_k − q_k),
V = Σv_k and λ > 0, exp(±λS − (e^λ − 1 − λ)V) is a supermartingale (Bennett, Freedman). By
Markov's inequality it ends at 1/α or more with probability at most α. A union bound covers both
signs and a fixed grid of λ.
"""

from dataclasses import dataclass
from fractions import Fraction

from rocover.reals import at_most, exp, ln

UNIT = 1 << 48
"""Means are integers in this unit, rounded outward, so that sums stay short."""

LAMBDAS = tuple(Fraction(8, 2**k) for k in range(14))


@dataclass
class CoinCount:
    """Σ X_k, bounds on Σ q_k in ``UNIT``, and an upper bound on V in ``UNIT`` squared."""

    count: int = 0
    seen: int = 0
    low: int = 0
    high: int = 0
    variance: int = 0

    def add(self, seen: int, low: int, high: int) -> None:
        """One X = ⌊q⌋ + Bernoulli(q − ⌊q⌋), where low ≤ q·UNIT ≤ high."""
        self.count += 1
        self.seen += seen
        self.low += low
        self.high += high
        if low // UNIT == high // UNIT:
            nearest_half = min(max(UNIT // 2, low % UNIT), high % UNIT)
            self.variance += nearest_half * (UNIT - nearest_half)
        else:
            self.variance += min(high - low, UNIT // 4) * UNIT

    @property
    def mean(self) -> float:
        """Σ q_k, to two decimal places or three digits, for a report."""
        mean = (self.low + self.high) / (2 * UNIT)
        return round(mean, 2) if mean >= 1 else float(f"{mean:.3g}")

    @property
    def excess(self) -> Fraction:
        """A lower bound on |S|."""
        return Fraction(max(self.seen * UNIT - self.high, self.low - self.seen * UNIT, 0), UNIT)

    @property
    def surprise(self) -> Fraction:
        """S²/(V + 1), which ranks failures in a report and decides nothing."""
        return self.excess**2 / (Fraction(self.variance, UNIT**2) + 1)

    def rejects(self, level: Fraction) -> bool | None:
        """Whether the test rejects at this false-alarm rate; ``None`` if enclosures overlap."""
        variance, threshold = Fraction(self.variance, UNIT**2), ln(2 * len(LAMBDAS) / level)
        answers = {
            at_most(threshold, rate * self.excess - (exp(rate) - 1 - rate) * variance)
            for rate in LAMBDAS
        }
        return True if True in answers else None if None in answers else False


def mean_rejects(gap: Fraction, width: Fraction, runs: int, level: Fraction) -> bool | None:
    """Hoeffding's test of a mean of independent values in an interval of that ``width``."""
    return gap > 0 and at_most(ln(2 / level) * width**2, 2 * runs * gap**2)
