"""An algorithm under analysis: its instance, its optima, and the hypotheses that recur."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import compress
from operator import ne

from rocover import Problem, Region
from rocover.algorithm import Algorithm
from rocover.configuration import Options, configure
from rocover.estimate import Doubling, FixedEst
from rocover.fast.census.weighing import Weigher
from rocover.learning.mirror import ETA, MirrorAscent
from rocover.learning.protocol import Learner
from rocover.problems.protocol import Holdings
from rocover.rationals import Vector, to_text
from rocover_checks.states.offline import Comparator, Offline
from rocover_checks.verdicts.inequality import Skip

_MOST_OUTCOMES = 500_000


@dataclass
class Analysis:
    """What every statement may ask, whichever state it speaks of."""

    algorithm: Algorithm
    offline: Offline

    @property
    def problem(self) -> Problem:
        """The instance."""
        return self.algorithm.problem

    @property
    def eta(self) -> Fraction:
        """η."""
        return eta_of(self.algorithm.learner)

    @cached_property
    def weigher(self) -> Weigher:
        """Sums over all the weights."""
        return Weigher(self.problem.costs)

    def price(self, p: Vector) -> Fraction:
        """⟨c,p⟩."""
        return self.weigher.price(p)

    def region(self, est: Fraction) -> Region:
        """The learner's feasible set."""
        return Region(self.problem.costs, est, self.algorithm.boxed)

    def affected(self, before: Holdings, after: Holdings) -> set[int]:
        """The elements that can tell the two holdings apart."""
        changed = () if before is after else compress(range(len(after)), map(ne, before, after))
        return {e for i in changed for e in self._elements_of[i]}

    def fixed_est(self) -> Fraction:
        """Est, for a statement whose hypothesis is that it does not change."""
        if not isinstance(self.algorithm.est_rule, FixedEst):
            raise Skip("needs a fixed Est; guess-and-double covers the doubling modes")
        return self.algorithm.est_rule.first

    def doubling(self) -> Doubling:
        """The rule for Est, for a statement whose hypothesis is guess and double."""
        if not isinstance(rule := self.algorithm.est_rule, Doubling):
            raise Skip("needs --est doubling-lp or doubling-opt")
        return rule

    def good_est(self) -> Fraction:
        """Est, for a statement whose hypothesis is LP ≤ Est ≤ 2·OPT."""
        est, opt, lp = self.fixed_est(), self.offline.opt, self.offline.relaxation.value
        if not lp <= est <= 2 * opt:
            values = f"LP = {to_text(lp)}, Est = {to_text(est)}, OPT = {to_text(opt)}"
            raise Skip(f"needs LP ≤ Est ≤ 2·OPT, but {values}")
        return est

    def require_in_region(self, comparator: Comparator, est: Fraction) -> None:
        """The hypothesis that p* is a point that the learner could play."""
        if comparator.cost > est:
            raise Skip(f"needs LP ≤ Est, but LP = {to_text(comparator.cost)}, Est = {to_text(est)}")
        if self.algorithm.boxed and any(weight > 1 for weight in comparator.p if weight):
            raise Skip("needs p* in the learner's region, but p* leaves the box p ≤ 1")

    def require_short_rows(self) -> None:
        """A problem of the user's has no closed forms, so its rows must be enumerated."""
        if self._outcomes > _MOST_OUTCOMES:
            raise Skip(
                "too costly: this problem has no closed form, and enumerating its rows needs "
                f"n²·Σ_e 2^|row e| ≤ {_MOST_OUTCOMES:,}"
            )

    @cached_property
    def _outcomes(self) -> int:
        n = self.problem.size
        return n * n * sum(1 << min(len(self.problem.support(e)), 64) for e in range(n))

    @cached_property
    def _elements_of(self) -> dict[int, list[int]]:
        elements: dict[int, list[int]] = defaultdict(list)
        for e in range(self.problem.size):
            for i in self.problem.support(e):
                elements[i].append(e)
        return elements


def analyse(problem: Problem, options: Options) -> Analysis:
    """The algorithm that ``options`` name. Est and the statements share one solve of the LP."""
    offline = Offline(problem)
    return Analysis(configure(problem, options, offline.optimum), offline)


def eta_of(learner: Learner) -> Fraction:
    """The step size. A learner of the user's is held to the bounds for η = 1/2."""
    return learner.eta if isinstance(learner, MirrorAscent) else ETA
