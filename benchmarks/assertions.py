"""What the assertions cost: ``python benchmarks/assertions.py DATA [NAME ...]``.

Each instance is run with Est = LP and seed 1, without and with them. DATA holds scp41.txt,
cap71.txt and rail507.txt.gz. The other instances are dense, random and 30 × 90.
"""

import argparse
import random
from fractions import Fraction
from functools import partial
from pathlib import Path

from measuring import Bench

import rocover
import rocover_checks

FILES = ("scp41.txt", "cap71.txt", "rail507.txt.gz")
PROBLEMS = ("set-cover", "multicover", "cip", "facility-location")
ELEMENTS, RESOURCES = 30, 90


def dense(problem: str) -> rocover.Instance:
    """Half of the entries are present in a set system, and all of them in a matrix."""
    rng, columns = random.Random(1), range(RESOURCES)
    costs = [rng.randint(1, 100) for _ in columns]
    numbers = [[rng.randint(1, 100) for _ in columns] for _ in range(ELEMENTS)]
    rows = [[i for i in columns if row[i] > 50] for row in numbers]
    if problem == "set-cover":
        return rocover.SetCover(costs, rows)
    if problem == "multicover":
        return rocover.Multicover(RESOURCES, rows, [rng.randint(1, 12) for _ in rows])
    if problem == "cip":
        return rocover.CoveringProgram(costs, [[Fraction(a, 1000) for a in row] for row in numbers])
    return rocover.FacilityLocation(costs, numbers)


def plain(instance: rocover.Instance) -> Fraction:
    """The run's cost."""
    return rocover.run(instance, est="lp", seed=1).cost


def asserted(instance: rocover.Instance) -> Fraction:
    """The same, once every claim about a run with a fixed Est has held."""
    run = rocover_checks.run(instance, est="lp", seed=1)
    for claim, verdict in run.verdicts.items():
        if verdict.status != "holds" and not claim.startswith(("guess-and-double", "intro-sketch")):
            raise ArithmeticError(str(verdict))
    return run.cost


def main() -> None:
    """Measure the instances that the command line names, or all."""
    parser = argparse.ArgumentParser(description="Measure the cost of the runtime assertions.")
    parser.add_argument("data", type=Path, help="the folder with the instances")
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(PROBLEMS + FILES)}")
    arguments = parser.parse_args()
    names = arguments.names or PROBLEMS + FILES
    for name in names:
        if name not in PROBLEMS and not (arguments.data / name).is_file():
            parser.error(f"{arguments.data / name} is not a file")
    with Bench(arguments.data) as bench:
        for name in names:
            path = arguments.data / name
            source = partial(dense, name) if name in PROBLEMS else partial(rocover.load, path)
            print(name)
            without = bench.measure("plain", plain, source)
            checked = bench.measure("asserted", asserted, source)
            if checked.value != without.value:
                raise ArithmeticError(f"the assertions change the run on {name}")
            print(f"  {checked.seconds / without.seconds:.3g}× the time")


if __name__ == "__main__":
    main()
