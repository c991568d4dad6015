"""CPU time and peak memory of one call, in today's code and in that of an older commit."""

import gc
import io
import multiprocessing
import os
import resource
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import rocover
import rocover_checks

Source: TypeAlias = Callable[[], rocover.Instance]
Work: TypeAlias = Callable[[rocover.Instance], object]

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("reference", "proofs_checks")

CALLS, ENOUGH = 5, 1.0
"""A figure is the least of so many calls, or of fewer once they have taken so many seconds."""

TO_COMPARE = 15, 30.0
"""The same for two commits together. One call's time can swing by more than they differ."""


@dataclass(frozen=True)
class Measure:
    """A result, the CPU seconds that it took, and the peak memory of the whole process."""

    value: object
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.mebibytes:.0f} MiB"


class Bench(ExitStack):
    """Measures today's code. Given a ``commit``, it takes turns with that code and keeps ratios."""

    def __init__(self, data: Path, commit: str | None = None) -> None:
        super().__init__()
        self.data, self.commit = data, commit
        self.slowdowns: dict[str, float] = {}
        trees = [ROOT, self._checkout(commit)] if commit else [ROOT]
        self._servers = [self._server(tree) for tree in trees]

    def measure(self, label: str, work: Work, source: Source, *, ours: bool = True) -> Measure:
        """Print and return the figure for ``work``. A baseline is not ``ours``, and has no past."""
        servers = self._servers if ours else self._servers[:1]
        rounds: list[list[Measure]] = []
        most, enough = TO_COMPARE if servers[1:] else (CALLS, ENOUGH)
        while len(rounds) < most and sum(m.seconds for calls in rounds for m in calls) < enough:
            rounds.append([server.submit(_forked, work, source).result() for server in servers])
        now, *past = (min(calls, key=lambda m: m.seconds) for calls in zip(*rounds, strict=True))
        line = f"  {label}: {now}"
        for then in past:
            if then.value != now.value:
                raise ArithmeticError(f"{self.commit} gives another value for {label}")
            times = now.seconds / then.seconds
            self.slowdowns[label] = max(times, self.slowdowns.get(label, 0))  # Parts share figures.
            line += f"; at {self.commit} {then}; {times:.2f}× the time"
        print(line, flush=True)
        return now

    def _checkout(self, commit: str) -> Path:
        command = ["git", "archive", "--end-of-options", commit, *FOLDERS]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
        if done.returncode:
            raise rocover.InputError(f"git cannot give {commit}: {done.stderr.decode().strip()}")
        tree = Path(self.enter_context(tempfile.TemporaryDirectory()))
        with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
            archive.extractall(tree, filter="data")
        return tree

    def _server(self, tree: Path) -> ProcessPoolExecutor:
        """A process that has imported the code in ``tree``. It starts with our ``sys.path``."""
        server = self.enter_context(ProcessPoolExecutor(1, multiprocessing.get_context("spawn")))
        sys.path[:0] = [str(tree / folder) for folder in FOLDERS]
        try:
            server.submit(_load_libraries, tree).result()
        finally:
            del sys.path[: len(FOLDERS)]
        return server


def _load_libraries(tree: Path) -> None:
    """Import the solver and the interval arithmetic, on instances that are not measured."""
    if not all(Path(str(p.__file__)).is_relative_to(tree) for p in (rocover, rocover_checks)):
        raise ImportError(f"the code in {tree} is hidden by {rocover.__file__}")
    if hasattr(os, "sched_setaffinity"):  # Virtual cores differ in speed, so all share one.
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    wide = rocover.SetCover([1] * 120, [range(60), range(60, 120)])
    rocover.solve(wide)
    rocover.run(wide)
    rocover_checks.check(rocover.SetCover([1, 7], [[0], [1]]))


def _forked(work: Work, source: Source) -> Measure:
    """In a copy of this process, so that no call finds another's caches or peak memory."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as copy:
        return copy.submit(_timed, work, source).result()


def _timed(work: Work, source: Source) -> Measure:
    instance = source()
    gc.collect()  # or a collection that the imports have made due lands in a short measurement
    began = _cpu_seconds()
    value = work(instance)
    seconds, peak = _cpu_seconds() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Measure(value, seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def _cpu_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)
