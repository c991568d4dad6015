"""Runs in which the program tosses many of its own coins. Each list is tested as one stream."""

from dataclasses import replace
from fractions import Fraction

from rocover import CoveringProgram, FacilityLocation, Instance, Multicover, SetCover
from rocover.randomness import random_order
from rocover.rationals import ONE
from rocover_checks.oracle.generators.scope import Scope
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.sketches import Amount

PROBES: dict[str, Instance] = {
    probe.kind: probe
    for probe in (
        SetCover([5, 7, 6, 9], [[0], [1, 3], [2], [3]]),
        Multicover(5, [[0, 1], [2], [3, 4], [1, 4]], [1, 1, 1, 1]),
        CoveringProgram([1, 5, 7], [["1/4", 0, 0], [0, 1, "5/8"], [0, 0, "3/8"]]),
        FacilityLocation([5, 7, 6], [[0, 9, None], [None, 1, 9], [11, None, 0]]),
    )
}
"""For each problem an instance with coins of many biases, and no branch that rounding can flip."""


def batches(scope: Scope, effort: Fraction) -> list[list[DrivenCase]]:
    """From tiny to wide. ``effort`` multiplies the runs."""

    def runs(case: DrivenCase, count: int) -> list[DrivenCase]:
        # Seeds that are neighbours, or agree in their low bits, must give other coins too.
        offsets = [0, 1, 2**16, *scope.rng.sample(range(2**17, 2**30), round(count * effort))]
        return [replace(case, seed=case.seed + k) for k in offsets[: round(count * effort)]]

    tiny = runs(scope.case(PROBES[scope.problem], "own", "opt"), 60)
    return [
        [replace(case, order=random_order(case.seed, case.instance.size)) for case in tiny],
        runs(_mixed(scope, 40, 6), 30),
        runs(_doubling(scope), 3),
        # Guarantees mode sees no draw of what is owned, so it needs many short runs.
        runs(
            _mixed(scope, 1200, 3), (48 if scope.leading else 8) if scope.margin.guarantees else 6
        ),
        runs(_mixed(scope, *((640, 320) if scope.leading else (600, 40))), 1),
        runs(_rising(scope), 30),
        runs(_uniform(scope, 1024, 200), 1),
        runs(_uniform(scope, 8192, 21), 4) if scope.leading and not scope.margin.guarantees else [],
        runs(_rare(scope, 9 * 2**9, 32), 1) if scope.leading else [],
        runs(_rare(scope, 2**30, 96 if scope.leading else 16), 1),
        runs(_rare(scope, 9 * 2**13, 256), 3) if scope.leading else [],
    ]


def _mixed(scope: Scope, resources: int, elements: int) -> DrivenCase:
    """Each element has resources of its own, and cheap bystanders have every q."""
    rng, m = scope.rng, min(resources, scope.max_size)
    n = min(elements, m // 2)
    if scope.unit_costs:  # Here q is the demand over m.
        demand = m // n if n < 10 else 1
        rows = [range(e * demand, (e + 1) * demand) for e in range(n)]
        return scope.case(scope.plain([1] * m, rows, [demand] * n), "own", 2 * demand)
    most = 3 * 256 if scope.problem == CoveringProgram.kind else 255
    shares = [rng.choice([rng.randint(1, most), rng.randint(1, 64), 128]) for _ in range(m)]
    costs: list[Amount] = [Fraction(256, share * m) for share in shares]
    own = rng.sample(range(m), n)
    for i in own:
        costs[i] = 1
    return scope.case(scope.plain(costs, [[i] for i in own]), "own", 1)


def _doubling(scope: Scope) -> DrivenCase:
    """A restart at every step."""
    m = min(512, scope.max_size)
    if scope.unit_costs:
        demands = [m >> k for k in (5, 4, 3, 2, 1) if m >> k]
        instance = scope.plain([1] * m, [range(b, 2 * b) for b in demands], demands)
    else:
        n = min(8, m // 2)
        costs = [m * 3**e // 8 + 1 for e in range(n)] + [1] * (m - n)
        instance = scope.plain(costs, [[e] for e in range(n)])
    return scope.case(instance, "own", "doubling-lp")


def _rising(scope: Scope) -> DrivenCase:
    """One weight after another grows from small to the largest: whatever was cached is stale."""
    m, rounds = min(300, scope.max_size), 24 if scope.problem == FacilityLocation.kind else 13
    n = min(2 * rounds + 6, m // 2)
    costs: list[Amount] = [1] * (m // 2) + [Fraction(17, 16)] * (m - m // 2)
    return scope.case(scope.plain(costs, [[e, m - 1 - e // rounds] for e in range(n)]), "own", 1)


def _uniform(scope: Scope, resources: int, odds: int) -> DrivenCase:
    """Small coins that give several draws a step: enough to tell 1 − e^{−q} from q, or a quota."""
    m = min(resources, scope.max_size)
    if scope.unit_costs:
        demand = max(m // odds, 1)
        rows = [range(e * demand, (e + 1) * demand) for e in range(min(m // demand, 64))]
        return scope.case(scope.plain([1] * m, rows, [demand] * len(rows)), "own", m // 2)
    n = min(max(m // 64, 48), m // 2)
    costs = [ONE] * n + [Fraction(odds, m)] * (m - n)
    return scope.case(scope.plain(costs, [[e] for e in range(n)]), "own", odds)


def _rare(scope: Scope, odds: int, elements: int) -> DrivenCase:
    """Many coins of bias 1/``odds``. The weights never move, and are short to write."""
    m = min(8192, scope.max_size)
    n = min(elements, m // 2)
    rows = [[2 * e, 2 * e + 1] for e in range(n)]
    if scope.problem == CoveringProgram.kind:  # No box holds p at 1, so the costs set q.
        costs = [ONE] * (2 * n) + [Fraction(odds, m)] * (m - 2 * n)
        return scope.case(scope.plain(costs, rows), "own", odds)
    return scope.case(scope.plain([ONE] * m, rows), "own", odds)
