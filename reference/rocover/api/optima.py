"""The function behind ``rocover solve``."""

from dataclasses import replace
from typing import SupportsFloat

from rocover.offline.integer import TIME_LIMIT, Solution, solve_offline
from rocover.problems.protocol import Problem, checked_problem
from rocover.values import seconds


def solve(instance: Problem, *, time_limit: SupportsFloat = TIME_LIMIT) -> Solution:
    """The offline optimum and its LP relaxation, or bounds if ``time_limit`` seconds run out."""
    limit = seconds(time_limit, "the time limit")
    solved = solve_offline(checked_problem(instance), range(instance.size), limit)
    return replace(solved, names=instance.names)
