"""Mirror ascent with the entropy regulariser on the scaled simplex (Appendix A).

It works in x_i = c_i·p_i/Est (§A.3). A resource of cost 0 keeps x_i = p_i = 0.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias

from rocover.errors import InputError
from rocover.learning.projection import project
from rocover.learning.protocol import Region
from rocover.rationals import HALF, ONE, ZERO, Exact, Vector, exact, shown, signed
from rocover.reals import exp, floor
from rocover.values import Axis, Each

ETA = HALF
"""η, the step size, unless another is given."""

LearnerName: TypeAlias = Literal["omd", "prod"]
Factor: TypeAlias = Callable[[Fraction], Fraction]


def prod_factor(g: Fraction, eta: Fraction = ETA) -> Fraction:
    """1 + ηg."""
    return 1 + eta * g


@lru_cache(maxsize=4096)
def omd_factor(g: Fraction, eta: Fraction = ETA) -> Fraction:
    """e^{ηg} rounded down to 64 binary places, but never below 1 + ηg."""
    return max(prod_factor(g, eta), Fraction(floor(exp(eta * g) * 2**64), 2**64))


def unit_factor(g: Fraction) -> Fraction:
    """1, so that nothing is learned."""
    return ONE


FACTORS: dict[LearnerName, Callable[[Fraction, Fraction], Fraction]] = {
    "omd": omd_factor,
    "prod": prod_factor,
}


def step_size(given: object) -> Fraction:
    """``given`` as η."""
    eta = exact(given, "eta")
    if not 0 < eta < 1:
        raise InputError(f"eta is {shown(eta)}; give a step size above 0 and below 1")
    return eta


def caps_of(region: Region) -> Vector:
    """Upper bounds on x. The box p ≤ 1 is x_i ≤ c_i/Est; without it Σx ≤ 1 is the only bound."""
    if region.budget == 0:
        return [ZERO] * len(region.costs)
    return [cost / region.budget if region.boxed else ONE for cost in region.costs]


@dataclass(frozen=True, init=False)
class MirrorAscent:
    """Multiply x_i by r(g_i), then project. ``eta`` is the step size η, a rational in (0, 1).

    ``rule`` names r, or is r itself. The regret bound holds for every r from 1 + ηg to e^{ηg}.
    """

    rule: LearnerName | Factor
    eta: Fraction

    def __init__(self, rule: LearnerName | Factor = "omd", eta: Exact = ETA) -> None:
        if not callable(rule) and not (isinstance(rule, str) and rule in FACTORS):
            raise InputError(f"unknown learner {shown(rule)}; choose {' or '.join(FACTORS)}")
        object.__setattr__(self, "rule", rule if callable(rule) else str(rule))
        object.__setattr__(self, "eta", step_size(eta))

    def factor(self, g: Fraction) -> Fraction:
        """r(g)."""
        r = self.rule(g) if callable(self.rule) else FACTORS[self.rule](g, self.eta)
        return exact(r, "the learner's factor r(g)")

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

    def update(self, supergradient: Each[Exact], /) -> MirrorState:
        """One round, on the scaled gradient g_i = G_i·Est/c_i. G is a full list, or by index."""
        slopes = list(Axis("resource", len(self.x)).some(supergradient, "the supergradient"))
        if not slopes:
            return self
        x = list(self.x)
        for i, given in slopes:
            slope = signed(given, "an entry of the supergradient")
            if cost := self.region.costs[i]:
                x[i] *= self.learner.factor(slope * self.region.budget / cost)
        return MirrorState(self.learner, self.region, self.learner.project(x, self.region))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Hashing a fraction costs a modular inverse, so it is done once."""
        return hash(self.x)


LEARNERS: dict[str, MirrorAscent] = {name: MirrorAscent(name) for name in FACTORS}

NO_LEARNING = MirrorAscent(unit_factor)
"""The baseline that stays at mirror ascent's first point."""
