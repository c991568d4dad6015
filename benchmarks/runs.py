"""Single runs: the two speed targets, and how time and memory grow with the instance.

``python benchmarks/runs.py DATA`` needs OR-Library's scp41.txt and rail507.txt.gz in DATA.
Each figure comes from a new process. Times are CPU seconds of ``rocover.run``, after the instance
is read and the libraries are loaded; peak memory is that of the whole process.
"""

import argparse
import random
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path

from measuring import Measure, measure, verdict

import rocover
from rocover.configuration import Engine

Source = Callable[[], rocover.Instance]


def generated(kind: str, n: int, m: int) -> rocover.Instance:
    """n elements, each in 20 of the m resources, with costs from 1 to 100."""
    rng = random.Random(0)
    costs = [rng.randint(1, 100) for _ in range(m)]
    rows = [rng.sample(range(m), 20) for _ in range(n)]
    if kind == "set-cover":
        return rocover.SetCover(costs, rows)
    if kind == "multicover":
        return rocover.Multicover(m, rows, [rng.randint(1, 3) for _ in rows])
    if kind == "cip":
        entries = [{i: Fraction(1, rng.randint(1, 4)) for i in row} for row in rows]
        return rocover.CoveringProgram(costs, entries)
    distances = [{i: rng.randint(0, 30) for i in row} for row in rows]
    return rocover.FacilityLocation(costs, [[row.get(i) for i in range(m)] for row in distances])


_loaded: list[rocover.Instance] = []


def _prepare(source: Source, engine: Engine) -> None:
    """In the measuring process: read the instance and load the libraries, untimed."""
    _loaded.append(source())
    rocover.run(generated("set-cover", 9, 21), engine=engine)


def _run(est: str, engine: Engine) -> rocover.Run:
    return rocover.run(_loaded[0], est=est, engine=engine)


def _measure(
    source: Source, est: str = "doubling-lp", engine: Engine = "fast"
) -> Measure[rocover.Run]:
    return measure(partial(_run, est, engine), partial(_prepare, source, engine))


def report(data: Path) -> None:
    """Print the targets and the growth."""
    scp, rail = (partial(rocover.load, data / name) for name in ("scp41.txt", "rail507.txt.gz"))
    fast, slow = _measure(scp, "429"), _measure(scp, "429", "reference")
    if fast.value != slow.value:
        raise ArithmeticError("the engines disagree on scp41")
    ratio = slow.seconds / fast.seconds
    print(
        f"run scp41 --est 429: fast {fast}; reference {slow}; "
        f"{ratio:.0f}× (target 20×: {verdict(ratio >= 20)})",
        flush=True,
    )
    wide = _measure(rail)
    met = verdict(wide.seconds <= 120 and wide.mebibytes <= 2048)
    print(f"run rail507, default options: {wide} (target 120 s and 2 GiB: {met})")
    print("run from 200 × 1,000 to 2,000 × 10,000, 20 entries a row, default options:", flush=True)
    for kind in ("set-cover", "multicover", "cip", "facility-location"):
        small, large = (_measure(partial(generated, kind, 200 * k, 1000 * k)) for k in (1, 10))
        print(
            f"  {kind}: {small} → {large}; time {large.seconds / small.seconds:.0f}×, "
            f"memory {large.mebibytes / small.mebibytes:.1f}×",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Benchmark single runs.")
    parser.add_argument("data", type=Path, help="the folder with scp41.txt and rail507.txt.gz")
    try:
        report(parser.parse_args().data)
    except rocover.InputError as error:
        parser.error(str(error))
