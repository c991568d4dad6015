"""The integer optimum, and an account of what its optimality rests on."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from rocover.errors import LimitError
from rocover.offline.certificate import Certificate
from rocover.offline.floats import is_faithful
from rocover.offline.linear import TINY, nonzeros
from rocover.offline.proposals import is_wide, on_core, propose
from rocover.offline.search import Search
from rocover.problems.protocol import Problem

Optimality: TypeAlias = Literal["lp-bound", "exact-search", "highs", "unproved"]

TIME_LIMIT = 60.0
"""Seconds for the integer search, once the LP is solved."""

SEARCH_WORK = 200_000
"""Whatever the time, the exact search may visit this many nodes, divided by the non-zeros."""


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
    search = Search(problem, elements)
    size, deadline = nonzeros(search.program), time.monotonic() + time_limit
    if size <= TINY:
        search.explore(SEARCH_WORK // max(size, 1))
    trusted = not search.is_finished and _consult_highs(search, deadline)
    if size > TINY:
        search.explore(SEARCH_WORK // size)
    while not (trusted or search.is_finished) and time.monotonic() < deadline:
        search.explore(1)

    optimality: Optimality = "highs" if trusted else "unproved"
    if search.is_finished:
        optimality = "lp-bound" if search.meets_lp_bound else "exact-search"
    owned = {i: copies for i, copies in enumerate(search.best) if copies}
    return Solution(search.cost, owned, optimality, search.relaxed)


def _consult_highs(search: Search, deadline: float) -> bool:
    """Offer HiGHS's solutions to ``search``, and say whether HiGHS vouches for the best."""
    program = search.program
    if is_wide(program):
        for solution in on_core(program, search.relaxed, (deadline - time.monotonic()) * 3 / 4):
            search.offer(solution)
            if search.is_finished:
                return False
    found = propose(program, search.best, deadline - time.monotonic())
    return bool(found and search.offer(found.copies) and found.optimal and is_faithful(program))


def integer_optimum(problem: Problem, elements: Sequence[int]) -> Fraction:
    """c(OPT) for ``elements``."""
    return proved_optimum(solve_offline(problem, elements))


def proved_optimum(solution: Solution) -> Fraction:
    """c(OPT), or a refusal if ``solution`` is not known to be optimal."""
    if solution.opt is None:
        raise LimitError(
            "the integer optimum was not established within the time limit. "
            "Use --est lp or a number; `rocover solve --time-limit` searches for longer"
        )
    return solution.opt
