"""Timings: ``python benchmarks/targets.py DATA [PART ...] [--against COMMIT]``.

DATA holds bench/ratio-*.json, bench/reach-*.json, stn15.txt, scp41.txt and rail507.txt.gz. The
run stops with an error if two ways of computing a value disagree.
"""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

import expectations
import runs
from measuring import Bench

import rocover

PARTS: dict[str, Callable[[Bench], str]] = {
    "ratio": expectations.ratio,
    "reference": expectations.reference,
    "icepool": expectations.library,
    "reach": expectations.reach,
    "check": expectations.check,
    "check-reach": expectations.check_reach,
    "commands": expectations.commands,
    "run": runs.published,
    "growth": runs.growth,
    "weighted-growth": runs.weighted_growth,
}

ALLOWED = 1.2
"""The most that a figure may take, as a multiple of its time at the older commit."""


def main() -> int:
    """Run the parts that the command line names, or all. Status 1 says that a figure is slower."""
    parser = argparse.ArgumentParser(description="Measure the figures of docs/speed.md.")
    parser.add_argument("data", type=Path, help="the folder with the instances")
    parser.add_argument("parts", nargs="*", metavar="part", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--against", metavar="COMMIT", help="time that commit's code in turns")
    arguments = parser.parse_intermixed_args()
    if not arguments.data.is_dir():
        parser.error(f"{arguments.data} is not a folder")
    if unknown := [part for part in arguments.parts if part not in PARTS]:
        parser.error(f"unknown part {unknown[0]!r}; choose from {', '.join(PARTS)}")
    try:
        with Bench(arguments.data, arguments.against) as bench:
            for part in arguments.parts or PARTS:
                print(f"{part}. {PARTS[part].__doc__}", flush=True)
                print(f"= {PARTS[part](bench)}", flush=True)
    except rocover.InputError as error:
        parser.error(str(error))
    slower = {label: times for label, times in bench.slowdowns.items() if times > ALLOWED}
    if bench.commit:
        print(f"{len(slower)} of {len(bench.slowdowns)} figures take over {ALLOWED}× as long")
    for label, times in slower.items():
        print(f"  {label}: {times:.2f}×")
    return int(bool(slower))


if __name__ == "__main__":
    sys.exit(main())
