"""HiGHS's word on optimality, taken only on the coarse relaxation.

If the coarse optimum is a true solution at its true cost, one round settles it. Otherwise a cut
excludes that point, and no true solution cheaper than the best known, and HiGHS is asked again.
"""

import math
import time

from rocover.offline import clock
from rocover.offline.coarse import Coarse, TooFine
from rocover.offline.proposals import propose
from rocover.offline.search import Search
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Holdings
from rocover.rationals import total

ROUNDS = 200

SEARCH_SHARE = 1.0
"""The exact search's time after a round, as a multiple of the round's. Either may finish first."""


def highs_vouches(search: Search) -> bool:
    """Offer HiGHS's solutions to ``search``, and say whether it finds that none is cheaper."""
    try:
        return _in_rounds(search)
    except TooFine:
        _offer_a_guess(search)
        return False


def _offer_a_guess(search: Search) -> None:
    """HiGHS's solution of the true program, which is good even where it proves nothing."""
    if found := propose(search.program, search.best, clock.left() / 4):
        search.offer(_repaired(search.program, found.copies))


def _in_rounds(search: Search) -> bool:
    program, resources = search.program, len(search.best)
    coarse, holds_best = Coarse(program, resources, search.cost), True
    for number in range(ROUNDS):
        began, start = time.monotonic(), search.best if holds_best else ()
        if not (found := propose(coarse.program, start, clock.left(), coarse.integers)):
            return False
        z = found.copies[:resources]
        search.offer(_repaired(program, z))
        if found.bound is None:
            return False
        if (bound := coarse.true_bound(found.bound)) >= search.cost:
            # A bound above a solution that HiGHS could have chosen shows that it went wrong.
            return bound == search.cost or not holds_best
        if missed := _missed(program, z):
            if number == 0:
                _offer_a_guess(search)
            for row in missed:
                more = {j: z[j] for j, a in row.coefficients.items() if a > 0}
                coarse.require_one(more, {j: z[j] for j, a in row.coefficients.items() if a < 0})
        else:
            # z has been offered. Without service costs, only less of something can be cheaper.
            more = dict(enumerate(z)) if program.serves else {}
            fewer = {j: z[j] for j in range(resources) if program.serves or program.costs[j]}
            coarse.require_one(more, fewer)
            holds_best = False
        pause = time.monotonic() + SEARCH_SHARE * (time.monotonic() - began)
        while time.monotonic() < pause and not search.is_finished:
            search.explore(1)
        if search.is_finished:
            break
    return False


def _missed(program: Program, z: Holdings) -> list[Row]:
    """The rows over resources alone that ``z`` does not meet."""
    return [
        row
        for row in program.rows
        if all(j < len(z) for j in row.coefficients)
        and total(a * z[j] for j, a in row.coefficients.items() if z[j]) < row.bound
    ]


def _repaired(program: Program, z: Holdings) -> Holdings:
    """``z``, and for each row that it misses, the cheapest copies of one resource that meet it."""
    copies = list(z)
    for row in _missed(program, z):
        short = row.bound - total(a * copies[j] for j, a in row.coefficients.items())
        needs = {j: math.ceil(short / a) for j, a in row.coefficients.items() if a > 0 < short}
        offers = [
            (count * program.costs[j], j)
            for j, count in needs.items()
            if (upper := program.upper[j]) is None or copies[j] + count <= upper
        ]
        if offers:
            _, j = min(offers)
            copies[j] += needs[j]
    return tuple(copies)
