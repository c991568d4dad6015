"""The reachable states, merged, each with its probability and the cost of its step."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from operator import mul
from typing import TypeAlias

from gmpy2 import mpq, unpack

from rocover.algorithm import Algorithm
from rocover.fast.census.holders import holders
from rocover.fast.census.watched import Watched
from rocover.fast.expectation.flow import Flow
from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs import NEEDS
from rocover.fast.expectation.needs.base import Move
from rocover.fast.expectation.nodes import Node, Unseen
from rocover.fast.expectation.numbers import Integer, Ratio, balanced_sum
from rocover.fast.expectation.plan import Plan
from rocover.fast.expectation.points import Point
from rocover.problems.protocol import Holdings

Key: TypeAlias = tuple[Point, Unseen, int]


@dataclass(eq=False, slots=True)
class Place:
    """All the states with one point of the learner and the same needs. ``owned`` is one of them."""

    node: Node
    state: int
    owned: Holdings
    arrivals: list[tuple[Move, int]]
    probability: Ratio = 0
    spent: Ratio = 0  # the probability times the mean cost of the step


def plan_for_census(algorithm: Algorithm, meter: Meter) -> Plan:
    """The plan of a supported algorithm, with the arrivals that cost nothing left in."""
    problem, rule = algorithm.problem, algorithm.est_rule
    needs = NEEDS[type(problem)](problem, meter)
    needs.start |= needs.free
    return Plan(algorithm, needs if rule.is_final(rule.first) else Watched(problem, needs))


class Census:
    """The ``places`` of a plan, each after those that lead to it."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._masses: list[tuple[Integer, list[tuple[Place, Integer]]]] = []
        self._price = cache(self._price_unless_drawn)
        owned = holders(plan)
        places: dict[Key, Place] = {}
        for node, masses in Flow(plan).masses():
            self._masses.append((node.denominator, []))
            for state, mass in masses.items():
                if (key := (node.point, node.unseen, state)) not in places:
                    places[key] = Place(node, state, owned[node][state], plan.arrivals(node, state))
                self._add(places[key], node, *unpack(mass, node.denominator.bit_length()))
        order = sorted(places, key=lambda key: (len(key[1] or ()), key[2]), reverse=True)
        self.places = {key: places[key] for key in order}

    def expected(self, values: Mapping[Place, Ratio]) -> Ratio:
        """The sum of probability times value, over the places that have a value."""

        def by_node() -> Iterator[Ratio]:
            for denominator, masses in self._masses:
                terms = [mass * values[place] for place, mass in masses if place in values]
                yield sum(terms, mpq(0)) / denominator

        return balanced_sum(by_node())

    def _add(self, place: Place, node: Node, chance: Integer, *unowned: Integer) -> None:
        price, kappas = mpq(0), dict[Point, Ratio]()
        for move, _ in place.arrivals:
            point = node.routes[move].point
            price += self._price(point, move)
            kappas[point] = kappas.get(point, 0) + move.kappa
        spent = chance * price
        for point, kappa in kappas.items():
            spent += kappa / point.whole * sum(map(mul, unowned, point.shares))
        place.probability += mpq(chance, node.denominator)
        place.spent += spent / (len(place.arrivals) * node.denominator)
        self._masses[-1][1].append((place, chance))

    def _price_unless_drawn(self, point: Point, move: Move) -> Ratio:
        """The mean cost of an arrival, less κ·x_i for each 0/1 resource that is unowned before."""
        repeatable = self.plan.algorithm.problem.repeatable
        shares = sum(point.shares) if repeatable else -sum(point.shares[i] for i in move.backup)
        return move.price_at(point.rates(move.kappa)) + move.kappa * shares / point.whole
