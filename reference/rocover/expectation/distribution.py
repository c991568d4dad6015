"""The law of the cost."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from gmpy2 import lcm, mpq, mpz

from rocover.offline.gmp import to_fraction
from rocover.showing import Shown, number


@dataclass(frozen=True, repr=False)
class Distribution(Shown):
    """``probabilities`` maps each cost that can occur, in rising order, to its probability."""

    probabilities: dict[Fraction, Fraction]

    @cached_property
    def mean(self) -> Fraction:
        """The expected cost."""
        return to_fraction(self._moment(1))

    @cached_property
    def variance(self) -> Fraction:
        """E cost² − (E cost)²."""
        return to_fraction(self._moment(2) - mpq(self.mean) ** 2)

    def _moment(self, power: int) -> mpq:
        """In GMP and over one denominator, since a probability can have a million digits."""
        law = [
            (mpq(cost), mpz(p.numerator), mpz(p.denominator))
            for cost, p in self.probabilities.items()
        ]
        common = mpz(1)
        for _, _, bottom in law:
            if common % bottom:
                common = lcm(common, bottom)
        return sum(cost**power * (top * (common // bottom)) for cost, top, bottom in law) / common

    def _facts(self, width: int, /) -> Mapping[str, str]:
        costs = list(self.probabilities)
        return {
            "mean": number(self.mean),
            "variance": number(self.variance),
            "costs": f"{len(costs):,} from {number(costs[0])} to {number(costs[-1])}",
        }
