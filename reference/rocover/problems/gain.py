"""Gain functions: what the learner maximises."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from rocover.problems.plain import are_plain, plain_terms
from rocover.rationals import ONE, ZERO, Sparse, Vector, signed
from rocover.vectors import weighted_sum


class Gain(Protocol):
    """A concave function of the sampling weights p. It must be hashable."""

    def __call__(self, p: Vector, /) -> Fraction:
        """The value at ``p``."""

    def supergradient(self, p: Vector, /) -> Sparse:
        """A supergradient at ``p``, by resource. Resources left out have 0."""


@dataclass(frozen=True)
class CappedGain:
    """scale·min(cap, Σ a_i·p_i) over the ``terms`` (i, a_i): the shape of the paper's gains."""

    scale: Fraction
    cap: Fraction
    terms: tuple[tuple[int, Fraction], ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "scale", signed(self.scale, "a gain's scale"))
        object.__setattr__(self, "cap", signed(self.cap, "a gain's cap"))
        if type(self.terms) is not tuple or not are_plain(self.terms):
            object.__setattr__(self, "terms", tuple(plain_terms(self.terms, "a gain")))

    def coverage(self, p: Vector) -> Fraction:
        """The sum inside the ``min``."""
        return weighted_sum(p, self.terms)

    def __call__(self, p: Vector, /) -> Fraction:
        return self.scale * min(self.cap, self.coverage(p))

    def supergradient(self, p: Vector, /) -> Sparse:
        """The gradient below the cap, and 0 from the kink on."""
        if self.coverage(p) >= self.cap:
            return {}
        return {i: self.scale if a is ONE else self.scale * a for i, a in self.terms}


NO_GAIN = CappedGain(ZERO, ZERO, ())
