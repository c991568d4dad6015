"""The graph that the plan builds and the probability flows through.

A node is a point of the learner with every state of the needs that can meet it. The learner does
not see the coins, so nodes are few, and a route's coins are tossed for all its states at once.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

from rocover.fast.expectation.limits import Meter, linear, superlinear
from rocover.fast.expectation.needs.base import Move
from rocover.fast.expectation.numbers import Integer, Ratio
from rocover.fast.expectation.points import Point

Unseen: TypeAlias = frozenset[int] | None
"""The elements yet to arrive, while an idle one can still change Est; after that ``None``."""


@dataclass(eq=False, slots=True)
class Route:
    """The arrivals at a node that sample at the same rates and lead to the same node."""

    point: Point  # after any doubling of Est
    kappa: Ratio
    learned: Point
    unseen: Unseen
    stays: bool  # at this node, because the learner does not move
    mask: int  # the bits of a state that matter from here on
    target: Node | None = None  # None if the route stays, or leaves nothing to do
    coins: set[int] = field(default_factory=set)  # those that can change a state


@dataclass(eq=False, slots=True)
class Node:
    """Every probability met at the node is a whole multiple of 1/``denominator``."""

    point: Point
    unseen: Unseen
    denominator: Integer
    states: set[int] = field(default_factory=set)
    routes: dict[Move, Route] = field(default_factory=dict)
    passes: int = 0  # over a mass of this node, to split it or to add to it
    inflows: int = 0  # masses that are scaled up to this node's denominator
    counted: tuple[int, int] = (0, 0)  # the work and the memory that the meter has been told of

    def weight(self, slots: int) -> int:
        """What one pass over a mass counts as. A long rate makes a product slower."""
        rate_bits = self.point.whole.bit_length()
        return linear(slots * self.denominator.bit_length() * (1 + rate_bits // 512))

    def count(self, meter: Meter, slots: int) -> None:
        """Tell the meter what is now known of the second pass through this node."""
        bits = self.denominator.bit_length()
        work = (self.passes + len(self.states)) * self.weight(slots)
        work += self.inflows * slots * (2 + superlinear(bits) // 20) // 2
        memory = len(self.states) * (slots * bits + 1024)
        meter.commit(work - self.counted[0])
        meter.hold(memory - self.counted[1])
        self.counted = work, memory
