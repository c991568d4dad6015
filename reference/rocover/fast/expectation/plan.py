"""The first pass: which states are reachable, and over which denominators."""

import math
from collections import defaultdict
from fractions import Fraction
from typing import TypeAlias, cast

from gmpy2 import lcm, mpz

from rocover.algorithm import Algorithm
from rocover.fast.expectation.limits import OPTIMUM, superlinear
from rocover.fast.expectation.needs.base import Move, Needs
from rocover.fast.expectation.nodes import Node, Route, Unseen
from rocover.fast.expectation.numbers import Integer, Ratio
from rocover.fast.expectation.points import Point, Simplex
from rocover.learning.mirror import MirrorAscent

_Routes: TypeAlias = dict[tuple[Point, Ratio, Point, Unseen], Route]


class Plan:
    """The ``nodes`` of one configured algorithm, each after all that lead to it."""

    def __init__(self, algorithm: Algorithm, needs: Needs) -> None:
        self.algorithm, self.learner = algorithm, cast(MirrorAscent, algorithm.learner)
        self.needs, self.meter = needs, needs.meter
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
            nodes = self._layers.pop(layer).values()
            self._count_optima({node.unseen for node in nodes if node.unseen})
            for node in nodes:
                self._explore(node, layer)
            self.nodes += nodes

    def arrivals(self, node: Node, state: int) -> list[tuple[Move, int]]:
        """The equally likely next arrivals, each with the state after its Backup."""
        active = self.needs.arrivals(state)
        if node.unseen is None:
            return active
        needs = self.needs
        idle = [e for e in node.unseen if not state & needs.fields[e]]
        return active + [(needs.idle[e], needs.without(e, state)) for e in idle]

    def _explore(self, node: Node, layer: int) -> None:
        """Follow the routes that stay until they lead nowhere, and then those that leave."""
        routes: _Routes = {}
        leaving: dict[Route, set[int]] = defaultdict(set)
        states, all_picks = node.states.copy(), set()
        while states:
            self.meter.foresee(len(states) * len(self.needs.fields))
            staying: dict[Route, set[int]] = defaultdict(set)
            picks = set()
            for state in states:
                arrivals = self.arrivals(node, state)
                picks.add(len(arrivals))
                node.passes += len(arrivals)
                for move, after in arrivals:
                    if (route := node.routes.get(move)) is None:
                        route = node.routes[move] = self._route(node, move, routes)
                    if after := after & route.mask:
                        (staying if route.stays else leaving)[route].add(after)
                if node.passes >> 16 != (node.passes - len(arrivals)) >> 16:
                    node.count(self.meter, self.slots)
            all_picks |= picks
            states, factor = set(), mpz(1)
            for route, before in staying.items():
                reached, denominator = self._toss(route, before, node)
                states |= reached
                factor = lcm(factor, denominator)
            if staying:
                node.denominator *= factor * math.lcm(*picks)
            node.states |= states
            node.count(self.meter, self.slots)
        node.denominator *= math.lcm(*all_picks)
        masses = len(node.states) + 2 * len(node.routes) + sum(map(len, leaving.values()))
        self.meter.foresee(0, masses * self.slots * node.denominator.bit_length())
        self.meter.commit(2 * superlinear(node.denominator.bit_length()))
        for route, before in leaving.items():
            self._leave(node, route, before, layer)

    def _leave(self, node: Node, route: Route, before: set[int], layer: int) -> None:
        route.target = target = self._node(layer, route.learned, route.unseen)
        reached, denominator = self._toss(route, before, target)
        target.states |= reached
        denominator *= node.denominator
        self.meter.spend(superlinear(denominator.bit_length() + target.denominator.bit_length()))
        target.denominator = lcm(target.denominator, denominator)
        target.count(self.meter, self.slots)

    def _route(self, node: Node, move: Move, known: _Routes) -> Route:
        point, unseen = node.point, node.unseen
        self.meter.spend(20, bits=4096 + 256 * len(unseen or ()))
        if unseen is not None:
            rule, unseen = self.algorithm.est_rule, unseen - {move.element}
            est = rule.revise(point.simplex.est, unseen)
            if est != point.simplex.est:
                point = self._simplex(est).start
            if rule.is_final(est):
                unseen = None
        key = point, move.kappa, point.simplex.learned(point, move), unseen
        if key not in known:
            stays = node.unseen is None and key[2] is node.point
            known[key] = Route(*key, stays, self.needs.lasting if unseen is None else -1)
            point.rates(move.kappa)  # so that the meter has counted them
        return known[key]

    def _toss(self, route: Route, states: set[int], target: Node) -> tuple[set[int], Integer]:
        """Where Sampling can take ``states``, and a denominator for every chance on the way."""
        needs, live, dead = self.needs, mpz(1), mpz(1)
        target.inflows += len(states)
        for i, rate in enumerate(route.point.rates(route.kappa) if route.kappa else ()):
            if rate >= 1:
                states = set(needs.bought(states, i, int(rate.numerator // rate.denominator)))
                route.coins.add(i)
            before = list(states)
            if rate.denominator > 1 and (after := needs.bought(before, i)) != before:
                states.update(after)
                route.coins.add(i)
                live *= rate.denominator
                target.passes += len(before)
            elif self.slots > 1:
                dead = lcm(dead, rate.denominator)
            self.meter.spend(1 + len(before) * needs.weight // 2)
            bits = len(states) * (self.slots * live.bit_length() + needs.bits)
            self.meter.foresee(len(states) * len(needs.fields) * needs.weight, bits)
        states.discard(0)
        return states, live * dead

    def _count_optima(self, layer: set[frozenset[int]]) -> None:
        """Count the prefixes that follow a layer before any of them is solved."""
        prefixes: set[frozenset[int]] = set()
        for unseen in layer:
            self.meter.foresee(OPTIMUM * max(len(prefixes), len(unseen)), 256 * len(unseen) ** 2)
            prefixes.update(unseen - {element} for element in unseen)
        self.meter.spend(OPTIMUM * len(prefixes))

    def _node(self, layer: int, point: Point, unseen: Unseen) -> Node:
        """The node that follows ``layer``. Layers count arrivals, and then rounds that move x."""
        size = self.algorithm.problem.size
        nodes = self._layers[max(layer + 1, size) if unseen is None else size - len(unseen)]
        if (point, unseen) not in nodes:
            nodes[point, unseen] = Node(point, unseen, mpz(1))
        return nodes[point, unseen]

    def _simplex(self, est: Fraction) -> Simplex:
        if est not in self._simplices:
            self._simplices[est] = Simplex(self.needs, est, self.algorithm.boxed, self.learner)
        return self._simplices[est]
