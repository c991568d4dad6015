"""What a merged state promises: the terms of Φ, the gain and the real gain (§4.3)."""

from collections import defaultdict
from functools import cache

from gmpy2 import mpq

from rocover.fast.census.places import Key, Place
from rocover.fast.expectation.limits import superlinear
from rocover.fast.expectation.needs.base import Move, Needs
from rocover.fast.expectation.nodes import Route
from rocover.fast.expectation.numbers import Ratio
from rocover.fast.expectation.points import Point

_ZERO = mpq(0)


class Prospects:
    """By linearity each sum has one term for each element, and states share those terms."""

    def __init__(self, needs: Needs) -> None:
        self.needs = needs
        self.moves = cache(self._moves)
        self.potential = cache(self._potential)
        self.gain = cache(self._gain)
        self.kappa_after = cache(self._one_kappa_after)
        self._potential_after = cache(self._sum_of_kappas_after)

    def next_potential(self, place: Place) -> Ratio:
        """E Φ after the next arrival."""
        routes = place.node.routes
        potentials = [
            self._potential_after(routes[move].point, move.kappa, after)
            for move, after in place.arrivals
        ]
        return sum(potentials) / len(potentials)

    def ahead(self, place: Place) -> dict[Key, Ratio]:
        """Each next state with Φ > Est, with its chance."""
        each = mpq(1, len(place.arrivals))
        backed: dict[Route, dict[int, Ratio]] = defaultdict(lambda: defaultdict(int))
        for move, after in place.arrivals:
            route = place.node.routes[move]
            if self.potential(after) > route.point.simplex.budget:
                backed[route][after & route.mask] += each
        following: dict[Key, Ratio] = defaultdict(int)
        for route, chances in backed.items():
            for state, chance in self._sampled(route, chances).items():
                following[route.learned, route.unseen, state] += chance
        return following

    def _sampled(self, route: Route, chances: dict[int, Ratio]) -> dict[int, Ratio]:
        """Φ never rises, so a state is dropped as soon as it reaches Est."""
        needs, rates, est = self.needs, route.point.rates(route.kappa), route.point.simplex.budget
        for tossed, i in enumerate(sorted(route.coins), 1):
            copies, bias = divmod(rates[i], 1)
            bits = tossed * route.point.whole.bit_length()
            needs.meter.spend(4 * len(chances) * superlinear(bits))
            tails = needs.bought(chances, i, int(copies)) if copies else list(chances)
            triples = zip(chances.values(), tails, needs.bought(tails, i), strict=True)
            chances = defaultdict(int)
            for chance, tail, head in triples:
                if self.potential(tail) > est:
                    heads = chance * bias if head != tail else _ZERO
                    chances[tail] += chance - heads
                    if heads and self.potential(head) > est:
                        chances[head] += heads
        return chances

    def _moves(self, state: int) -> list[Move]:
        needs = self.needs
        return [needs.move(e, state) for e, bits in enumerate(needs.fields) if state & bits]

    def _potential(self, state: int) -> Ratio:
        return sum([move.kappa for move in self.moves(state)], _ZERO)

    def _gain(self, point: Point, move: Move) -> Ratio:
        linear = sum([slope * point.shares[i] for i, slope in move.slopes.items()], _ZERO)
        return min(move.ceiling / point.simplex.budget, linear / point.whole)

    def _one_kappa_after(self, point: Point, kappa: Ratio, move: Move) -> Ratio:
        return self.needs.kappa_after(move, point.rates(kappa))

    def _sum_of_kappas_after(self, point: Point, kappa: Ratio, state: int) -> Ratio:
        return sum([self.kappa_after(point, kappa, move) for move in self.moves(state)], _ZERO)
