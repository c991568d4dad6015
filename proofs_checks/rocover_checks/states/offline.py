"""The offline optima of one instance, each solved once and only if it is asked for."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from rocover import Problem, Program
from rocover.configuration import optimum_of
from rocover.fast.census.comparators import cover_near
from rocover.offline.certificate import Certificate
from rocover.offline.integer import Solution, proved_optimum, solve_offline
from rocover.offline.linear import lp_optimum
from rocover.rationals import ZERO, Vector


@dataclass(frozen=True)
class Comparator:
    """A fractional solution: p*, each element's cost of ``service`` in it, and its whole ``cost``.

    The learner leaves free resources at 0, and so does ``p``.
    """

    p: Vector
    service: Mapping[int, Fraction]
    cost: Fraction


@dataclass
class Offline:
    """What the analysis compares the algorithm with."""

    problem: Problem

    @cached_property
    def solution(self) -> Solution:
        """The offline optimum."""
        known = vars(self).get("relaxation")
        return solve_offline(self.problem, range(self.problem.size), relaxed=known)

    @cached_property
    def relaxation(self) -> Certificate:
        """The certified LP optimum."""
        return self.solution.certificate if "solution" in vars(self) else lp_optimum(self._program)

    @property
    def opt(self) -> Fraction:
        """c(OPT)."""
        return proved_optimum(self.solution)

    @cached_property
    def comparator(self) -> Comparator:
        """The LP optimum as p*."""
        return self._comparator(self._program, self.relaxation)

    def optimum(self, elements: frozenset[int], integral: bool) -> Fraction:
        """The optimum of a prefix, as the rule for Est asks for it."""
        if len(elements) < self.problem.size:
            return optimum_of(self.problem, sorted(elements), integral=integral)
        return self.opt if integral else self.relaxation.value

    def optimum_exceeds(self, bound: Fraction, elements: frozenset[int], *, integral: bool) -> bool:
        """Whether the optimum of a prefix lies above ``bound``."""
        cover = None if integral else cover_near(self.problem, sorted(elements), bound)
        return (cover[1] if cover else self.optimum(elements, integral)) > bound

    def comparator_within(self, est: Fraction, elements: Collection[int]) -> Comparator:
        """A p* for ``elements`` that costs at most ``est`` if any does: mostly their LP optimum."""
        everyone = len(elements) == self.problem.size
        solved = everyone and bool({"relaxation", "solution"} & vars(self).keys())
        if (
            not solved
            and (cover := cover_near(self.problem, sorted(elements), est))
            and cover[1] <= est
        ):
            return Comparator(self._priced(cover[0]), {}, cover[1])
        if everyone:
            return self.comparator
        program = self.problem.program(sorted(elements))
        return self._comparator(program, lp_optimum(program))

    @cached_property
    def _program(self) -> Program:
        return self.problem.program(range(self.problem.size))

    def _comparator(self, program: Program, optimum: Certificate) -> Comparator:
        service: dict[int, Fraction] = {}
        for j, element in enumerate(program.serves, start=len(self.problem.costs)):
            service[element] = service.get(element, ZERO) + program.costs[j] * optimum.primal[j]
        return Comparator(self._priced(optimum.primal), service, optimum.value)

    def _priced(self, amounts: Vector) -> Vector:
        return tuple(x if c else ZERO for c, x in zip(self.problem.costs, amounts, strict=False))
