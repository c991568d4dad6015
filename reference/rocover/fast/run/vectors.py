"""Vectors that share one factor, multiplied out only where they are read."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import overload

from gmpy2 import mpq

from rocover.offline.gmp import to_fraction
from rocover.rationals import ONE, Vector
from rocover.vectors import scaled, weighted_sum


class ScaledVector(Sequence[Fraction]):
    """``factor·values[i]``. It is immutable, and equal to the tuple of its items."""

    def __init__(self, values: tuple[mpq, ...], factor: mpq) -> None:
        self.values, self.factor = values, factor
        self._known: dict[mpq, Fraction] = {}

    def __len__(self) -> int:
        return len(self.values)

    @overload
    def __getitem__(self, index: int) -> Fraction: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[Fraction, ...]: ...

    def __getitem__(self, index: int | slice) -> Fraction | tuple[Fraction, ...]:
        if isinstance(index, slice):
            return tuple(map(self._scaled, self.values[index]))
        return self._scaled(self.values[index])

    def __iter__(self) -> Iterator[Fraction]:
        return map(self._scaled, self.values)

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
            known = self._known[value] = to_fraction(value * self.factor)
        return known


@scaled.register
def _scaled(p: ScaledVector, factor: Fraction) -> Vector:
    return ScaledVector(p.values, p.factor * mpq(factor))


@weighted_sum.register
def _weighted_sum(p: ScaledVector, terms: Iterable[tuple[int, Fraction]]) -> Fraction:
    values = p.values
    return to_fraction(
        p.factor * sum(values[i] if a is ONE or a == 1 else mpq(a) * values[i] for i, a in terms)
    )
