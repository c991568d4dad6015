"""Guess and double on a stream."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from rocover.configuration import optimum_of
from rocover.estimate import doubled
from rocover.online.stream import Row, Stream
from rocover.problems import Instance

if TYPE_CHECKING:
    from rocover.fast.run.doubling import LazyDoubling


class Guessing:
    """Est by the optima of the prefixes, integer ones if ``integral``. It keeps the rows."""

    def __init__(self, stream: Stream, *, integral: bool, fast: bool) -> None:
        self._stream, self._integral, self._fast = stream, integral, fast
        self._rows: list[Row] = []
        self._lazy: LazyDoubling | None = None  # only saves work, so it may be dropped

    def admit(self, est: Fraction, time: int, only: Instance) -> Fraction:
        """Est for the arrival at ``time``. Any earlier attempt at that arrival is forgotten."""
        lazy, self._lazy = self._lazy if len(self._rows) == time else None, None
        del self._rows[time:]
        if self._fast:
            lazy = lazy or self._resumed()
        self._rows.append(self._stream.row_of(only))
        if lazy is None:
            return doubled(est, optimum_of(*self._prefix(), integral=self._integral))
        lazy.add(only, 0)
        est, self._lazy = lazy.revise(est, self._prefix), lazy
        return est

    def _prefix(self) -> tuple[Instance, range]:
        return self._stream.instance(self._rows), range(len(self._rows))

    def _resumed(self) -> LazyDoubling:
        from rocover.fast.run.doubling import LazyDoubling

        instance, elements = self._prefix()
        lazy = LazyDoubling(instance, integral=self._integral)
        for element in elements:
            lazy.add(instance, element)
        return lazy

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_rows": list(self._rows), "_lazy": None}
