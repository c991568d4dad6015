"""Cases for what has a fixed width: masks, indices, offsets, counters, buffers and hash tables."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from random import Random

from rocover import CoveringProgram, FacilityLocation
from rocover.rationals import HALF, ONE, ZERO
from rocover_checks.oracle.generators.scope import Scope
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.sketches import Amount, Sketch


def random_costs(rng: Random, count: int) -> list[Amount]:
    """Equal, tied, partly free, or all different."""
    pools: list[list[Amount]] = [
        [1],
        [1, 2, 3],
        [0, *range(1, 12)],
        [Fraction(k, 10) for k in range(5, 40)],
        [Fraction(rng.randrange(2**12, 2**14), 2**12) for _ in range(min(count, 2000))],
        [rng.randrange(1, 10 ** rng.randint(1, 6)) for _ in range(min(count, 2000))],
    ]
    return rng.choices(rng.choice(pools), k=count)


def random_row(rng: Random, resources: int, longest: int) -> list[int]:
    """Scattered resources, neighbours, the last ones, or a stride that collides in a table."""
    length = rng.randint(1, min(longest, resources))
    first, stride = rng.randrange(resources), 2 ** rng.randrange(resources.bit_length())
    shapes = [
        range(resources),
        range(resources),
        range(first, min(first + length, resources)),
        range(max(resources - 3 * length, 0), resources),
        range(first % stride, resources, stride),
    ]
    shape = rng.choice(shapes)
    return rng.sample(shape, min(length, len(shape)))


def medium(scope: Scope) -> Iterator[DrivenCase]:
    """Random instances, with sizes on either side of the powers of two."""
    rng, m = (
        scope.rng,
        scope.size(9, 12, 16, 17, 24, 31, 32, 33, 48, 63, 64, 65, 100, 128, 129, 200),
    )
    doubles = rng.random() < 0.35
    n = min(rng.randint(9, 14 if doubles else 50), scope.max_size)
    longest = rng.choice([2, 4, 6] if doubles else [3, 6, 12, 40])
    instance = scope.varied(random_costs(rng, m), [random_row(rng, m, longest) for _ in range(n)])
    yield scope.case(
        instance, scope.any_uniforms(), "doubling-lp" if doubles else None, shuffled=True
    )


def ties(scope: Scope) -> Iterator[DrivenCase]:
    """Equal offers whose order as text, in a heap or in a table is not their order as numbers."""
    rng, m = scope.rng, scope.size(130, 30, 1100, 300, 120)
    rows = [[k - 1 - j, k + j] for k in (10, 100, 1000, 16, 64, 256) for j in (0, 3) if k + j < m]
    rows += [rng.sample(range(m), min(length, m // 2)) for length in (2, 3, 5, 9, 20, 40, 70, 300)]
    rows += [[rng.randrange(m // 10 + 1, m // 5 + 2), rng.randrange(m // 2, m)] for _ in range(6)]
    costs = [rng.choice([1, 1, 1, 2]) for _ in range(m)] if scope.number % 2 else [1] * m
    rng.shuffle(rows)
    demands = [rng.randint(1, 1 + len(row) // 3) for row in rows]
    yield scope.case(scope.plain(costs, rows, demands), "few")
    # Two offers of different make that tie, far apart, each way round. In facility location the
    # row before opens one of them.
    pairs = [(k, m - 1 - k)[:: 1 if k % 2 else -1] for k in range(min(4, m // 4))]
    if scope.problem == FacilityLocation.kind:
        offers = [row for i, j in pairs for row in ({j: ZERO}, {i: ZERO, j: ONE})]
        yield scope.case(Sketch(scope.problem, [1] * m, offers, ()).instance(), "few")
    elif scope.problem == CoveringProgram.kind:
        halved = [HALF if any(k == j for _, j in pairs) else ONE for k in range(m)]
        offers = [{i: ONE, j: HALF} for i, j in pairs]
        yield scope.case(Sketch(scope.problem, halved, offers, ()).instance(), "few")


def wide(scope: Scope) -> Iterator[DrivenCase]:
    """Hundreds or thousands of resources, long rows, and indices that agree in their low bits."""
    rng, m = scope.rng, scope.size(257, 300, 256, 1030, 4200 if scope.leading else 520, 700, 2100)
    rows = [random_row(rng, m, longest) for longest in (3, 3, 8, 8, 30, 30, 100, 300)]
    top = (m - 1).bit_length() - 1
    for bits in [*rng.sample(range(1, top), 2), top]:
        low = rng.randrange(m - 2**bits)
        rows += [[low], [low + 2**bits]][:: rng.choice([1, -1])]
    rng.shuffle(rows)
    # The first row is long, and its best offer comes at its end.
    rows.insert(0, list(range(m))[:: -1 if scope.number % 3 else 1][: m - m // 40])
    rows.insert(8, rng.sample(range(m), m // 3))
    costs = [cost or 5 for cost in random_costs(rng, m)]
    costs[max(rows[0])] = min(costs) * Fraction(7, 8)
    instance = scope.varied(costs, rows)
    least = max(instance.augmentation_cost(e, instance.initial()) for e in range(instance.size))
    yield scope.case(instance, scope.any_uniforms(), None if scope.number % 2 else least)


def widest(scope: Scope) -> Iterator[DrivenCase]:
    """More resources than 16 bits can number."""
    m = scope.size(2**16 + 64 if scope.spacious else 2**13 + 64)
    top = 1 << (m - 1).bit_length() - 1
    rows = [[top // 2 + 1, m - 1], [(m - 1) % top, m - 2], [m - 1, m - 3]]
    if scope.leading:
        rows.insert(0, list(range(max(m - top - 6, 0), m - 3)))
    costs = [Fraction(3)] * (m - 4) + [Fraction(2)] * 4
    yield scope.case(scope.plain(costs, rows), "few", 12)


def dense(scope: Scope) -> Iterator[DrivenCase]:
    """More than 65,536 entries, in rows that stay uncovered and columns that hundreds share."""
    rng, n = scope.rng, scope.size(560 if scope.spacious else 160) // 2
    shared = range(n, 2 * n)
    rows = [[e, *rng.sample(shared, n * 7 // 8)] for e in range(n)]
    costs = [1] * n + [rng.randint(2, 9) for _ in shared]
    # After some rounds, Backup buys a shared resource, which covers most of the later rows.
    order = rng.sample(range(n), n)
    order.insert(n // 12, n)
    case = scope.case(scope.plain(costs, [*rows, [n]]), "few", Fraction(3, 2) + costs[n])
    yield replace(case, order=tuple(order))


def counters(scope: Scope) -> Iterator[DrivenCase]:
    """Hundreds of draws in a step, of owned sets in a row, of open facilities, and of demand."""
    rng, m = scope.rng, scope.size(600, 1100, 600)
    lengths = [k for k in (127, 128, 255, 256, 257, 512, 1024, 16, 32, 64) if k < m] or [m]
    rows = [[0], *(rng.sample(range(m), length) for length in lengths)]
    if scope.number % 3 < 2:
        costs = [cost or 1 for cost in random_costs(rng, m)]
        yield scope.case((scope.varied if scope.number else scope.plain)(costs, rows), "all")
    elif scope.unit_costs:
        demands = [len(row) - rng.choice([0, 0, 1, len(row) // 8]) or 1 for row in rows]
        yield scope.case(scope.plain([1] * m, rows[::-1], demands[::-1]), "few")
        yield scope.case(scope.plain([1] * m, [range(m)], [m // 2]), "close")
    else:  # What is free is owned from the start, and the learner leaves it out.
        costs = [rng.choice([0, 0, 0, 1, 2]) for _ in range(m)]
        priced = [[i for i in row[:9] if costs[i]] or row for row in rows]
        yield scope.case(scope.varied(costs, rows + priced), "close", shuffled=True)


def copies(scope: Scope) -> Iterator[DrivenCase]:
    """A CIP's copies beyond 8, 16 and 32 bits: in Backup, in one draw, and summed over a run."""
    if scope.problem != CoveringProgram.kind:
        return
    rng, m = scope.rng, min(scope.rng.randint(2, 12), scope.max_size)
    bits = min((9, 12, 17, 20, 26, 34)[scope.number % 6], 12 if scope.margin.single else 34)
    rows = [
        {
            i: Fraction(rng.randint(8, 15), 2 ** (4 + max(bits - rng.randint(0, 1) - e // 2, 0)))
            for i in rng.sample(range(m), rng.randint(1, min(m, 3)))
        }
        for e in reversed(range(min(14, scope.max_size)))
    ]
    if scope.number // 6 % 3 == 1:  # No binary fraction holds these, and copies multiply the error.
        rows = [{i: entry * Fraction(9, 10) for i, entry in row.items()} for row in rows]
    costs = [rng.randint(1, 9) for _ in range(m)]
    instance = Sketch(scope.problem, costs, rows + rows[-3:], ()).instance()
    est = rng.choice([None, None, "doubling-lp"])
    yield scope.case(instance, scope.any_uniforms(), est, shuffled=rng.random() < 0.3)
