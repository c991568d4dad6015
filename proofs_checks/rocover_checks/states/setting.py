"""An algorithm together with the offline quantities that the analysis compares it with."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from rocover import Problem, Program, Region
from rocover.algorithm import Algorithm
from rocover.estimate import FixedEst
from rocover.offline.certificate import Certificate
from rocover.offline.integer import Solution, proved_optimum, solve_offline
from rocover.offline.linear import lp_optimum
from rocover.rationals import ZERO, Vector, to_text, total
from rocover_checks.verdicts.judging import Skip


@dataclass
class Setting:
    """Each quantity is computed when a statement first asks for it."""

    algorithm: Algorithm
    _programs: dict[int, Program] = field(default_factory=dict)

    @property
    def problem(self) -> Problem:
        """The instance."""
        return self.algorithm.problem

    @cached_property
    def program(self) -> Program:
        """The offline problem."""
        return self.problem.program(range(self.problem.size))

    def program_of(self, element: int) -> Program:
        """The offline problem on one element."""
        if element not in self._programs:
            self._programs[element] = self.problem.program([element])
        return self._programs[element]

    @cached_property
    def relaxation(self) -> Certificate:
        """The certified LP optimum."""
        return lp_optimum(self.program)

    @cached_property
    def solution(self) -> Solution:
        """The offline optimum."""
        return solve_offline(self.problem, range(self.problem.size))

    @property
    def opt(self) -> Fraction:
        """c(OPT)."""
        return proved_optimum(self.solution)

    @cached_property
    def comparator(self) -> Vector:
        """p*, the resources' part of the LP optimum. The learner leaves free resources at 0."""
        pairs = zip(self.problem.costs, self.relaxation.primal, strict=False)
        return tuple(x if cost else ZERO for cost, x in pairs)

    @cached_property
    def lp_service(self) -> Vector:
        """What each element pays for service in the LP optimum."""
        paid = [ZERO] * self.problem.size
        for j, element in enumerate(self.program.serves, start=len(self.problem.costs)):
            paid[element] += self.program.costs[j] * self.relaxation.primal[j]
        return paid

    def price(self, p: Vector) -> Fraction:
        """⟨c,p⟩."""
        return total(c * weight for c, weight in zip(self.problem.costs, p, strict=True) if weight)

    def region(self, est: Fraction) -> Region:
        """The learner's feasible set."""
        return Region(self.problem.costs, est, self.algorithm.boxed)

    def fixed_est(self) -> Fraction:
        """Est, for a statement whose hypothesis is that it does not change."""
        if not isinstance(self.algorithm.est_rule, FixedEst):
            raise Skip("needs a fixed Est; guess-and-double covers the doubling modes")
        return self.algorithm.est_rule.first

    def good_est(self) -> Fraction:
        """Est, for a statement whose hypothesis is LP ≤ Est ≤ 2·OPT."""
        est, lp = self.fixed_est(), self.relaxation.value
        if not lp <= est <= 2 * self.opt:
            values = f"LP = {to_text(lp)}, Est = {to_text(est)}, OPT = {to_text(self.opt)}"
            raise Skip(f"needs LP ≤ Est ≤ 2·OPT, but {values}")
        return est

    def require_comparator_in_box(self) -> None:
        """The hypothesis that p* is a point that the learner could play."""
        if self.algorithm.boxed and any(weight > 1 for weight in self.comparator):
            raise Skip("needs p* in the learner's region, but p* leaves the box p ≤ 1")
