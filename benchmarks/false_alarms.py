"""Count how often the oracle blames a correct float program. The right count is 0.

    python benchmarks/false_alarms.py large|guarantees|ties [TRACES] [SEED]

large: the search's generators beyond 8 × 8, seed after seed, on programs in doubles and 32-bit
floats. guarantees: the same in that mode, on the programs of other_conventions.py.

ties: small instances that are hard on floats: thirds, sevenths and tenths that tie exactly but not
after rounding, and values a hair's breadth from a tie. These traces are checked as files are, so
under doubling the program's optima carry noise, as a float solver's would.
"""

import itertools
import random
import sys
import time
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import numpy as np

import rocover
from rocover.configuration import EST_MODES
from rocover.problems import PROBLEMS
from rocover.rationals import to_text
from rocover_checks.oracle import Case, Conformance, conform
from rocover_checks.oracle.driver import Driver, algorithm_for
from rocover_checks.oracle.exploring import Itinerary, size_for
from rocover_checks.oracle.generators import GENERATORS
from rocover_checks.oracle.margins import margin_for
from rocover_checks.oracle.messages import arrive_message, as_double, start_message

sys.path.insert(0, str(Path(__file__).parents[1] / "examples"))

from numpy_cover import NumpyCover
from other_conventions import ALLOWED
from sparse_cover import SparseCover
from speed_bugs import patched

HAIR = Fraction(1, 10**18)
POOLS = [
    [Fraction(x) for x in pool.split()]
    for pool in ("1", "0 1 2 3 4", "0 .1 .2 .3 .4 .6 .7", "1/3 2/3 1 1/7 3/7 1/6", "1 7 100 1e4")
] + [[Fraction(1), 1 + HAIR, 1 - HAIR, Fraction(2), 2 + HAIR]]
COVERAGE = [
    [Fraction(x) for x in pool.split()]
    for pool in ("1 1/2 1/4 1/8", ".1 .2 .3 .05 .15 .35 .7", "1/3 1/6 1/12 1/49 1/14 3/7")
] + [[Fraction(1, 2) + k * HAIR for k in (-1, 0, 1)] + [Fraction(1, 4) - HAIR, Fraction(1)]]


class SinglePrecision(NumpyCover):
    real = np.float32


class Unsteady(NumpyCover):
    """Rounds its sums differently each time, so it takes either side of a kink."""

    def learn(self, e, plan, p):
        super().learn(e, plan, p * (1 + self.rng.choice([-1e-13, 1e-13])))


VARIANTS = {
    "doubles": (NumpyCover, {}),
    "unsteady": (Unsteady, {}),
    "unsteady, no weights": (Unsteady, {}),
    "doubles, paper mode": (NumpyCover, {"mode": "paper"}),
    "32-bit floats": (SinglePrecision, {"tolerance": "1e-4"}),
}


def random_instance(kind: str, rng: random.Random) -> rocover.Instance:
    n, m, pool = rng.randint(1, 8), rng.randint(1, 8), rng.choice(POOLS)
    scale = rng.choice([1, 1, 1, Fraction(1, 10**12), 10**12])
    costs = [scale * rng.choice(pool) for _ in range(m)]
    rows = [rng.sample(range(m), rng.randint(1, min(m, rng.choice([2, 4, 8])))) for _ in range(n)]
    if kind == "set-cover":
        return rocover.SetCover(costs, rows)
    if kind == "multicover":
        return rocover.Multicover(m, rows, [rng.randint(0, len(row)) for row in rows])
    if kind == "cip":
        entries = rng.choice(COVERAGE)
        return rocover.CoveringProgram(costs, [{i: rng.choice(entries) for i in r} for r in rows])
    distances = [
        [scale * rng.choice([0, *pool]) if i in r else None for i in range(m)] for r in rows
    ]
    return rocover.FacilityLocation(costs, distances)


def random_case(kind: str, rng: random.Random) -> Case:
    instance = random_instance(kind, rng)
    least = max(instance.augmentation_cost(e, instance.initial()) for e in range(instance.size))
    est = rng.choice([*EST_MODES, *(to_text(k * least) for k in (1, 3))])
    order = tuple(rng.sample(range(instance.size), instance.size))
    learner, boxed = rng.choice(["omd", "prod"]), rng.random() < 0.2
    return Case(instance, order, rng.getrandbits(32), learner, est, boxed)


def verdicts(traces: int, seed: int) -> Iterator[tuple[str, Case, Conformance]]:
    """The four problems in turn, and for each the variants in turn."""
    for k in range(traces):
        rng = random.Random(f"{seed}/{k}")
        case, variant = (
            random_case(list(PROBLEMS)[k % 4], rng),
            list(VARIANTS)[k // 4 % len(VARIANTS)],
        )
        (program, options), algorithm = VARIANTS[variant], algorithm_for(case)
        run = program(start_message(case, algorithm, as_double))
        trace = [{"format": 1, "learner": case.learner, "est": case.est, "boxed": case.boxed}]
        for step in range(case.instance.size):
            message = arrive_message(case, algorithm, step, as_double, own_coins=True)
            if message["optimum"]:
                message["optimum"] *= 1 + rng.choice([-1e-13, 0, 1e-13])
            line = run.arrive(message)
            left_out = ("est", "weights") if "no weights" in variant else ("est",)
            trace.append({key: value for key, value in line.items() if key not in left_out})
        yield variant, case, conform(case.instance, trace, **options)


PROGRAMS = {
    "large": {
        "dense doubles": (NumpyCover, "strict", "1e-9"),
        "lazy doubles": (SparseCover, "strict", "1e-9"),
        "doubles, paper mode": (NumpyCover, "paper", "1e-9"),
        "32-bit floats": (SinglePrecision, "strict", "1e-4"),
    },
    "guarantees": {name: (patched(*ALLOWED[name]), "guarantees", "1e-9") for name in ALLOWED},
}


def searched(kind: str, seed: int) -> Iterator[tuple[str, Case, Conformance]]:
    """Every generator's cases on one program, then on the next with the next seed."""
    for turn in itertools.count(seed):
        variant = [*PROGRAMS[kind]][turn % len(PROGRAMS[kind])]
        program, mode, tolerance = PROGRAMS[kind][variant]
        driver = Driver(program, margin := margin_for(mode, tolerance, driven=True), False)
        problems = random.Random(turn).sample([*PROBLEMS], len(PROBLEMS))
        plan = Itinerary(problems, [], 600, turn, size_for(margin), Fraction(1, 2))
        for stage in GENERATORS:
            cases = dict.fromkeys(plan.generated(stage, margin))  # A repeated case counts once.
            yield from ((variant, case, driver.run(case)) for case in cases)
            driver.close()


def main(kind: str = "large", traces: str = "10000", seed: str = "0") -> int:
    statuses, followed = Counter(), Counter()
    found = verdicts(int(traces), int(seed)) if kind == "ties" else searched(kind, int(seed))
    for variant, case, result in itertools.islice(found, int(traces)):
        statuses[variant, result.status] += 1
        followed.update({allowance.kind for allowance in result.allowances})
        if not result:
            print(f"{variant}: {case}\n{result}", flush=True)
        if statuses.total() % 100 == 0:
            print(f"{statuses.total():,} traces", file=sys.stderr, flush=True)
    for (variant, status), count in sorted(statuses.items()):
        print(f"{variant:22}{status:10}{count:7,}")
    print("traces that left the exact run:", ", ".join(f"{k} {n}" for k, n in followed.items()))
    print(f"{time.process_time():.0f} s of CPU")
    return int(any(status == "fails" for _, status in statuses))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
