"""The integer optimum: the LP, the exact search and HiGHS in turn, within one time limit."""

import time
from collections.abc import Sequence
from fractions import Fraction

from rocover.errors import LimitError
from rocover.offline import clock
from rocover.offline.certificate import Certificate
from rocover.offline.linear import TINY, lp_optimum, nonzeros
from rocover.offline.proposals import is_wide, on_core
from rocover.offline.search import Search
from rocover.offline.solution import Optimality as Optimality
from rocover.offline.solution import Postponed
from rocover.offline.solution import Solution as Solution
from rocover.offline.vouching import highs_vouches
from rocover.problems.base import buy, offline_cost
from rocover.problems.program import Program
from rocover.problems.protocol import Holdings, Problem
from rocover.rationals import shown

TIME_LIMIT = 60.0
"""Seconds for the whole solve."""

LEAST_CPU = 1.0
"""CPU seconds that the LP and the first search of a tiny program get, however short the limit.

So the answer for a small instance depends neither on the limit nor on the machine's load.
"""

SEARCH_WORK = 200_000
"""The nodes of a short exact search, times the program's non-zeros."""


def solve_offline(
    problem: Problem,
    elements: Sequence[int],
    time_limit: float = TIME_LIMIT,
    relaxed: Certificate | None = None,
) -> Solution:
    """The best solution found for ``elements``. ``relaxed`` is their LP optimum, if it is known."""
    deadline, cpu_deadline = time.monotonic() + time_limit, time.process_time() + LEAST_CPU
    program, search, believed = problem.program(elements), None, None
    size = nonzeros(program)
    nodes = SEARCH_WORK // max(size, 1)
    with clock.until(deadline, cpu_deadline):
        search = Search(problem, elements, program, relaxed or lp_optimum(program))
        if size <= TINY:
            search.explore(nodes // 4)
    if search is None:
        return _without_lp(problem, elements, program)
    with clock.until(deadline):
        believed = search.cost if _consult_highs(search) else None
        search.explore(nodes)
        while search.cost != believed and not search.is_finished:
            search.explore(1)
    return _solution(search, vouched=search.cost == believed)


def _consult_highs(search: Search) -> bool:
    if not search.is_finished and is_wide(search.program):
        clock.check()
        for solution in on_core(search.program, search.relaxed, clock.left() * 3 / 4):
            search.offer(solution)
            if search.is_finished:
                break
    if search.is_finished:
        return False
    clock.check()
    return highs_vouches(search)


def _solution(search: Search, *, vouched: bool) -> Solution:
    optimality: Optimality = "highs" if vouched else "unproved"
    if search.is_finished:
        optimality = "lp-bound" if search.meets_lp_bound else "exact-search"
    return Solution(search.cost, _owned(search.best), optimality, search.relaxed, search.bound)


def _without_lp(problem: Problem, elements: Sequence[int], program: Program) -> Solution:
    """What Backup alone buys."""
    owned = problem.initial()
    for element in elements:
        if purchase := problem.backup(element, owned):
            owned, _ = buy(problem, owned, purchase)
    owned = tuple(problem.multiplier * copies for copies in owned)
    if (cost := offline_cost(problem, owned, elements)) is None:
        raise LimitError("no solution was found within the time limit; give a longer one")
    return Solution(cost, _owned(owned), "unproved", Postponed(program))


def _owned(holdings: Holdings) -> dict[int, int]:
    return {i: copies for i, copies in enumerate(holdings) if copies}


def integer_optimum(problem: Problem, elements: Sequence[int]) -> Fraction:
    """c(OPT) for ``elements``."""
    return proved_optimum(solve_offline(problem, elements))


def proved_optimum(solution: Solution) -> Fraction:
    """c(OPT), or a refusal if ``solution`` is not known to be optimal."""
    if solution.opt is None:
        raise LimitError(
            "the integer optimum was not established within the time limit: it lies between "
            f"{shown(solution.lower_bound)} and {shown(solution.cost)}. "
            "Use --est lp or a number; `rocover solve --time-limit` searches for longer"
        )
    return solution.opt
