"""Cases for lazy and periodic work, and for what outlives a round, a restart or a run."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from rocover import CoveringProgram, FacilityLocation
from rocover.rationals import ZERO
from rocover_checks.oracle.generators.scope import Scope
from rocover_checks.oracle.generators.sizes import random_costs, random_row
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.sketches import Amount, Sketch

REGRET_SIZE = 1500
"""With fewer resources, chance buys the best one before a still learner has lost enough."""


def rounds(scope: Scope) -> Iterator[DrivenCase]:
    """Hundreds of rounds. Backup buys each element's own resource, and the shared ones compete."""
    rng, n = scope.rng, scope.size(80, 310) * 7 // 8
    shared = range(n, n + max(n // rng.choice([8, 16]), 2))
    rows = []
    for e in range(n):
        if e % 25 == 0:
            favoured = rng.sample(shared, rng.randint(1, min(len(shared), 4)))
        rows.append(sorted({e, rng.choice(favoured), rng.choice(shared)}))
    costs = [Fraction(rng.randint(12, 16), 16) for _ in range(n)]
    costs += [Fraction(rng.randint(17, 30), 16) for _ in shared]
    # A stamp of 8 bits takes a resource that was last seen 255 or 256 rounds ago for a fresh one.
    for e in range(min(n - 256, 8)):
        for row in (rows[e], rows[e + 255 + e % 2]):
            row.append(len(costs))
        costs.append(Fraction(2))
    # At Est = 1 no gain reaches its cap, so every round is an update.
    est = 1 if n > 256 else Fraction(rng.randint(40, 120) | 1, 32)
    yield scope.case(scope.plain(costs, rows), "few", est)


def drift(scope: Scope) -> Iterator[DrivenCase]:
    """Two resources take nearly all the weight for hundreds of rounds, and then two others do.

    The rest fall towards the least double, and a lazy scale passes the greatest. With one resource
    in place of two, x would round to its bound 1, and a correct program stop scaling the rest.
    """
    if scope.problem == FacilityLocation.kind:
        # A free facility serves every client, so no round uses up a resource.
        n = scope.size(4200, 500)
        even, turn = (1200, 3700) if n == 4200 else (0, min(n * 2 // 5, 2400))
        turn = min(turn, 250) if scope.margin.single else turn
        pairs = [{0: Fraction(2), i: ZERO, i + 1: ZERO} for i in (1, 3)]
        rows = [pairs[e % 2 if e < even else e >= turn] for e in range(n)]
        if even:  # The second pair stays too faint to see, so the first keeps moving.
            rows[turn:] = [pairs[1] | {1 + e % 2: ZERO} for e in range(turn, n)]
        instance = Sketch(scope.problem, [0, *[Fraction(33, 16)] * 5], rows, ()).instance()
        yield scope.case(instance, "few", Fraction(203, 100))  # No float holds this Est.
        return
    n = (
        scope.size(800 if scope.unit_costs else 720, 100) if scope.leading else scope.size(200, 40)
    ) - 6
    hubs = [[n, n + 1] if 4 * e < 3 * n else [n + 2, n + 3] for e in range(n)]
    if scope.unit_costs:  # The same two would end on the kink, so three of four take turns.
        hubs = [[n + k for k in range(4) if k != e % 4] for e in range(n)]
    costs = [1] * n + [Fraction(17, 16)] * 6
    costs[3 * n // 4 - 2] = Fraction(3, 4)  # One other gradient, after all the equal ones.
    yield scope.case(scope.plain(costs, [[e, *hubs[e]] for e in range(n)]), "few", 1)


def arrivals(scope: Scope) -> Iterator[DrivenCase]:
    """Thousands of elements, or more than 16 bits can number. Long stretches need nothing."""
    rng, m = scope.rng, min(9, scope.max_size)
    n = scope.size(2**16 + 40 if scope.leading else 1100)
    rows = [[0]] * n
    marks = [n - 1, n - 20, n // 2 + 9, 1030, 260, 2]
    for k, e in enumerate(marks[: m - 3], 1):
        rows[e % n] = [k, m - 1 - k % 2]
    costs = [rng.randint(2, 3) for _ in range(m - 2)] + [7, 8]
    yield scope.case(scope.plain(costs, rows), "few", 9)


def restarts(scope: Scope) -> Iterator[DrivenCase]:
    """Est doubles again and again, at times by a great leap, and the learner moves in between."""
    rng, costs = scope.rng, list[Amount]()
    rows: list[list[int]] = []
    if scope.unit_costs:
        demands, spare = list[int](), scope.size(40, 300, 1200, 100)
        while len(costs) + 2 * (demand := 1 + sum(demands) // 3) + 1 <= spare:
            rows.append(list(range(len(costs) - bool(costs), len(costs) + demand + 2)))
            costs += [1] * (demand + 2)
            demands.append(demand)
        yield scope.case(scope.plain(costs, rows, demands), "few", "doubling-lp")
        return
    # A CIP buys about as many copies of its cheapest resource as the costs span.
    bits = min(scope.bits, 18) if scope.problem == CoveringProgram.kind else scope.bits
    phases = min(scope.size(30, 100, 810 if scope.leading else 210, 60) // 3, 2 * bits - 1)
    level, each = -min(bits, phases // 2), 1 if phases > 100 else 2
    for phase in range(phases):
        if phase % 3 == 0:
            hub = len(costs)
            costs.append(Fraction(2) ** (level + 3) * Fraction(rng.randint(17, 31), 16))
        for _ in range(each):
            rows.append([hub, len(costs)])
            costs.append(Fraction(2) ** level * Fraction(rng.randint(16, 19), 16))
        level += 1
        if scope.number % 4 == 3 and phase % 6 == 5:
            level += min((9, 35, 70)[phase // 6 % 3], max(bits - phases - level, 0))
    yield scope.case(scope.plain(costs, rows), "few", scope.doubling())


def phases(scope: Scope) -> Iterator[DrivenCase]:
    """Restarts with much to forget: over a hundred rounds, or over a thousand raised weights."""
    rng, m = scope.rng, scope.size(2500, 900 if scope.leading else 450)
    n = min(9 if scope.number % 2 == 0 else m * 2 // 7 + 2, m // 2)
    places, length = rng.sample(range(m), m), m // n
    rows = [places[e * length : (e + 1) * length] for e in range(n)]
    yield scope.case(scope.plain([1] * m, rows), "few", "doubling-lp")


def leaks(scope: Scope) -> Iterator[DrivenCase]:
    """Runs in a row that differ in one thing, so that anything kept from the last looks right."""
    rng, m = scope.rng, scope.size(70, 300 if scope.leading else 20, 280)

    def some_rows() -> list[list[int]]:
        return [random_row(rng, m, 6) for _ in range(min(10, m))]

    costs, rows = random_costs(rng, m), some_rows()
    first = scope.case(scope.varied(costs, rows), "few")
    if long_rows := scope.number % 3 == 2:  # Long enough to be worth a memo, and below the cap.
        costs = [Fraction(rng.randint(16, 19), 16) for _ in costs]
        instance = scope.plain(costs, [range(m - m // 14 - 2), [m - 1], [m - 2]])
        first = scope.case(
            instance, "few", 1 if scope.unit_costs else Fraction(17, 16) * max(costs[-2:])
        )
    sketch, est = Sketch.of(first.instance), Fraction(first.est)
    late = [*costs[: m // 2], *(Fraction(cost) * 3 / 4 for cost in costs[m // 2 :])]
    yield from (first, first, replace(first, learner="prod" if first.learner == "omd" else "omd"))
    yield from (replace(first, est=other) for other in (str(3 * est), "doubling-lp", "doubling-lp"))
    yield first
    yield replace(first, instance=replace(sketch, costs=late).instance())
    backwards = replace(sketch, rows=sketch.rows[::-1], demands=sketch.demands[::-1])
    yield replace(first, instance=backwards.instance())
    yield replace(first, uniforms="all")
    yield scope.case(scope.varied(costs[:3], [[0, 1], [2]]), "seeded")
    yield scope.case(scope.varied(costs, some_rows()), "close")
    # An 8-bit count of runs comes round again, with or without 0.
    if scope.leading and not long_rows:
        yield replace(first, uniforms="all")
        yield from [scope.case(scope.plain([1], [[0]]), "seeded", 1)] * (255 - scope.number % 2)
        yield first


def regret(scope: Scope) -> Iterator[DrivenCase]:
    """One resource among thousands serves everyone. A learner that never finds it loses."""
    if not scope.margin.guarantees or (scope.number % 3 == 2 and not scope.leading):
        return
    m = scope.size(REGRET_SIZE)
    if scope.problem == FacilityLocation.kind:  # A round gains at most 1/2 here.
        rows = [{0: Fraction(2), m // 2: ZERO}] * min(520, m)
        costs: list[Amount] = [0, *[Fraction(33, 16)] * (m - 1)]
        yield scope.case(Sketch(scope.problem, costs, rows, ()).instance(), "few", costs[1])
        return
    # The best lies between two others, so that no rule by index lets Backup buy it.
    n = min(380, m // 2 - 1)
    costs = [1] * n + [Fraction(17, 16)] + [1] * (m - n - 1)
    yield scope.case(scope.plain(costs, [[e, n, m - 1 - e] for e in range(n)]), "few", costs[n])
