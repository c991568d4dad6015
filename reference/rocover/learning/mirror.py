"""Mirror ascent with the entropy regulariser on the scaled simplex (Appendix A).

It works in x_i = c_i·p_i/Est (§A.3). A resource of cost 0 keeps x_i = p_i = 0.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache

from rocover.learning.projection import project
from rocover.learning.protocol import Region
from rocover.rationals import HALF, ONE, ZERO, Sparse, Vector
from rocover.reals import exp, floor

ETA = HALF
"""η, the step size."""


def prod_factor(g: Fraction) -> Fraction:
    """1 + ηg."""
    return 1 + ETA * g


@lru_cache(maxsize=4096)
def omd_factor(g: Fraction) -> Fraction:
    """e^{ηg} rounded down to 64 binary places, but never below 1 + ηg."""
    return max(prod_factor(g), Fraction(floor(exp(ETA * g) * 2**64), 2**64))


def caps_of(region: Region) -> Vector:
    """Upper bounds on x. The box p ≤ 1 is x_i ≤ c_i/Est; without it Σx ≤ 1 is the only bound."""
    if region.budget == 0:
        return [ZERO] * len(region.costs)
    return [cost / region.budget if region.boxed else ONE for cost in region.costs]


@dataclass(frozen=True)
class MirrorAscent:
    """Multiply x_i by ``factor(g_i)``, then project.

    The regret bound holds for every factor between 1 + ηg and e^{ηg}.
    """

    factor: Callable[[Fraction], Fraction]

    def start(self, region: Region, /) -> MirrorState:
        """The projection of the uniform point on the d resources of positive cost."""
        d = sum(cost > 0 for cost in region.costs)
        uniform = [Fraction(1, d) if cost > 0 else ZERO for cost in region.costs]
        return MirrorState(self, region, self.project(uniform, region))

    def project(self, x: Vector, region: Region) -> tuple[Fraction, ...]:
        """The KL projection onto the region, in x."""
        return project(x, caps_of(region))


@dataclass(frozen=True)
class MirrorState:
    """The iterate x of one run of mirror ascent."""

    learner: MirrorAscent = field(repr=False)
    region: Region = field(repr=False)
    x: tuple[Fraction, ...]

    @cached_property
    def weights(self) -> tuple[Fraction, ...]:
        """p_i = x_i·Est/c_i."""
        pairs = zip(self.x, self.region.costs, strict=True)
        return tuple(x * (self.region.budget / cost) if cost else ZERO for x, cost in pairs)

    def update(self, supergradient: Sparse, /) -> MirrorState:
        """One round, on the scaled gradient g_i = G_i·Est/c_i."""
        if not supergradient:
            return self
        x = list(self.x)
        for i, slope in supergradient.items():
            if cost := self.region.costs[i]:
                x[i] *= self.learner.factor(slope * self.region.budget / cost)
        return MirrorState(self.learner, self.region, self.learner.project(x, self.region))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Hashing a fraction costs a modular inverse, so it is done once."""
        return hash(self.x)


LEARNERS = {"omd": MirrorAscent(omd_factor), "prod": MirrorAscent(prod_factor)}
