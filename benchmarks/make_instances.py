"""Seeded instances of the targets' sizes: ``python benchmarks/make_instances.py DATA``."""

import argparse
import random
from pathlib import Path

import rocover

SIDES = {"set-cover": (7, 16), "multicover": (8, 9), "cip": (6, 9), "facility-location": (7, 9)}


def square(kind: str, side: int, rng: random.Random) -> rocover.Instance:
    """Costs from 1 to 5, and each element in about half of the resources."""
    costs = [rng.randint(1, 5) for _ in range(side)]
    rows = [rng.sample(range(side), side // 2 + rng.randint(-1, 1)) for _ in range(side)]
    if kind == "set-cover":
        return rocover.SetCover(costs, rows)
    if kind == "multicover":
        return rocover.Multicover(side, rows, [rng.randint(1, 2) for _ in rows])
    if kind == "cip":
        entries = ["1/3", "1/2", "3/4", "1"]
        return rocover.CoveringProgram(costs, [{i: rng.choice(entries) for i in r} for r in rows])
    distances = [[rng.choice([0, 1, 2, 6]) if i in r else None for i in range(side)] for r in rows]
    return rocover.FacilityLocation(costs, distances)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write DATA/bench/*.json where they are missing.")
    parser.add_argument("data", type=Path)
    (folder := parser.parse_args().data / "bench").mkdir(parents=True, exist_ok=True)
    for kind, sides in SIDES.items():
        for part, side in zip(("ratio", "reach"), sides, strict=True):
            if not (path := folder / f"{part}-{kind}.json").exists():
                rocover.convert(square(kind, side, random.Random(path.name)), output=path)
