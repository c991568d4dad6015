"""The learner as the paper uses it: a black box that plays points of a scaled simplex."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from rocover.problems.plain import Costs, exact_costs
from rocover.rationals import Exact, Sparse, Vector, exact
from rocover.values import Each, along, flag


@dataclass(frozen=True, init=False)
class Region:
    """The points p ≥ 0 with ⟨costs,p⟩ ≤ budget, and p ≤ 1 if ``boxed``. The budget is Est."""

    costs: Vector
    budget: Fraction
    boxed: bool

    def __init__(self, costs: Each[Exact], budget: Exact, boxed: bool) -> None:
        if not isinstance(costs, Costs):
            costs = exact_costs(along(costs, "costs", "resource")[0], "resource")
        object.__setattr__(self, "costs", costs)
        object.__setattr__(self, "budget", exact(budget, "the budget"))
        object.__setattr__(self, "boxed", flag(boxed, "boxed"))


class LearnerState(Protocol):
    """A learner between two rounds. It is immutable and hashable, so that walks can merge it."""

    @property
    def weights(self) -> Vector:
        """p, the point played now."""

    def update(self, supergradient: Sparse, /) -> LearnerState:
        """The state after one round. Arrivals with κ = 0 have no gain and are not rounds."""


class Learner(Protocol):
    """An online convex optimiser."""

    def start(self, region: Region, /) -> LearnerState:
        """The state before the first round."""
