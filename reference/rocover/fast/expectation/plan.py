"""The first pass: which states are reachable, and how long their probabilities are.

A node is a point of the learner with every state of the needs that can meet it. The learner does
not see the coins, so nodes are few and the coins of one route are tossed for all its states at once.
"""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from gmpy2 import lcm, mpz

from rocover.algorithm import Algorithm
from rocover.expectation.limits import Budget
from rocover.fast.expectation.needs.base import Move, Needs
from rocover.fast.expectation.numbers import Integer, Ratio
from rocover.fast.expectation.points import Point, Simplex
from rocover.learning.mirror import MirrorAscent

Unseen: TypeAlias = frozenset[int] | None
"""The elements yet to arrive, while an idle one can still change Est; after that ``None``."""


@dataclass(eq=False, slots=True)
class Route:
    """The arrivals at a node that sample at the same ``rates`` and lead to the same node."""

    point: Point  # after any doubling of Est
    kappa: Ratio
    learned: Point
    unseen: Unseen
    stays: bool
    target: Node | None = None  # None if the route stays, or leaves nothing to do
    coins: list[int] = field(default_factory=list)  # those that can change a state


@dataclass(eq=False, slots=True)
class Node:
    """Every probability at the node is a whole multiple of ``picks``/``denominator``."""

    point: Point
    unseen: Unseen
    states: set[int] = field(default_factory=set)
    routes: dict[Move, Route] = field(default_factory=dict)
    denominator: Integer = mpz(1)
    work: int = 0


class Plan:
    """The nodes of one configured algorithm, each after all that lead to it."""

    def __init__(
        self, algorithm: Algorithm, learner: MirrorAscent, needs: Needs, budget: Budget
    ) -> None:
        self.algorithm, self.learner, self.needs, self.budget = algorithm, learner, needs, budget
        self.slots = 1 if algorithm.problem.repeatable else 1 + len(needs.costs)
        self.nodes: list[Node] = []
        self._simplices: dict[Fraction, Simplex] = {}
        self._layers: dict[int, dict[tuple[Point, Unseen], Node]] = defaultdict(dict)
        rule, everyone = algorithm.est_rule, frozenset(range(algorithm.problem.size))
        if needs.start:
            unseen = None if rule.is_final(rule.first) else everyone
            self._node(-1, self._simplex(rule.first).start, unseen).states.add(needs.start)
        while self._layers:
            layer = min(self._layers)
            for node in self._layers.pop(layer).values():
                self._explore(node, layer)
                self.nodes.append(node)
                node.work *= 1 + self.slots * node.denominator.bit_length() // 4096
                budget.commit(node.work)

    def arrivals(self, node: Node, state: int) -> list[tuple[Move, int]]:
        """The equally likely next arrivals, each with the state after its Backup."""
        active = self.needs.arrivals(state)
        if node.unseen is None:
            return active
        fields, idle = self.needs.fields, self.needs.idle
        return active + [(idle[e], state) for e in node.unseen if not state & fields[e]]

    def _explore(self, node: Node, layer: int) -> None:
        routes: dict[tuple[Point, Ratio, Point, Unseen], Route] = {}
        entering: dict[Route, set[int]] = defaultdict(set)
        states, counts = node.states.copy(), set()
        while states:
            staying: dict[Route, set[int]] = defaultdict(set)
            picks = set()
            for state in states:
                arrivals = self.arrivals(node, state)
                picks.add(len(arrivals))
                node.work += len(arrivals)
                for move, after in arrivals:
                    if (route := node.routes.get(move)) is None:
                        route = node.routes[move] = self._route(node, move, routes)
                    if after:
                        (staying if route.stays else entering)[route].add(after)
            counts |= picks
            states, factor = set(), mpz(1)
            for route, before in staying.items():
                reached, denominator = self._toss(node, route, before)
                states |= reached
                factor = lcm(factor, denominator)
            if staying:
                node.denominator *= factor * math.lcm(*picks)
            node.states |= states
        node.denominator *= math.lcm(*counts)
        for route, before in entering.items():
            reached, denominator = self._toss(node, route, before)
            if reached:
                route.target = target = self._node(layer, route.learned, route.unseen)
                target.states |= reached
                target.denominator = lcm(target.denominator, node.denominator * denominator)

    def _route(
        self, node: Node, move: Move, known: dict[tuple[Point, Ratio, Point, Unseen], Route]
    ) -> Route:
        point, unseen = node.point, node.unseen
        if unseen is not None:
            rule, unseen = self.algorithm.est_rule, unseen - {move.element}
            est = rule.revise(point.simplex.est, unseen)
            if est != point.simplex.est:
                point = self._simplex(est).start
            if rule.is_final(est):
                unseen = None
        key = point, move.kappa, point.simplex.learned(point, move), unseen
        if key not in known:
            known[key] = Route(*key, stays=node.unseen is None and key[2] is node.point)
        return known[key]

    def _toss(self, node: Node, route: Route, states: set[int]) -> tuple[set[int], Integer]:
        """Where Sampling can take ``states``, and a denominator for every chance on the way."""
        live, dead = mpz(1), mpz(1)
        for i, rate in enumerate(route.point.rates(route.kappa)):
            before, changes = list(states), False
            if rate >= 1:
                before = self.needs.bought(before, i, int(rate.numerator // rate.denominator))
                changes = True
                states = set(before)
            if rate.denominator > 1 and (after := self.needs.bought(before, i)) != before:
                states.update(after)
                changes = True
                live *= rate.denominator
            elif not self.algorithm.problem.repeatable:
                dead = lcm(dead, rate.denominator)
            if changes:
                node.work += len(before)
                if i not in route.coins:
                    route.coins.append(i)
        states.discard(0)
        return states, live * dead

    def _node(self, layer: int, point: Point, unseen: Unseen) -> Node:
        """The node that follows ``layer``. Layers count arrivals, and then rounds that move x."""
        size = self.algorithm.problem.size
        nodes = self._layers[max(layer + 1, size) if unseen is None else size - len(unseen)]
        if (point, unseen) not in nodes:
            nodes[point, unseen] = Node(point, unseen)
        return nodes[point, unseen]

    def _simplex(self, est: Fraction) -> Simplex:
        if est not in self._simplices:
            boxed, factor = self.algorithm.boxed, self.learner.factor
            self._simplices[est] = Simplex(self.needs.costs, est, boxed, factor)
        return self._simplices[est]
