"""Vectors that share one factor, multiplied out only where they are read."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import overload

from gmpy2 import mpq

from rocover.offline.gmp import to_fraction


class ScaledVector(Sequence[Fraction]):
    """``factor·values[i]``. It is immutable, and equal to the tuple of its items."""

    def __init__(self, values: tuple[mpq, ...], factor: mpq) -> None:
        self._values, self._factor = values, factor
        self._known: dict[mpq, Fraction] = {}

    def __len__(self) -> int:
        return len(self._values)

    @overload
    def __getitem__(self, index: int) -> Fraction: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[Fraction, ...]: ...

    def __getitem__(self, index: int | slice) -> Fraction | tuple[Fraction, ...]:
        if isinstance(index, slice):
            return tuple(map(self._scaled, self._values[index]))
        return self._scaled(self._values[index])

    def __iter__(self) -> Iterator[Fraction]:
        return map(self._scaled, self._values)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple | ScaledVector):
            return NotImplemented
        return tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"<a vector of {len(self)} fractions>"

    def _scaled(self, value: mpq) -> Fraction:
        known = self._known.get(value)
        if known is None:
            known = self._known[value] = to_fraction(value * self._factor)
        return known
