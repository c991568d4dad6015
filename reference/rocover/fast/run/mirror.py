"""Mirror ascent on unnormalised weights: p_i = values[i]/unit.

A round multiplies only the values in its row. The projection scales every other coordinate by one
θ ≤ 1, which is a change of ``unit`` and cannot push any of them over its cap.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from rocover.fast.run.draws import magnitude
from rocover.fast.run.factors import in_gmp
from rocover.fast.run.vectors import ScaledVector
from rocover.learning.mirror import MirrorAscent, MirrorState
from rocover.learning.protocol import Region
from rocover.rationals import Sparse, Vector


class ScaledAscent:
    """``learner`` on the resources that have these ``costs``."""

    def __init__(self, learner: MirrorAscent, costs: Vector) -> None:
        self.learner, self.factor = learner, in_gmp(learner)
        self._given = costs
        # Large instances have few different costs, and resources of one cost start alike.
        kinds: dict[tuple[int, int], int] = {}
        self._kinds = [kinds.setdefault(cost.as_integer_ratio(), len(kinds)) for cost in costs]
        self._prices = [mpq(*pair) for pair in kinds]
        self._counts = Counter(self._kinds)
        self.costs = [self._prices[kind] for kind in self._kinds]

    def __reduce__(self) -> tuple[object, ...]:
        return ScaledAscent, (self.learner, self._given)

    def start(self, region: Region, /) -> ScaledState:
        """p_i = Est/(d·c_i), or 1 where the box allows no more."""
        d = sum(count for kind, count in self._counts.items() if self._prices[kind])
        shares = [mpq(region.budget) / (d * cost) if cost else mpq(0) for cost in self._prices]
        if region.boxed:
            shares = [min(share, mpq(1)) for share in shares]
        mass = sum(n * self._prices[kind] * shares[kind] for kind, n in self._counts.items())
        magnitudes = np.array([magnitude(share) for share in shares], np.int64)[self._kinds]
        values = tuple(map(shares.__getitem__, self._kinds))
        return ScaledState(self, region, values, magnitudes, mpq(mass), mpq(1))


@dataclass(frozen=True, eq=False, repr=False)
class ScaledState:
    """The twin of a ``MirrorState``: it has the same attributes, and the two compare equal."""

    ascent: ScaledAscent
    region: Region
    values: tuple[mpq, ...]
    magnitudes: NDArray[np.int64]  # values[i] < 2^magnitudes[i]
    mass: mpq  # Σ c_i·values[i]
    unit: mpq

    @property
    def learner(self) -> MirrorAscent:
        """The learner whose iterate this is."""
        return self.ascent.learner

    @cached_property
    def weights(self) -> ScaledVector:
        """p."""
        return ScaledVector(self.values, 1 / self.unit)

    @cached_property
    def x(self) -> ScaledVector:
        """x_i = c_i·p_i/Est."""
        spent = tuple(c * value for c, value in zip(self.ascent.costs, self.values, strict=True))
        return ScaledVector(spent, 1 / (self.unit * mpq(self.region.budget or 1)))

    def update(self, supergradient: Sparse, /) -> ScaledState:
        """One round."""
        if not supergradient:
            return self
        costs, factor, est = self.ascent.costs, self.ascent.factor, mpq(self.region.budget)
        raised = {
            i: self.values[i] * factor(mpq(slope) * est / costs[i])
            for i, slope in supergradient.items()
            if costs[i]
        }
        mass = self.mass + sum(costs[i] * (value - self.values[i]) for i, value in raised.items())
        unit, mass, capped = self._project(raised, mass)
        raised |= dict.fromkeys(capped, unit)
        values, magnitudes = list(self.values), self.magnitudes.copy()
        for i, value in raised.items():
            values[i] = value
        magnitudes[list(raised)] = [magnitude(value) for value in raised.values()]
        return ScaledState(self.ascent, self.region, tuple(values), magnitudes, mass, unit)

    def _project(self, raised: Mapping[int, mpq], mass: mpq) -> tuple[mpq, mpq, list[int]]:
        """The unit and the mass after the projection, and the resources that end at p_i = 1."""
        costs, est, unit = self.ascent.costs, mpq(self.region.budget), self.unit
        over = [i for i, value in raised.items() if value > unit] if self.region.boxed else []
        clipped = mass - sum(costs[i] * (raised[i] - unit) for i in over)
        if clipped <= est * unit:
            return unit, clipped, over
        # Cap the largest first. Each cap lowers the unit, which may put the next one over.
        capped, left, unit = [], est, mass / est
        for i in sorted(over, key=raised.__getitem__, reverse=True):
            if raised[i] <= unit:
                break
            capped.append(i)
            mass, left = mass - costs[i] * raised[i], left - costs[i]
            unit = mass / left
        return unit, est * unit, capped

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MirrorState | ScaledState):
            return NotImplemented
        return (self.learner, self.region, self.x) == (other.learner, other.region, other.x)

    def __repr__(self) -> str:
        return f"<the learner's point: {len(self.values):,} weights>"

    def __hash__(self) -> int:
        return hash(self.x)
