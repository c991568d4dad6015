"""Faults in mirror ascent and its projection."""

from fractions import Fraction
from typing import Any

from rocover import Region, SetCover
from rocover.learning.mirror import MirrorAscent, MirrorState, caps_of, prod_factor
from rocover.learning.projection import project
from rocover.rationals import ONE, Vector
from rocover_checks.faults import fault
from rocover_checks.faults.fault import Fault
from rocover_checks.states.families import on

_CAP_BINDS = on(SetCover([1, 4, 4], [[0], [1], [1, 2]]))


class _NoProjection(MirrorAscent):
    def project(self, x: Vector, region: Region) -> tuple[Fraction, ...]:
        return tuple(x)


class _NoCaps(MirrorAscent):
    def project(self, x: Vector, region: Region) -> tuple[Fraction, ...]:
        return project(x, [ONE] * len(x))


class _ScaleThenClip(MirrorAscent):
    def project(self, x: Vector, region: Region) -> tuple[Fraction, ...]:
        return tuple(map(min, caps_of(region), project(x, [ONE] * len(x))))


class _UnscaledState(MirrorState):
    def update(self, supergradient: Any, /) -> MirrorState:
        costs, budget = self.region.costs, self.region.budget
        moved = super().update({i: g * costs[i] / budget for i, g in supergradient.items()})
        return _UnscaledState(self.learner, self.region, moved.x)


class _Unscaled(MirrorAscent):
    def start(self, region: Region, /) -> MirrorState:
        return _UnscaledState(self, region, super().start(region).x)


NO_PROJECTION = Fault(
    "no-projection",
    "the update is not projected",
    (fault.STAR,),
    learner=_NoProjection(prod_factor),
)
NO_CAPS = Fault(
    "no-caps", "the projection ignores p ≤ 1", (_CAP_BINDS,), learner=_NoCaps(prod_factor)
)
SCALE_THEN_CLIP = Fault(
    "scale-then-clip",
    "the projection rescales once, then clips",
    (_CAP_BINDS,),
    learner=_ScaleThenClip(prod_factor),
)
UNSCALED_GRADIENT = Fault(
    "unscaled-gradient",
    "the update uses G, not G·Est/c",
    (_CAP_BINDS,),
    learner=_Unscaled(prod_factor),
)
DESCENT = Fault(
    "descent",
    "the update moves against the gradient",
    (fault.STAR, fault.LONG_RUN),
    learner=MirrorAscent(lambda g: 1 / prod_factor(g)),
)
LONG_STEP = Fault(
    "long-step",
    "the step size is 8, not 1/2",
    (fault.STAR,),
    learner=MirrorAscent(lambda g: 1 + 8 * g),
)
