"""All that can happen on one instance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from rocover import Problem
from rocover.algorithm import Arrival
from rocover.configuration import Options
from rocover.expectation.limits import MAX_STATES, Budget, refuse_if_hopeless
from rocover.fast.census.progress import progress
from rocover.fast.expectation import engine
from rocover.fast.expectation.limits import Meter
from rocover.rationals import ZERO, total
from rocover_checks.states.facts import Site
from rocover_checks.states.holdings import MAX_HOLDINGS, Holding, holdings_of
from rocover_checks.states.merged import MergedWalk, can_merge
from rocover_checks.states.setting import Setting
from rocover_checks.states.walk import reference_sites
from rocover_checks.verdicts.judging import Skip

_HOLDINGS_PER_ELEMENT = 16


def refuse_early(problem: Problem, options: Options, fast: bool, max_states: int | None) -> None:
    """Refuse a size that is hopeless for the engine, before any optimum is solved for."""
    if fast and engine.supports(problem, options.learner):
        engine.hopeful_needs(problem, Meter(max_states))
    else:
        refuse_if_hopeless(problem, max_states or MAX_STATES)


@dataclass
class Survey:
    """The reachable states of an instance, walked when a statement first asks for them."""

    setting: Setting
    fast: bool = False
    max_states: int | None = None
    progress: Callable[[int, int], None] | None = None

    @cached_property
    def _merges(self) -> bool:
        return self.fast and can_merge(self.setting.algorithm)

    @cached_property
    def _merged(self) -> MergedWalk:
        return MergedWalk(self.setting.algorithm, Meter(self.max_states, self.progress))

    @cached_property
    def sites(self) -> Sequence[Site]:
        """The reachable states, each after those that lead to it."""
        if self._merges:
            return self._merged.sites
        budget = Budget(self.max_states or MAX_STATES, self.progress)
        return list(reference_sites(self.setting.algorithm, budget))

    @cached_property
    def arrivals(self) -> Sequence[Arrival]:
        """The reachable arrivals, one of each kind that the arriving element can tell apart."""
        if self._merges:
            return self._merged.arrivals
        support, kinds = self.setting.problem.support, {}
        for site in self.sites:
            for arrival in site.arrivals:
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
        problem, measure = self.setting.problem, progress if self._merges else None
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

    def expected(self, quantity: Callable[[Site], Fraction]) -> Fraction:
        """E Σ_t of a quantity that is 0 on arrivals which change nothing."""
        if self._merges:
            return self._merged.expected(quantity)
        return total(site.probability * quantity(site) for site in self.sites)

    def before_tau(self, quantity: Callable[[Site], Fraction]) -> Fraction:
        """E Σ_{t<τ} of such a quantity."""
        return self.expected(lambda site: quantity(site) if site.before_tau else ZERO)

    @cached_property
    def cost(self) -> Fraction:
        """The expected cost, before a CIP's doubling."""
        return self.expected(lambda site: site.cost)
