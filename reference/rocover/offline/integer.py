"""The integer optimum, and an account of what its optimality rests on."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from rocover.errors import LimitError
from rocover.offline.certificate import Certificate
from rocover.offline.highs import propose_integers
from rocover.offline.linear import TINY, lp_optimum, nonzeros
from rocover.offline.search import branch_and_bound, integer_bound, round_up
from rocover.problems.base import offline_cost
from rocover.problems.protocol import Holdings, Problem

Optimality: TypeAlias = Literal["lp-bound", "exact-search", "highs", "unproved"]

TIME_LIMIT = 60.0
"""Seconds that HiGHS may spend on an integer program."""

SEARCH_WORK = 200_000
"""The exact search visits at most this many nodes, divided by the matrix's non-zeros."""


@dataclass(frozen=True)
class Solution:
    """A solution whose feasibility and ``cost`` were checked exactly, beside the LP optimum.

    ``optimality`` says why no solution is cheaper: it meets the LP bound (``lp-bound``), an exact
    search found none (``exact-search``), HiGHS says so (``highs``), or time ran out (``unproved``).
    """

    cost: Fraction
    solution: dict[int, int]
    optimality: Optimality
    certificate: Certificate

    @property
    def opt(self) -> Fraction | None:
        """c(OPT), or ``None`` if optimality is unproved."""
        return None if self.optimality == "unproved" else self.cost

    @property
    def lp(self) -> Fraction:
        """The optimum of the LP relaxation, proved by ``certificate``."""
        return self.certificate.value


def solve_offline(
    problem: Problem, elements: Sequence[int], time_limit: float = TIME_LIMIT
) -> Solution:
    """The best solution for ``elements`` that the LP, HiGHS and the exact search find in turn."""
    program = problem.program(elements)
    relaxed, size = lp_optimum(program), nonzeros(program)
    bound = integer_bound(program, relaxed.value)

    def cost(solution: Holdings) -> Fraction:
        value = offline_cost(problem, solution, elements)
        if value is None:
            raise ArithmeticError("a solution of the offline program does not satisfy the elements")
        return value

    best = round_up(problem, relaxed.primal)
    optimality: Optimality = "unproved"
    if cost(best) > bound and size > TINY:
        proposal = propose_integers(program, len(problem.costs), time_limit)
        value = offline_cost(problem, proposal.copies, elements) if proposal else None
        if proposal and value is not None and value <= cost(best):
            best, optimality = proposal.copies, "highs" if proposal.optimal else "unproved"
    if cost(best) <= bound:
        optimality = "lp-bound"
    else:
        best, proved = branch_and_bound(problem, elements, best, SEARCH_WORK // max(size, 1))
        optimality = "exact-search" if proved else optimality
    owned = {i: copies for i, copies in enumerate(best) if copies}
    return Solution(cost(best), owned, optimality, relaxed)


def integer_optimum(problem: Problem, elements: Sequence[int]) -> Fraction:
    """c(OPT) for ``elements``."""
    return proved_optimum(solve_offline(problem, elements))


def proved_optimum(solution: Solution) -> Fraction:
    """c(OPT), or a refusal if ``solution`` is not known to be optimal."""
    if solution.opt is None:
        raise LimitError(
            f"the integer optimum was not established within the limit of {TIME_LIMIT:g} s. "
            "Use --est lp or a number; `rocover solve --time-limit` searches for longer"
        )
    return solution.opt
