"""Cases for cut-offs, sentinels, epsilons and loops that stop too soon."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from rocover import CoveringProgram
from rocover.rationals import HALF, ONE
from rocover_checks.oracle.generators.scope import Scope
from rocover_checks.oracle.generators.sizes import random_row
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.sketches import Amount, Sketch


def magnitudes(scope: Scope) -> Iterator[DrivenCase]:
    """Costs that are all tiny, all huge, or spread over many orders; and a far too large Est."""
    rng, m = scope.rng, scope.size(6, 12, 20, 40, 9)
    bits = min((14, 24, 34, 45, 70, 110, 150)[scope.number % 7], scope.bits)
    low, high = rng.choice(
        [(-bits, 3 - bits), (bits - 3, bits), (-bits, bits), (0, bits), (-bits, 0)]
    )
    costs = [
        Fraction(rng.randint(8, 15), 8) * Fraction(2) ** rng.randint(low, high) for _ in range(m)
    ]
    rows = [random_row(rng, m, 4) for _ in range(min(10, scope.max_size))]
    instance = scope.varied(costs, rows)
    if scope.problem == CoveringProgram.kind:
        # Copies of a cheap resource would pass 53 bits, so the spread is also put in the coverage.
        costs = [max(cost, max(costs) / 2 ** min(scope.bits // 2, 28)) for cost in costs]
        entries = [dict(row) for row in Sketch.of(instance).rows]
        for row in entries:
            row.setdefault(rng.randrange(m), Fraction(1, 2 ** rng.randint(10, max(bits, 10))))
        instance = Sketch(scope.problem, [*costs, max(costs) * 2**bits], entries, ()).instance()
    est: Amount | str | None = "doubling-lp" if scope.number % 3 == 2 else None
    if scope.unit_costs and not est:
        est = m * 2**bits
    yield scope.case(instance, scope.any_uniforms(), est, shuffled=True)


def hairs(scope: Scope) -> Iterator[DrivenCase]:
    """Near ties that the tolerance still tells apart, but an epsilon or a 32-bit key does not."""
    rng, m = scope.rng, scope.size(4, 6, 8, 12)

    def near(*values: Amount) -> Fraction:
        return Fraction(rng.choice(values)) * (1 + scope.hair * rng.choice([-1, 0, 1]))

    entries = (ONE, HALF, HALF, HALF / 2) if scope.problem == CoveringProgram.kind else (0, 1, 1, 2)
    costs = [near(1, 2, 2) for _ in range(m)]
    rows = [{i: near(*entries) for i in random_row(rng, m, 3)} for _ in range(min(m, 8))]
    instance = Sketch(scope.problem, costs, rows, [rng.randint(1, 2) for _ in rows]).instance()
    least = max(instance.augmentation_cost(e, instance.initial()) for e in range(instance.size))
    # With Est = m·c/k, a row of k resources starts next to the kink.
    est = near(m, Fraction(m, 2), Fraction(2 * m, 3))
    while est < least:
        est *= 2
    doubles = scope.number % 3 == 2
    yield scope.case(instance, scope.any_uniforms(), "doubling-lp" if doubles else est)


def leaps(scope: Scope) -> Iterator[DrivenCase]:
    """The optimum leaps to exactly 2^k times Est, or a hair more: a logarithm rounds at some k."""
    if scope.unit_costs:
        return
    most = min(scope.bits, 36 if scope.problem == CoveringProgram.kind else 64)
    for k in range(1 + scope.number % 2, most, 1 + scope.number % 2):
        least = Fraction(3, 2**k) if scope.number % 2 else ONE
        costs = [least, least * 2**k * (1 + scope.hair * (scope.number % 2))]
        yield scope.case(scope.plain(costs, [[1]]), "few", scope.doubling())


def gradients(scope: Scope) -> Iterator[DrivenCase]:
    """Rounds that raise many weights at once, by factors that all differ and go down to nothing."""
    rng, m = scope.rng, scope.size(70, 560, 60, 4300 if scope.leading else 1200)
    n = m // 2 if m < 100 else 3
    # With few resources the costs climb to 2^30, and the same tiny gradient comes in every round.
    spread = min(scope.bits, 30) if m < 100 else 2
    costs = [Fraction(rng.randrange(2**12, 2**12 + 64), 2**12) for _ in range(n)]
    costs += [
        Fraction(rng.randrange(2**13, 2**14), 2**12) * 2 ** (k % spread) for k in range(m - n)
    ]
    is_cip = scope.problem == CoveringProgram.kind
    entries = [Fraction(k, 16) for k in (range(9, 17) if is_cip else range(10))]
    rows = [
        {i: rng.choice(entries) for i in rng.sample(range(n, m), (m - n) * 39 // 40)}
        | {e: Fraction(is_cip)}
        for e in range(n)
    ]
    instance = Sketch(scope.problem, costs, rows, [1] * n).instance()
    est = 1 if scope.unit_costs else Fraction(17, 16) * (m // 6 if m < 100 else 1)
    yield replace(scope.case(instance, "few", est), learner="prod" if scope.number == 2 else "omd")


def caps(scope: Scope) -> Iterator[DrivenCase]:
    """Many weights at or near 1, so that a projection caps them in wave after wave."""
    rng, m = scope.rng, scope.size(400, 900, 150)
    count = max(m // 22, 2)
    shared, rows, demands, used = range(m - count, m), [], [], 0
    while used + count <= m - count:
        # In multicover one round can raise many full weights. Elsewhere it raises one.
        chosen = rng.sample(shared, rng.randint(count * 2 // 3, count) if scope.unit_costs else 1)
        demands.append(len(chosen))
        rows.append([*range(used, used + len(chosen)), *chosen])
        used += len(chosen)
        if len(rows) == 60:
            break
    if scope.unit_costs:
        est = count - Fraction(rng.choice([1, 3, 9, 19]), 8) if count > 8 else count
        instance = scope.plain([1] * m, rows, [min(b, int(est)) for b in demands])
        yield scope.case(instance, "few", est)
        rows = [list(range(m * 2 // 3)), [m - 1], [m - 2]]  # Hundreds reach the cap together.
        instance = scope.plain([1] * m, rows, [len(rows[0]), 1, 1])
        yield scope.case(instance, "few", Fraction(15, 16) * m)
    else:
        costs = [Fraction(rng.randint(16, 40), 16) for _ in range(m)]
        costs[:used] = [ONE] * used
        yield scope.case(scope.plain(costs, rows), "few", m * Fraction(rng.randint(90, 150), 97))
