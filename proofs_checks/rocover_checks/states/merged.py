"""The reachable states by the fast engine: one record for all that leave the same needs.

A record shows one of its states, which some run reaches. Its arrivals are the reference algorithm's
own, made once for each point of the learner and each need of an element. Its cost is the mean over
its states, which differ only in the draws that they need not pay for again. The terms of its sums
are GMP's rationals.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache, cached_property, partial

from rocover import Region
from rocover.algorithm import Arrival, State
from rocover.estimate import FixedEst
from rocover.fast.census.places import Census, Place, plan_for_census
from rocover.fast.census.prospects import Prospects
from rocover.fast.census.watched import Watched
from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs.base import Move
from rocover.fast.expectation.numbers import Ratio, ratio
from rocover.fast.expectation.plan import Plan
from rocover.fast.expectation.points import Point
from rocover.learning.mirror import MirrorState
from rocover.offline.gmp import to_fraction
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.next_step import Reached
from rocover_checks.states.sampling import mean_over


class MergedWalk:
    """The ``states`` and the kinds of ``arrivals`` of a supported algorithm."""

    def __init__(self, analysis: Analysis, meter: Meter) -> None:
        self._analysis, self._algorithm = analysis, analysis.algorithm
        self._plan = plan_for_census(analysis.algorithm, meter)
        _count_judging(self._plan)
        self._census, self._prospects = Census(self._plan), Prospects(self._plan.needs)
        self._learner = cache(self._learner_at)
        self._kappa = cache(lambda move: to_fraction(move.kappa))
        self._own_rates: dict[tuple[Point, Move], tuple[Ratio, ...] | None] = {}
        self._kinds: dict[Hashable, Arrival] = {}
        self._fed: dict[tuple[Point, Move], Fraction] = {}
        places = self._census.places.values()
        self._shown = {place: self._state(place) for place in places}
        self.states = [self._reached(place) for place in places]
        self.arrivals = list({id(a): a for now in self.states for a in now.arrivals}.values())
        meter.finish()

    def expected(self, quantity: Callable[[Reached], Fraction]) -> Fraction:
        """The sum over the states of probability times ``quantity``."""
        pairs = zip(self._shown, map(quantity, self.states), strict=True)
        return to_fraction(
            self._census.expected({at: ratio(value) for at, value in pairs if value})
        )

    def _reached(self, place: Place) -> Reached:
        point, routes, prospects = place.node.point, place.node.routes, self._prospects
        moves = {m.element: m for m, _ in place.arrivals if 0 < m.kappa <= point.simplex.budget}

        def gain_fed(f: int) -> Fraction:
            if (key := (point, moves[f])) not in self._fed:
                self._fed[key] = self._arrival(place, *key).gain(self._learner(point).weights)
            return self._fed[key]

        def own_rates(e: int) -> tuple[Ratio, ...] | None:
            """The readable algorithm's rates, if they are not the fast engine's."""
            if (key := (point, moves[e])) not in self._own_rates:
                rates = tuple(map(ratio, self._arrival(place, *key).rates))
                same = rates == tuple(point.rates(moves[e].kappa))
                self._own_rates[key] = None if same else rates
            return self._own_rates[key]

        def kappa_after(e: int, f: int) -> Ratio:
            if (rates := own_rates(e)) is None:
                return prospects.kappa_after(point, moves[e].kappa, moves[f])
            return prospects.needs.kappa_after(moves[f], rates)

        return Reached(
            analysis=self._analysis,
            state=self._shown[place],
            kappa={f: self._kappa(move) for f, move in moves.items()},
            gain=lambda f: prospects.gain(point, moves[f]),
            kappa_after=kappa_after,
            mean_drop=partial(mean_over, moves, lambda e: own_rates(e) or moves[e].kappa),
            probability=to_fraction(place.probability),
            arrivals=[self._arrival(place, routes[m].point, m) for m, _ in place.arrivals],
            gain_fed=gain_fed,
            cost=to_fraction(place.spent / place.probability),
            next_potential=to_fraction(prospects.next_potential(place)),
            ahead=_WhenRead(lambda: self._ahead(place)),
        )

    def _ahead(self, place: Place) -> dict[State, Fraction]:
        places, chances = self._census.places, self._prospects.ahead(place)
        return {self._shown[places[key]]: to_fraction(chance) for key, chance in chances.items()}

    def _arrival(self, place: Place, point: Point, move: Move) -> Arrival:
        """The arrival when the learner is at ``point``, with Est held where that point has it."""
        needs, element = self._plan.needs, move.element
        kind: Hashable = point, move
        if isinstance(needs, Watched) and move is needs.idle[element]:
            kind = kind, needs.coverage(element, place.state)
        if kind not in self._kinds:
            est = point.simplex.est
            state = replace(self._shown[place], est=est, learner=self._learner(point))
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
