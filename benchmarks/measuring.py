"""One measurement in one new process, so that its peak memory is its own."""

import gc
import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Measure(Generic[T]):
    """A result, the CPU seconds that it took, and the peak memory of the whole process."""

    value: T
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.mebibytes:.0f} MiB"


def _timed(work: Callable[[], T], warm_up: Callable[[], object]) -> Measure[T]:
    warm_up()
    gc.collect()  # or the collection that the imports have made due lands in a short measurement
    began = time.process_time()
    value = work()
    seconds, peak = time.process_time() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Measure(value, seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def measure(work: Callable[[], T], warm_up: Callable[[], object]) -> Measure[T]:
    """The first call of ``work`` after ``warm_up``, which should load the libraries."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(_timed, work, warm_up).result()


def verdict(met: bool) -> str:
    """How a report says whether a target is met."""
    return "met" if met else "MISSED"
