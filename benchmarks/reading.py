"""Reading takes time and memory linear in the file.

    python benchmarks/reading.py [FORMAT ...]

For each format, writes a seeded random instance as large as rail507 (507 rows, 63,009 columns,
about 410,000 entries) and one ten times as large, and reads each in a fresh process. The formats
that spell out a full matrix get as many entries. Prints CPU time and the growth of peak memory,
and exits with 1 if the cost of a byte rises by more than a factor of 2. Needs Linux.
"""

import math
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

import rocover
from rocover.formats import convert

ROWS, COLUMNS, ENTRIES = 507, 63_009, 410_000
SCALES = (1, 10)
TOLERANCE = 2


@cache
def sets(scale: int) -> list[list[int]]:
    rng = random.Random(scale)
    return [rng.sample(range(ROWS * scale), 6 + i % 2) for i in range(COLUMNS * scale)]


@cache
def cover(scale: int) -> rocover.SetCover:
    elements: list[list[int]] = [[] for _ in range(ROWS * scale)]
    for i, members in enumerate(sets(scale)):
        for e in members:
            elements[e].append(i)
    return rocover.SetCover([1 + i % 2 for i in range(COLUMNS * scale)], elements)


def spell(*parts: Iterable[Iterable[object]], gap: str = " ") -> str:
    return "".join(gap.join(map(str, line)) + "\n" for part in parts for line in part)


def scp(scale: int) -> str:
    rows = ([len(row), *(i + 1 for i in row)] for row in cover(scale).elements)
    return spell([(ROWS * scale, COLUMNS * scale), cover(scale).costs], rows)


def rail(scale: int) -> str:
    columns = ([1 + i % 2, len(s), *(e + 1 for e in s)] for i, s in enumerate(sets(scale)))
    return spell([(ROWS * scale, COLUMNS * scale)], columns)


def steiner(scale: int) -> str:
    triples = [[e + 1 for e in s[k : k + 3]] for s in sets(scale) for k in (0, 3)]
    return spell([(ROWS * scale, len(triples))], triples)


def hgr(scale: int) -> str:
    edges = ([e + 1 for e in members] for members in sets(scale))
    return spell([("p hs", ROWS * scale, COLUMNS * scale)], edges)


def square(scale: int, values: range) -> list[list[int]]:
    rng, side = random.Random(scale), math.isqrt(ENTRIES * scale)
    return [rng.choices(values, k=side) for _ in range(side)]


def cap(scale: int) -> str:
    rows = square(scale, range(1000))
    return spell([(len(rows),) * 2], [(50, 7500)] * len(rows), ([1, *row] for row in rows))


def ufllib(scale: int) -> str:
    rows = square(scale, range(1000))
    facilities = ([i, 7500, *row] for i, row in enumerate(rows, 1))
    return spell([["FILE: random"], (len(rows), len(rows), 0)], facilities)


WRITERS: dict[str, Callable[[int], str]] = {
    **{write.__name__: write for write in (rail, scp, steiner, hgr, cap, ufllib)},
    "csv": lambda scale: spell(square(scale, range(2)), gap=","),
    "json": lambda scale: convert(cover(scale), to="json"),
    "mps": lambda scale: convert(cover(scale), to="mps"),
    "lp": lambda scale: convert(cover(scale), to="lp"),
}


def peak_mib() -> float:
    """Unlike ``getrusage``, this does not start from the parent process's peak."""
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def measure(path: str) -> None:
    memory, seconds = peak_mib(), time.process_time()
    rocover.load(path)
    print(time.process_time() - seconds, peak_mib() - memory)


def main(names: list[str]) -> int:
    print("format   file MiB      CPU seconds     peak MiB      per byte: time, memory")
    linear = True
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "instance")
        for name in names:
            runs = []
            for scale in SCALES:
                size = path.write_text(WRITERS[name](scale)) / 2**20
                output = subprocess.check_output([sys.executable, __file__, "--measure", path])
                runs.append((size, *map(float, output.split())))
            (size, seconds, memory), (size10, seconds10, memory10) = runs
            ratios = (seconds10 / seconds * size / size10, memory10 / memory * size / size10)
            linear &= max(ratios) <= TOLERANCE
            print(
                f"{name:8}{size:5.1f} →{size10:6.1f}  {seconds:5.2f} →{seconds10:6.2f}  "
                f"{memory:5.0f} →{memory10:5.0f}     ×{ratios[0]:.2f}  ×{ratios[1]:.2f}",
                flush=True,
            )
    return 0 if linear else 1


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        measure(sys.argv[2])
    else:
        sys.exit(main(sys.argv[1:] or list(WRITERS)))
