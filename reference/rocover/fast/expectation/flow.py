"""The second pass: probability flows through the plan, and each node is charged its cost.

By linearity the cost needs each resource's chance of being unowned, never the owned set. So the
mass of a state is a row of slots in one integer: slot 0 is P(state), and slot i + 1 is
P(state, resource i unowned), each times the node's denominator. One GMP operation acts on the whole
row, and every division is exact. A CIP pays for every copy, so it has slot 0 alone.
"""

from collections import defaultdict
from collections.abc import Iterator
from operator import mul
from typing import TypeAlias

from gmpy2 import divexact, mpq, mpz, pack, unpack

from rocover.fast.expectation.needs.base import Move
from rocover.fast.expectation.nodes import Node, Route
from rocover.fast.expectation.numbers import Integer, Ratio, over_one_denominator
from rocover.fast.expectation.plan import Plan

Masses: TypeAlias = dict[int, Integer]


class Flow:
    """The masses that have reached the nodes not yet visited."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.needs = plan, plan.needs
        self.slots, self.meter = plan.slots, plan.meter
        self.waiting: dict[Node, Masses] = defaultdict(lambda: defaultdict(int))
        for root in plan.nodes[:1]:
            certain = [root.denominator] * self.slots
            self.waiting[root][self.needs.start] = pack(certain, root.denominator.bit_length())

    def costs(self) -> Iterator[Ratio]:
        """Each node's share of the expected cost."""
        for node in self.plan.nodes:
            if node.states:
                yield self._charge(node, self._visit(node))

    def masses(self) -> Iterator[tuple[Node, Masses]]:
        """Each node with the mass that passes through each of its states."""
        for node in self.plan.nodes:
            if node.states:
                passed: Masses = defaultdict(int)
                self._visit(node, passed)
                yield node, passed

    def _visit(self, node: Node, passed: Masses | None = None) -> dict[Move, Integer]:
        """Pass the node's mass on. The result is the mass of each move, after its Backup."""
        width, masses = node.denominator.bit_length(), self.waiting.pop(node)
        weight = node.weight(self.slots)
        backups = [move for move in node.routes if move.backup] if self.slots > 1 else []
        unbought = {move: ~sum(self._slot(i, width) for i in move.backup) for move in backups}
        totals: dict[Move, Integer] = defaultdict(int)
        leaving: dict[Route, Masses] = defaultdict(lambda: defaultdict(int))
        while masses:
            staying: dict[Route, Masses] = defaultdict(lambda: defaultdict(int))
            for state, mass in masses.items():
                arrivals = self.plan.arrivals(node, state)
                self.meter.advance(len(arrivals) * weight)
                if passed is not None:
                    passed[state] += mass
                each = divexact(mass, len(arrivals))
                for move, after in arrivals:
                    share = each & unbought[move] if move in unbought else each
                    totals[move] += share
                    route = node.routes[move]
                    if after := after & route.mask:
                        (staying if route.stays else leaving)[route][after] += share
            masses = defaultdict(int)
            while staying:
                self._toss(*staying.popitem(), node, node, masses)
        while leaving:
            route, before = leaving.popitem()
            if route.target and route.target.states:
                self._toss(route, before, node, route.target, self.waiting[route.target])
        return totals

    def _toss(self, route: Route, masses: Masses, source: Node, target: Node, into: Masses) -> None:
        """Sampling, one coin at a time. Slot i follows only the tails of coin i."""
        rates, width = route.point.rates(route.kappa), target.denominator.bit_length()
        weight = target.weight(self.slots)
        scale = divexact(target.denominator, source.denominator)
        if self.slots == 1:
            masses = {state: mass * scale for state, mass in masses.items()}
        else:
            narrow = source.denominator.bit_length()
            bottoms = [1] + [rate.denominator for rate in rates]
            tops = [scale] + [scale * (rate.denominator - rate.numerator) for rate in rates]
            masses = {
                state: pack([*map(divexact, map(mul, unpack(mass, narrow), tops), bottoms)], width)
                for state, mass in masses.items()
            }
        for i in sorted(route.coins):
            bottom = rates[i].denominator
            copies, top = divmod(rates[i].numerator, bottom)
            if copies:
                before, masses = masses, defaultdict(int)
                afters = self.needs.bought(before, i, int(copies))
                for after, mass in zip(afters, before.values(), strict=True):
                    masses[after] += mass
            if top:
                self.meter.advance(len(masses) * weight)
                others = ~self._slot(i, width) if self.slots > 1 else mpz(-1)
                pairs = zip(self.needs.bought(masses, i), list(masses.items()), strict=True)
                for after, (state, mass) in pairs:
                    if after != state:
                        heads = divexact(mass & others, bottom) * top
                        masses[state] -= heads
                        if after:
                            masses[after] = masses.get(after, 0) + heads
        masses.pop(0, None)
        for state, mass in masses.items():
            into[state] += mass

    def _charge(self, node: Node, totals: dict[Move, Integer]) -> Ratio:
        """Backup, Sampling and service. A draw of resource i costs c_i·q_i = κ·x_i on average."""
        width, masses, prices = node.denominator.bit_length(), [], []
        for move, total in totals.items():
            if not move.kappa:
                continue
            point = node.routes[move].point
            chance, *unowned = unpack(total, width)
            if self.slots == 1:
                sampled = chance * sum(point.shares)
            else:
                sampled = sum(map(mul, unowned, point.shares))
            masses += [chance, sampled]
            prices += [move.price_at(point.rates(move.kappa)), move.kappa / point.whole]
        numerators, denominator = over_one_denominator(prices)
        return mpq(sum(map(mul, masses, numerators)), denominator * node.denominator)

    @staticmethod
    def _slot(resource: int, width: int) -> Integer:
        return ((mpz(1) << width) - 1) << (width * (resource + 1))
