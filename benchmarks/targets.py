"""Every speed target, measured in one run: ``python benchmarks/targets.py DATA [PART ...]``.

DATA holds bench/ratio-*.json, bench/reach-*.json, stn15.txt, scp41.txt and rail507.txt.gz. The
run stops with an error if two ways of computing a value disagree. docs/speed.md gives the method.
"""

import argparse
import io
import sys
from collections.abc import Callable
from pathlib import Path

import expectations
import runs

import rocover

PARTS: dict[str, Callable[[Path], None]] = {
    "ratio": expectations.ratio,
    "reference": expectations.reference,
    "icepool": expectations.library,
    "reach": expectations.reach,
    "check": expectations.check,
    "check-reach": expectations.check_reach,
    "run": runs.report,
}


def main() -> None:
    """Run the parts that the command line names, or all."""
    parser = argparse.ArgumentParser(description="Measure the speed targets.")
    parser.add_argument("data", type=Path, help="the folder with the instances")
    parser.add_argument("parts", nargs="*", metavar="part", help=f"any of {', '.join(PARTS)}")
    arguments = parser.parse_args()
    if not arguments.data.is_dir():
        parser.error(f"{arguments.data} is not a folder")
    if unknown := [part for part in arguments.parts if part not in PARTS]:
        parser.error(f"unknown part {unknown[0]!r}; choose from {', '.join(PARTS)}")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    try:
        for part in arguments.parts or PARTS:
            PARTS[part](arguments.data)
    except rocover.InputError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
