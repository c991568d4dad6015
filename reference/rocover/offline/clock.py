"""The time limit of a solve. Every loop that can be long looks at it."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_DEADLINES: ContextVar[tuple[float, float]] = ContextVar("deadlines", default=(math.inf, math.inf))


class OutOfTime(Exception):
    """The time of ``until`` has run out. It never leaves that block."""


@contextmanager
def until(deadline: float, cpu_deadline: float = -math.inf) -> Iterator[None]:
    """Leave the block once both have passed, by ``time.monotonic`` and ``time.process_time``."""
    token = _DEADLINES.set((deadline, cpu_deadline))
    try:
        yield
    except OutOfTime:
        pass
    finally:
        _DEADLINES.reset(token)


def left() -> float:
    """The seconds that remain, at least. Outside ``until`` there is no limit."""
    deadline, cpu_deadline = _DEADLINES.get()
    if (seconds := deadline - time.monotonic()) > 0:
        return seconds
    return cpu_deadline - time.process_time()


def check() -> None:
    """Leave the block of ``until`` if no time remains."""
    if left() <= 0:
        raise OutOfTime
