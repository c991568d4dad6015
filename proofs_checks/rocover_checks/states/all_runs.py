"""All that can happen on one instance: every order, and every outcome of the coins."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from rocover import Problem
from rocover.algorithm import Arrival
from rocover.configuration import Options
from rocover.expectation.limits import MAX_STATES, Budget, refuse_if_hopeless
from rocover.fast.census.progress import progress
from rocover.fast.expectation import engine
from rocover.fast.expectation.limits import Meter
from rocover.fast.support import supports, supports_algorithm
from rocover.rationals import ZERO, total
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.definitions import reachable
from rocover_checks.states.holdings import MAX_HOLDINGS, Holding, holdings_of
from rocover_checks.states.merged import MergedWalk
from rocover_checks.states.next_step import Reached
from rocover_checks.verdicts.inequality import Skip

_HOLDINGS_PER_ELEMENT = 16


def refuse_early(problem: Problem, options: Options, fast: bool, max_states: int | None) -> None:
    """Refuse a size that is hopeless for the engine, before any optimum is solved for."""
    if fast and supports(problem, options.learner):
        engine.hopeful_needs(problem, Meter(max_states))
    else:
        refuse_if_hopeless(problem, max_states or MAX_STATES)


@dataclass
class AllRuns:
    """The reachable states of an instance, walked when a statement first asks for them."""

    analysis: Analysis
    fast: bool = False
    max_states: int | None = None
    progress: Callable[[int, int], None] | None = None
    known: dict[str, Any] = field(default_factory=dict)  # what a statement's forms share

    @cached_property
    def _merges(self) -> bool:
        return self.fast and supports_algorithm(self.analysis.algorithm)

    @cached_property
    def _merged(self) -> MergedWalk:
        return MergedWalk(self.analysis, Meter(self.max_states, self.progress))

    @cached_property
    def states(self) -> Sequence[Reached]:
        """The reachable states, each after those that lead to it."""
        if self._merges:
            return self._merged.states
        budget = Budget(self.max_states or MAX_STATES, self.progress)
        return list(reachable(self.analysis, budget))

    @cached_property
    def arrivals(self) -> Sequence[Arrival]:
        """The reachable arrivals, one of each kind that the arriving element can tell apart."""
        if self._merges:
            return self._merged.arrivals
        support, kinds = self.analysis.problem.support, {}
        for now in self.states:
            for arrival in now.arrivals:
                owned = tuple(arrival.state.owned[i] for i in support(arrival.element))
                kind = (arrival.element, owned, arrival.state.est, arrival.state.learner)
                if kind not in kinds:
                    kinds[kind] = arrival
        return list(kinds.values())

    @property
    def holdings(self) -> Sequence[Holding]:
        """Each element with each multiset of the resources that matter to it, reachable or not.

        The fast engine keeps one of those that go equally far toward serving the element.
        """
        if isinstance(self._search, Skip):
            raise self._search
        return self._search

    @cached_property
    def _search(self) -> Sequence[Holding] | Skip:
        """A search that gives up is remembered too, so that each claim does not repeat it."""
        problem, measure = self.analysis.problem, progress if self._merges else None
        found: list[Holding] = []
        limit = MAX_HOLDINGS + _HOLDINGS_PER_ELEMENT * problem.size
        try:
            for element in range(problem.size):
                found += holdings_of(problem, element, measure)
                if len(found) > limit:
                    return Skip(f"too costly: there are over {limit:,} multisets to search")
        except Skip as reason:
            return reason
        return found

    def expected(self, quantity: Callable[[Reached], Fraction]) -> Fraction:
        """E Σ_t of a quantity that is 0 on arrivals which change nothing."""
        if self._merges:
            return self._merged.expected(quantity)
        return total(now.probability * quantity(now) for now in self.states)

    def before_tau(self, quantity: Callable[[Reached], Fraction]) -> Fraction:
        """E Σ_{t<τ} of such a quantity."""
        return self.expected(lambda now: quantity(now) if now.before_tau else ZERO)
