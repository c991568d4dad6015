"""Sparse Gaussian elimination in rationals, to recover a vertex from a solver's basis."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Mapping

from gmpy2 import mpq

from rocover.offline import clock


def solve_equations(equations: Iterable[tuple[Mapping[int, mpq], mpq]]) -> dict[int, mpq]:
    """A solution of the equations ⟨a,x⟩ = b, which may hold any rationals.

    It gives values to as many unknowns as the rank; the others are 0. Of an inconsistent system it
    solves a part.
    """
    rows, sides = {}, {}
    users: dict[int, set[int]] = defaultdict(set)
    for k, (coefficients, side) in enumerate(equations):
        rows[k], sides[k] = {j: mpq(a) for j, a in coefficients.items() if a}, mpq(side)
        for j in rows[k]:
            users[j].add(k)

    # Short rows and rare unknowns first keeps the fill-in small.
    queue = sorted((len(row), k) for k, row in rows.items())
    pivots = []
    while queue:
        length, k = heapq.heappop(queue)
        if k not in rows or len(rows[k]) != length or not length:
            continue
        row = rows.pop(k)
        for j in row:
            users[j].remove(k)
        unknown = min(row, key=lambda j: len(users[j]))
        pivot = row.pop(unknown)
        pivots.append((unknown, pivot, row, sides[k]))
        for other in users.pop(unknown):
            clock.check()
            target = rows[other]
            factor = target.pop(unknown) / pivot
            sides[other] -= factor * sides[k]
            for j, a in row.items():
                if value := target.pop(j, 0) - factor * a:
                    target[j] = value
                    users[j].add(other)
                else:
                    users[j].discard(other)
            heapq.heappush(queue, (len(target), other))

    x: dict[int, mpq] = {}
    for unknown, pivot, row, rest in reversed(pivots):
        clock.check()
        x[unknown] = (rest - sum(a * x[j] for j, a in row.items() if j in x)) / pivot
    return x
