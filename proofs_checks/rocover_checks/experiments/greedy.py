"""The classical offline greedy rules: buy what covers most for its price, lowest index first.

Prices only rise as elements are served, so a heap of old prices need only have its top rechecked.
"""

import heapq
import itertools
from fractions import Fraction
from functools import singledispatch

from rocover.problems.facility_location import FacilityLocation
from rocover.problems.protocol import Holdings, Problem
from rocover.rationals import ZERO, total


@singledispatch
def greedy(problem: Problem) -> Holdings:
    """The least cost for each unit of demand still open, one copy after another."""
    program, owned = problem.program(range(problem.size)), [0] * len(problem.costs)
    missing = [row.bound for row in program.rows]
    columns: list[dict[int, Fraction]] = [{} for _ in program.costs]
    for k, row in enumerate(program.rows):
        for i, a in row.coefficients.items():
            if a > 0 and missing[k] > 0:
                columns[i][k] = a

    heap, short = [(ZERO, i) for i in range(len(owned))], sum(b > 0 for b in missing)
    while heap and short:
        old, i = heapq.heappop(heap)
        useful, upper = {k: a for k, a in columns[i].items() if missing[k]}, program.upper[i]
        if not useful or owned[i] == upper:
            continue
        price = problem.costs[i] / total(min(a, missing[k]) for k, a in useful.items())
        if price == old:
            # The price stays while whole copies fit, so those are bought together.
            copies = max(1, min(missing[k] // a for k, a in useful.items()))
            copies = copies if upper is None else min(copies, upper - owned[i])
            owned[i] += copies
            for k, a in useful.items():
                missing[k] = max(ZERO, missing[k] - copies * a)
                short -= not missing[k]
        heapq.heappush(heap, (price, i))
    return tuple(owned)


@greedy.register
def _stars(problem: FacilityLocation) -> Holdings:
    """A facility with its nearest unserved clients, at the least cost for each client."""
    owned, unserved = list(problem.initial()), set(range(problem.size))
    nearest = [
        sorted((row[i], e) for e, row in enumerate(problem.rows) if i in row)
        for i in range(len(owned))
    ]
    heap = [(ZERO, i) for i in range(len(owned))]
    while unserved:
        old, i = heapq.heappop(heap)
        nearest[i] = [(d, e) for d, e in nearest[i] if e in unserved]
        if not nearest[i]:
            continue
        opening = ZERO if owned[i] else problem.costs[i]
        sums = itertools.accumulate(d for d, _ in nearest[i])
        price, count = min(((opening + s) / k, k) for k, s in enumerate(sums, 1))
        if price == old:
            owned[i], price = 1, ZERO  # its price falls now that it is open
            unserved -= {e for _, e in nearest[i][:count]}
        heapq.heappush(heap, (price, i))
    return tuple(owned)
