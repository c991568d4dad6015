"""Size crossed with everything else: a small case, in rows or in a run made long by decoys.

No decoy is ever the best offer, but each looks better than it by some key. All rows share the
decoys, so rows also agree in their first or last entries, and often in their length.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from rocover import CoveringProgram, FacilityLocation, Instance
from rocover.rationals import HALF, ONE
from rocover_checks.oracle.generators import extremes, sizes
from rocover_checks.oracle.generators.scope import Scope
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.sketches import Amount, Sketch
from rocover_checks.oracle.spaces import Space, random_cases


def needles(scope: Scope) -> Iterator[DrivenCase]:
    """Each long row has three good offers of its own, which tie exactly or miss by a hair."""
    rng, n = scope.rng, min(4, scope.max_size // 4)
    costs, rows = list[Amount](), list[dict[int, Amount]]()
    for e in range(n):
        rows.append({})
        for _ in range(3):
            share = Fraction(1, rng.choice([2, 2, 4]))
            cost, entry = ONE, ONE
            if scope.problem == CoveringProgram.kind:
                cost = entry = share
            elif scope.problem == FacilityLocation.kind:
                cost, entry = 1 - share, share
            rows[e][len(costs)] = entry
            costs.append(cost * (1 + scope.hair * rng.choice([-1, 0, 1]) * (e % 2)))
    core = Sketch(scope.problem, costs, rows, [rng.randint(1, 2) for _ in rows]).instance()
    width = (270, 70, 270, 270, 140, 1040, 270, 140)[scope.number % 8]
    yield scope.case(_padded(scope, core, width), "few", shuffled=True)


def padded(scope: Scope) -> Iterator[DrivenCase]:
    """The small cases of other stages, in long rows."""
    sources = [extremes.hairs, extremes.magnitudes, _small, _small, extremes.magnitudes]
    if scope.problem == CoveringProgram.kind:
        sources[3:] = [sizes.copies] * 2
    inner = replace(scope, number=scope.rng.randrange(42), max_size=8)
    for core in sources[scope.number % len(sources)](inner):
        doubles = scope.number % 7 == 2
        instance = _padded(
            scope, core.instance, 36 if doubles else scope.rng.choice([40, 70, 70, 140, 260])
        )
        yield scope.case(instance, scope.any_uniforms(), "doubling-lp" if doubles else None)


def delayed(scope: Scope) -> Iterator[DrivenCase]:
    """A small case with many other arrivals between any two of its own, so periodic work meets
    each of its states. The others need nothing, or in every sixth turn are rounds of their own."""
    gap = min((33, 33, 65, 33, 33, 33, 130)[scope.number % 7], scope.max_size // 9 - 1)
    inner = replace(scope, number=scope.rng.randrange(42), max_size=8)
    for core in (_small, _halves, extremes.hairs)[scope.number % 3](inner):
        sketch, busy = Sketch.of(core.instance), scope.number % 6 == 4
        costs, rows, demands = list(sketch.costs), list[Mapping[int, Amount]](), list[int]()
        for row, demand in zip(sketch.rows, sketch.demands, strict=True):
            for _ in range(gap):
                if busy or len(costs) == len(sketch.costs):
                    costs.append(max(sketch.costs) or 1)
                rows.append({len(costs) - 1: int(scope.problem != FacilityLocation.kind)})
            rows, demands = [*rows, row], [*demands, *[1] * gap, demand]
        yield scope.case(Sketch(scope.problem, costs, rows, demands).instance(), "few")


def _halves(scope: Scope) -> Iterator[DrivenCase]:
    """Rows that wait on a threshold: exactly half covered, one set short, or tied."""
    rng, is_cip = scope.rng, scope.problem == CoveringProgram.kind
    rows: list[dict[int, Amount]] = []
    for _ in range(2):
        i, j = len(rows), len(rows) + 1
        rows += [{i: int(is_cip)}, {j: int(is_cip)}, {i: HALF, j: rng.choice([HALF, HALF / 2])}]
    yield scope.case(Sketch(scope.problem, [1] * 5, rows, [1, 1, 2] * 2).instance(), "few")


def _small(scope: Scope) -> Iterator[DrivenCase]:
    return random_cases(
        Space(scope.problem, scope.max_size, None, None), 1, scope.rng.getrandbits(30)
    )


def _padded(scope: Scope, core: Instance, width: int) -> Instance:
    """``core`` among about ``width`` decoys. Twelve turns pair every place with every decoy."""
    rng, sketch, k = scope.rng, Sketch.of(core), len(core.costs)
    m = max(min(k + width + rng.randrange(16), scope.max_size), k)
    first = (0, m - k, (m - k) // 2, None)[scope.number % 4]
    places = rng.sample(range(m), k) if first is None else range(first, first + k)
    price = max(core.augmentation_cost(e, core.initial()) for e in range(core.size)) or ONE
    offers = _decoys(scope, price)
    decoys = {i: rng.choice(offers) for i in sorted(set(range(m)).difference(places))}
    costs = dict(zip(places, sketch.costs, strict=True)) | {i: c for i, (c, _) in decoys.items()}
    shared = {i: entry for i, (_, entry) in decoys.items()}
    rows = [shared | {places[i]: entry for i, entry in row.items()} for row in sketch.rows]
    demands = list(sketch.demands)
    if scope.unit_costs and shared and scope.number % 3:  # Here only an owned set is no offer.
        rows, demands = [shared, *rows], [len(shared) + b for b in (0, *demands)]
    most = scope.max_size
    return Sketch(
        scope.problem, [costs[i] for i in range(m)], rows[:most], demands[:most]
    ).instance()


def _decoys(scope: Scope, price: Fraction) -> list[tuple[Amount, Amount]]:
    """Costs and entries worse than ``price``: strong but dear, cheap but weak, or both kinds."""
    worse = [price * Fraction(k, 8) for k in (9, 10, 16)]
    faint = Fraction(1, 2 ** scope.rng.choice([3, 8 if scope.margin.single else 16]))
    dear: list[tuple[Amount, Amount]] = [(cost, 1) for cost in worse]
    cheap: list[tuple[Amount, Amount]] = [(cost / faint, 1) for cost in worse]
    if scope.problem == CoveringProgram.kind:
        cheap = [(cost * faint, faint) for cost in worse]
    elif scope.problem == FacilityLocation.kind:
        dear = [(cost, price * k / 64) for k, cost in enumerate(worse)]
        cheap = [(price * faint * k, distance) for k, distance in enumerate(worse)]
    return (dear, cheap, dear + cheap)[scope.number % 3]
