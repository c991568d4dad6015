"""The fast engine's survey: one site for all the states that leave the same needs.

A site shows one of its states, which some run reaches. Its arrivals are the reference algorithm's
own, made once for each point of the learner and each need of an element. Its cost is the mean over
its states, which differ only in the draws that they need not pay for again.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache, cached_property

from rocover import Region
from rocover.algorithm import Algorithm, Arrival, State
from rocover.estimate import Doubling, FixedEst
from rocover.fast.census.places import Census, Place, plan_for_census
from rocover.fast.census.prospects import Prospects
from rocover.fast.census.watched import Watched
from rocover.fast.expectation.engine import supports
from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs.base import Move
from rocover.fast.expectation.numbers import Ratio, ratio
from rocover.fast.expectation.plan import Plan
from rocover.fast.expectation.points import Point
from rocover.learning.mirror import MirrorState
from rocover.offline.gmp import to_fraction
from rocover.rationals import ZERO
from rocover_checks.states.facts import Outlook, Site


def can_merge(algorithm: Algorithm) -> bool:
    """Whether every rule of ``algorithm`` is the paper's own."""
    plain = type(algorithm) is Algorithm and type(algorithm.est_rule) in (FixedEst, Doubling)
    return plain and supports(algorithm.problem, algorithm.learner)


class MergedWalk:
    """The ``sites`` and the kinds of ``arrivals`` of an algorithm that can be merged."""

    def __init__(self, algorithm: Algorithm, meter: Meter) -> None:
        self._algorithm, self._plan = algorithm, plan_for_census(algorithm, meter)
        _count_judging(self._plan)
        self._census, self._prospects = Census(self._plan), Prospects(self._plan.needs)
        self._learner = cache(self._learner_at)
        self._kinds: dict[Hashable, Arrival] = {}
        self._fed: dict[tuple[Point, Move], Ratio] = {}
        places = self._census.places.values()
        self._states = {place: self._state(place) for place in places}
        self.sites = [self._site(place) for place in places]
        self.arrivals = list({id(a): a for site in self.sites for a in site.arrivals}.values())
        meter.finish()

    def expected(self, quantity: Callable[[Site], Fraction]) -> Fraction:
        """The sum over the sites of probability times ``quantity``."""
        pairs = zip(self._states, map(quantity, self.sites), strict=True)
        return to_fraction(
            self._census.expected({at: ratio(value) for at, value in pairs if value})
        )

    def _site(self, place: Place) -> Site:
        routes = place.node.routes
        return Site(
            self._outlook(place),
            to_fraction(place.probability),
            arrivals=[self._arrival(place, routes[m].point, m) for m, _ in place.arrivals],
            cost=to_fraction(place.spent / place.probability),
            next_potential=to_fraction(self._prospects.next_potential(place)),
            ahead=_WhenRead(lambda: self._ahead(place)),
        )

    def _outlook(self, place: Place) -> Outlook:
        point, prospects = place.node.point, self._prospects
        moves = [move for move, _ in place.arrivals if 0 < move.kappa <= point.simplex.budget]
        if not moves:
            return Outlook(self._states[place], 0, ZERO, ZERO, ZERO, ZERO)
        for move in moves:
            if (point, move) not in self._fed:
                gain = self._arrival(place, point, move).gain
                self._fed[point, move] = ratio(gain(self._learner(point).weights))
        return Outlook(
            self._states[place],
            elements=len(moves),
            potential=to_fraction(sum([move.kappa for move in moves])),
            real_gain=to_fraction(prospects.real_gain(point, moves)),
            gain=to_fraction(sum([prospects.gain(point, move) for move in moves]) / len(moves)),
            fed_gain=to_fraction(sum([self._fed[point, move] for move in moves]) / len(moves)),
        )

    def _ahead(self, place: Place) -> dict[State, Fraction]:
        places, chances = self._census.places, self._prospects.ahead(place)
        return {self._states[places[key]]: to_fraction(chance) for key, chance in chances.items()}

    def _arrival(self, place: Place, point: Point, move: Move) -> Arrival:
        """The arrival when the learner is at ``point``, with Est held where that point has it."""
        needs, element = self._plan.needs, move.element
        kind: Hashable = point, move
        if isinstance(needs, Watched) and move is needs.idle[element]:
            kind = kind, needs.coverage(element, place.state)
        if kind not in self._kinds:
            est = point.simplex.est
            state = replace(self._states[place], est=est, learner=self._learner(point))
            held = replace(self._algorithm, est_rule=FixedEst(est))
            self._kinds[kind] = held.arrive(state, element)
        return self._kinds[kind]

    def _state(self, place: Place) -> State:
        point, waiting = place.node.point, frozenset(move.element for move, _ in place.arrivals)
        return State(waiting, place.owned, point.simplex.est, self._learner(point))

    def _learner_at(self, point: Point) -> MirrorState:
        region = Region(self._algorithm.problem.costs, point.simplex.est, self._algorithm.boxed)
        x = tuple(Fraction(int(share), int(point.whole)) for share in point.shares)
        return MirrorState(self._plan.learner, region, x)


def _count_judging(plan: Plan) -> None:
    """Count what the statements will spend, at about four microseconds to a state.

    They work in ``Fraction``, whose time is quadratic in the length of its numbers.
    """
    n, m = len(plan.needs.fields), len(plan.needs.costs)
    lengths = [node.denominator.bit_length() // 1000 for node in plan.nodes]
    for node, length in zip(plan.nodes, lengths, strict=True):
        work = len(node.states) * (25 + 15 * n + 2 * length**2)
        plan.meter.spend(work, len(node.states) * (20_000 + 1000 * n + 4000 * length))
    kinds = {(r.point, move) for node in plan.nodes for move, r in node.routes.items()}
    for point, move in kinds:
        scale = 1 + len(move.slopes) * point.whole.bit_length() // 2048
        plan.meter.spend(100 * m * scale if move.kappa else 50, 4000 * m)
    plan.meter.spend(sum(lengths) ** 2 // 3)


class _WhenRead(Mapping[State, Fraction]):
    """A mapping that is made when it is first read."""

    def __init__(self, make: Callable[[], dict[State, Fraction]]) -> None:
        self._make = make

    @cached_property
    def _made(self) -> dict[State, Fraction]:
        return self._make()

    def __getitem__(self, state: State) -> Fraction:
        return self._made[state]

    def __iter__(self) -> Iterator[State]:
        return iter(self._made)

    def __len__(self) -> int:
        return len(self._made)
