"""Much of the same, and then a change: what a program has come to expect, or has left behind."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from rocover import CoveringProgram, FacilityLocation
from rocover_checks.oracle.generators.scope import Scope
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.sketches import Amount, Sketch


def lulls(scope: Scope) -> Iterator[DrivenCase]:
    """Stretches that need nothing. After each, the optimum doubles and the learner moves.

    In the second turn everything is drawn at once, so Est doubles on elements that are served.
    """
    rng, costs, rows, demands = scope.rng, list[Amount]([1]), [[0]], [1]
    lengths = ((1030 if scope.leading else 260, 18, 66), (18, 260, 9), (66, 130, 9))[
        scope.number % 3
    ]
    for phase, length in enumerate(lengths):
        idle = min(length + rng.randrange(8), scope.max_size * length // sum(lengths) - 5)
        rows, demands = rows + [[0]] * idle, demands + [1] * idle
        for _ in range(2):
            need = 3**phase
            count = need + 1 if scope.unit_costs else 2
            rows.append(list(range(len(costs), len(costs) + count)))
            costs += [need * Fraction(rng.randint(17, 23), 16) for _ in range(count)]
            demands.append(need)
    turn, instance = scope.number % 3, scope.plain(costs, rows, demands)
    yield scope.case(instance, "all" if turn == 1 else "few", 13 if turn == 2 else "doubling-lp")
    # Est doubles at the third row, which Backup has served. Only a later row shows the restart.
    rows = [[0, 2], [1, 2], [0], *[[0]] * turn, [2, 3]]
    yield scope.case(scope.plain([1] * scope.size(300, 1100, 70), rows), "few", "doubling-lp")


def habits(scope: Scope) -> Iterator[DrivenCase]:
    """The same round again and again, then others on the same resources and on forgotten ones."""
    rng, changes = scope.rng, min(8, scope.max_size // 4)
    reuses = scope.problem == FacilityLocation.kind  # An open facility serves round after round.
    n = scope.size(275 if reuses or scope.leading else 150, 80) - 5
    own = [0 if reuses else e for e in range(n - changes)]
    own += range(own[-1] + 1, own[-1] + 1 + changes)
    hubs = range(own[-1] + 1, own[-1] + 6)
    costs: list[Amount] = [1] * (hubs[0] - changes)
    costs += [Fraction(rng.choice([3, 5, 6, 11, 14]), 8) for _ in range(changes)]
    costs += [Fraction(n * k, 32) + 3 for k in (4, 5, 6, 7, 8)]  # So dear that no weight settles.
    is_cip = scope.problem == CoveringProgram.kind
    entries = [Fraction(k, 8) for k in ((8, 5, 3, 1) if is_cip else (0, 1, 3, 6))]
    rows = [{i: 1} | dict.fromkeys(hubs[: 3 if e else 5], entries[0]) for e, i in enumerate(own)]
    for e in range(n - changes, n):
        rows[e] = {i: rng.choice(entries) for i in (own[e], *rng.sample(hubs, 4))}
        rows[e][own[e]] = entries[e % 2]
    demands = [1] * (n - changes) + [rng.randint(1, 3) for _ in range(changes)]
    yield scope.case(Sketch(scope.problem, costs, rows, demands).instance(), "few", 3)


def leftovers(scope: Scope) -> Iterator[DrivenCase]:
    """A run that touches every resource or element, then one whose first step shows any remains."""
    m = scope.size(66 * 64 - 1 if scope.leading else 33 * 64 - 1)  # Every block width has a tail.
    big = scope.case(scope.plain([1] * m, [range(m - 1), [m - 1]]), "all", 1)
    yield from (big, scope.case(scope.plain([1], [[0]]), "seeded", 1), big)
    # The same size and Est, but free and capped resources move the learner's first point.
    costs = [(1, 0, Fraction(1, 2**14))[i % 3] for i in range(m)]
    yield replace(big, instance=scope.plain(costs, [[0], [0]]))
    n = scope.size(1100 if scope.leading else 270)
    rows = [[e * 8 // n] for e in range(n)]
    long = scope.case(scope.plain([1] * 8, rows), "few", 8)
    yield from (long, replace(long, order=long.order[::-1]))


def budgets(scope: Scope) -> Iterator[DrivenCase]:
    """Rounds that overspend Est by very little, and over a thousand that never spend all of it."""
    m, bits = scope.size(1100, 70), (10,) if scope.margin.single else (24, 20, 16, 12)
    costs: list[Amount] = [*(Fraction(1, 2**k) for k in bits), *[1] * (m - len(bits))]
    rows = [range(m - m // 4, m), *([k, *range(m // 2, m * 9 // 16)] for k in range(len(bits)))]
    yield scope.case(scope.plain(costs, [*rows, [len(bits)]]), "few", 2)
    if scope.problem == FacilityLocation.kind:  # Three capped weights leave most of Est unspent.
        clients = [{0: Fraction(2), 1: Fraction(0)}] * scope.size(1100, 140)
        instance = Sketch(scope.problem, [0, 1024, 1, 1, 1], clients, ()).instance()
        yield scope.case(instance, "few", 1024)
