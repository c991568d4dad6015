"""The oracle's time on correct programs and on a long trace, and the seeded bugs that it catches.

    python benchmarks/oracle_search.py [time] [replay] [bugs] [stages] [BUG…]

A bug must pass the small stage and fail the default search of its problem; `stages` runs only the
stage that each names, which is quicker. Times are CPU seconds
of rocover and the program together; they take turns, so an idle machine's clock shows the same.
"""

import gc
import os
import shlex
import sys
import tempfile
import warnings
from pathlib import Path

from rocover import FacilityLocation
from rocover_checks.oracle import Command, conform, drive, search

EXAMPLES = Path(__file__).parents[1] / "examples"
sys.path.insert(0, str(EXAMPLES))

from numpy_cover import NumpyCover  # noqa: E402
from speed_bugs import SPEED_BUGS, patched  # noqa: E402


def timed(label, work):
    before = sum(os.times()[:4])
    result = work()
    print(f"{label}: {sum(os.times()[:4]) - before:.1f} s\n{result}", flush=True)
    return bool(result)


def default_search(mode):
    program = Command(shlex.join([sys.executable, str(EXAMPLES / "numpy_cover.py")]))
    return timed(f"the default search, {mode}", lambda: search(program, mode=mode))


def long_replay(clients):
    """Every client is a round of omd, since two dear facilities take turns to be near."""
    rows = [[2, 0, None] if e % 3 else [2, None, "1/2"] for e in range(clients)]
    instance = FacilityLocation([0, 5, 7], rows)
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder, "trace")
        driven = drive(NumpyCover, instance, est=3, uniforms="few", trace=trace)
        label = f"replaying {clients:,} × 3, with {driven.covered.rounds:,} rounds"
        return timed(label, lambda: conform(instance, trace))


def is_caught(name):
    problem, _, *changes = SPEED_BUGS[name]
    small = search(patched(*changes), problems=problem, only="small", shrink=False)
    found = search(patched(*changes), problems=problem, shrink=False)
    print(f"{name:26}at 8 × 8: {small.status:8}by default: {found!r}", flush=True)
    return small.status == "holds" and found.status == "fails"


def is_caught_by_its_stage(name):
    problem, stage, *changes = SPEED_BUGS[name]
    found = search(patched(*changes), problems=problem, only=stage, shrink=False)
    print(f"{name:26}{stage:12}{found!r}", flush=True)
    return found.status == "fails"


def main(*parts):
    warnings.simplefilter("ignore", RuntimeWarning)
    gc.set_threshold(100_000)  # As `rocover conform` does.
    parts, results = parts or ("time", "replay", "bugs"), []
    if "time" in parts:
        results += map(default_search, ("strict", "paper", "guarantees"))
    if "replay" in parts:
        results += map(long_replay, (4000, 16000))
    if "stages" in parts:
        results += map(is_caught_by_its_stage, SPEED_BUGS)
    results += [is_caught(name) for name in SPEED_BUGS if "bugs" in parts or name in parts]
    print(f"{sum(results)} of {len(results)} as they should be")
    return int(not results or not all(results))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
