"""The law of the cost, by a flow through the plan that also follows what is owned and paid.

Linearity is no help here, so a node holds up to 2^m masses for each state of the needs. Coins are
still tossed one at a time for all of them, and probabilities are still integers.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import TypeAlias

import gmpy2
from gmpy2 import divexact, mpq, mpz

from rocover.fast.expectation.limits import Meter, linear, superlinear
from rocover.fast.expectation.needs.base import Move
from rocover.fast.expectation.nodes import Node, Route
from rocover.fast.expectation.numbers import Integer, balanced_sum
from rocover.fast.expectation.plan import Plan
from rocover.offline.gmp import to_fraction

Key: TypeAlias = tuple[int, int, int, bool]
"""The needs; a bit for each 0/1 resource bought; the sum paid, in units; and whether a draw can
still lower the arriving element's service."""


@dataclass
class Masses:
    """Probabilities, each times ``denominator``."""

    meter: Meter
    of: dict[Key, Integer]
    denominator: Integer

    def __add__(self, other: Masses) -> Masses:
        bits = self.denominator.bit_length() + other.denominator.bit_length()
        self.meter.spend(superlinear(bits) + (len(self.of) + len(other.of)) * product(bits, bits))
        self.meter.foresee(0, (len(self.of) + len(other.of)) * (bits + 2048))
        common, both = (
            gmpy2.lcm(self.denominator, other.denominator),
            defaultdict[Key, Integer](int),
        )
        for part in (self, other):
            scale = divexact(common, part.denominator)
            for key, mass in part.of.items():
                both[key] += mass * scale
        return Masses(self.meter, both, common)


def product(bits: int, other: int) -> int:
    """What the product of two integers counts as."""
    return 1 + min(bits * other // 2**21, superlinear(max(bits, other)) // 20)


class Law:
    """The masses that have reached the nodes not yet visited."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.needs, self.meter = plan, plan.needs, plan.meter
        self.problem = problem = plan.algorithm.problem
        self.unit = lcm(*{c.denominator for c in problem.program(range(problem.size)).costs})
        self.prices = [int(cost * self.unit) for cost in self.needs.costs]
        self.waiting: dict[Node, list[Masses]] = defaultdict(list)

    def probabilities(self) -> dict[Fraction, Fraction]:
        """Each cost that can occur, in rising order, with its probability."""
        end = Masses(self.meter, {(self.needs.start, 0, 0, False): mpz(1)}, mpz(1))
        if self.plan.nodes:
            self.waiting[self.plan.nodes[0]].append(end)
            end = balanced_sum(part for node in self.plan.nodes for part in self._visit(node))
        self.meter.spend(2 * len(end.of) * superlinear(end.denominator.bit_length()))
        return {
            Fraction(paid * self.problem.multiplier, self.unit): to_fraction(
                mpq(p, end.denominator)
            )
            for (_, _, paid, _), p in sorted(end.of.items())
        }

    def _visit(self, node: Node) -> Iterator[Masses]:
        """Pass the node's masses on, and yield those whose runs end."""
        while inflows := self.waiting.pop(node, None):
            self.meter.hold(-sum(map(_size, inflows)))
            masses = balanced_sum(inflows)
            groups, denominator = self._arrive(node, masses)
            for (route, saver), before in groups.items():
                tossed = self._toss(route, saver, Masses(self.meter, before, denominator))
                ended = {key: tossed.of.pop(key) for key in list(tossed.of) if not key[0]}
                if ended:
                    yield Masses(self.meter, ended, tossed.denominator)
                if tossed.of:
                    self.meter.hold(_size(tossed))
                    self.waiting[route.target or node].append(tossed)

    def _arrive(
        self, node: Node, masses: Masses
    ) -> tuple[dict[tuple[Route, Move | None], dict[Key, Integer]], Integer]:
        """The masses after Backup: by route, and by move if a draw can lower its service."""
        arrivals = {state: self.plan.arrivals(node, state) for state, *_ in masses.of}
        picks, bits = lcm(*map(len, arrivals.values())), masses.denominator.bit_length()
        count = sum(len(arrivals[key[0]]) for key in masses.of)
        self.meter.foresee(0, count * (bits + 2048))
        self.meter.spend(count * linear(bits))
        effects = {
            move: (route, self._bits(move), int(move.price * self.unit), bool(move.savings))
            for move, route in node.routes.items()
        }
        groups: dict[tuple[Route, Move | None], dict[Key, Integer]] = defaultdict(dict)
        for (state, owned, paid, _), mass in masses.of.items():
            each = mass * (picks // len(arrivals[state]))
            for move, after in arrivals[state]:
                route, bought, price, saves = effects[move]
                group = groups[route, move if saves else None]
                key = after & route.mask, owned | bought, paid + price, saves
                group[key] = group.get(key, 0) + each
        return groups, masses.denominator * picks

    def _toss(self, route: Route, saver: Move | None, masses: Masses) -> Masses:
        """Sampling. The largest saving goes first, so the first of them that comes up counts."""
        rates = route.point.rates(route.kappa) if route.kappa else []
        savings = {i: int(saving * self.unit) for i, saving in (saver.savings if saver else ())}
        now, denominator, untossed = masses.of, masses.denominator, -1
        for i in [i for i in {**savings, **dict.fromkeys(range(len(rates)))} if rates[i]]:
            bottom, bit = rates[i].denominator, 0 if self.problem.repeatable else 1 << i
            certain, top = divmod(rates[i].numerator, bottom)
            weight = product(denominator.bit_length(), bottom.bit_length())
            self.meter.spend(1 + len(now) * (self.needs.weight + 2 * weight) // 2)
            self.meter.foresee(0, 3 * len(now) * (denominator.bit_length() + 2048))
            untossed, saving = untossed & ~bit, savings.get(i, 0)
            after: dict[Key, Integer] = defaultdict(int)
            states = list({key[0] for key in now})
            for copies, chance in ((int(certain), bottom - top), (int(certain) + 1, top)):
                if not chance:
                    continue
                lowered = self.needs.bought(states, i, copies) if copies else states
                left, price = dict(zip(states, lowered, strict=True)), copies * self.prices[i]
                for (state, owned, paid, saves), mass in now.items():
                    if copies and not owned & bit:
                        state, owned, paid = left[state], owned | bit, paid + price
                        if saves and saving:
                            paid, saves = paid - saving, False
                    # Once nothing is needed, only the coins still to come ask what is owned.
                    after[state, owned if state else owned & untossed, paid, saves] += mass * chance
            now, denominator = after, denominator * bottom
        settled: dict[Key, Integer] = defaultdict(int)
        for (state, owned, paid, _), mass in now.items():
            settled[state, owned if state else 0, paid, False] += mass
        return Masses(self.meter, settled, denominator)

    def _bits(self, move: Move) -> int:
        return 0 if self.problem.repeatable else sum(1 << i for i in move.backup)


def _size(masses: Masses) -> int:
    return len(masses.of) * (int(masses.denominator.bit_length()) + 2048)
