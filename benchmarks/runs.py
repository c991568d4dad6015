"""The figures of ``rocover.run``: OR-Library's instances, and growth with the instance."""

import random
from collections.abc import Iterable
from fractions import Fraction
from functools import partial

from measuring import Bench

import rocover
from rocover.configuration import Engine


def generated(kind: str, n: int, m: int) -> rocover.Instance:
    """n elements, each in 20 of the m resources. Costs are 1 in the first two, else 1 to 100."""
    rng = random.Random(0)
    costs = [rng.randint(1, 100) for _ in range(m)]
    rows = [rng.sample(range(m), 20) for _ in range(n)]
    if kind == "set-cover":
        return rocover.SetCover([1] * m, rows)
    if kind == "multicover":
        return rocover.Multicover(m, rows, [rng.randint(1, 3) for _ in rows])
    if kind == "weighted-set-cover":
        return rocover.SetCover(costs, rows)
    if kind == "cip":
        entries = [{i: Fraction(1, rng.randint(1, 4)) for i in row} for row in rows]
        return rocover.CoveringProgram(costs, entries)
    distances = [{i: rng.randint(0, 30) for i in row} for row in rows]
    return rocover.FacilityLocation(costs, [[row.get(i) for i in range(m)] for row in distances])


def _run(instance: rocover.Instance, est: str = "doubling-lp", engine: Engine = "fast") -> object:
    done = rocover.run(instance, est=est, engine=engine)
    return done.cost, done.solution, done.est


def published(bench: Bench) -> str:
    """Runs on OR-Library's instances."""
    scp, rail = (partial(rocover.load, bench.data / f) for f in ("scp41.txt", "rail507.txt.gz"))
    fast = bench.measure("run scp41", partial(_run, est="429"), scp)
    slow = bench.measure("reference run scp41", partial(_run, est="429", engine="reference"), scp)
    if fast.value != slow.value:
        raise ArithmeticError("the engines disagree on scp41")
    wide = bench.measure("run rail507", _run, rail)
    return (
        f"scp41, the reference over the fast run {slow.seconds / fast.seconds:.0f}×; rail507 {wide}"
    )


def growth(bench: Bench) -> str:
    """A run at unit costs, from 200 × 1,000 to 2,000 × 10,000."""
    return _growth(bench, ("set-cover", "multicover"))


def weighted_growth(bench: Bench) -> str:
    """The same with costs from 1 to 100."""
    return _growth(bench, ("weighted-set-cover", "cip", "facility-location"))


def _growth(bench: Bench, kinds: Iterable[str]) -> str:
    lines = []
    for kind in kinds:
        small, large = (
            bench.measure(f"run {kind} {n} × {5 * n}", _run, partial(generated, kind, n, 5 * n))
            for n in (200, 2000)
        )
        lines.append(f"{kind} {large.seconds / small.seconds:.0f}×, to {large}")
    return "; ".join(lines)
