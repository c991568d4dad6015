"""The function behind ``rocover solve``."""

from rocover.errors import InputError
from rocover.offline.integer import TIME_LIMIT, Solution, solve_offline
from rocover.problems.protocol import Problem


def solve(instance: Problem, *, time_limit: float = TIME_LIMIT) -> Solution:
    """The offline optimum and its LP relaxation. ``time_limit`` bounds HiGHS's integer search."""
    if not time_limit > 0:
        raise InputError(f"the time limit is {time_limit}; give a positive number of seconds")
    return solve_offline(instance, range(instance.size), time_limit)
