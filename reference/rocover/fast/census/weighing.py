"""Sums and extremes over all the weights of a run, redone only where a step has changed them."""

from fractions import Fraction
from functools import cached_property
from itertools import compress
from operator import is_not, mul
from typing import NamedTuple

from gmpy2 import mpq

from rocover.fast.run.vectors import ScaledVector
from rocover.offline.gmp import to_fraction
from rocover.rationals import ZERO, Sparse, Vector


class Alike(NamedTuple):
    """Resources that one round treats alike, with their sums."""

    resources: list[int]
    cost: Fraction  # Σ c_i
    density: Fraction | None  # G_i/c_i, if there is a G_i
    spent: Fraction  # Σ c_i·p_i
    spent_next: Fraction


class _Weighed(NamedTuple):
    values: tuple[mpq, ...]
    price: mpq
    least: mpq
    greatest: mpq


class Weigher:
    """Reads vectors over the resources that have these ``costs``."""

    def __init__(self, costs: Vector) -> None:
        self._costs = costs
        self._latest: list[_Weighed] = []

    @cached_property
    def costs(self) -> list[mpq]:
        """c."""
        return list(map(mpq, self._costs))

    @cached_property
    def dimension(self) -> int:
        """d, the number of resources of positive cost."""
        return sum(map(bool, self._costs))

    @cached_property
    def all_costs(self) -> mpq:
        """Σ c_i."""
        return sum(self.costs, mpq(0))

    def price(self, p: Vector) -> Fraction:
        """⟨c,p⟩."""
        if isinstance(p, ScaledVector):
            return to_fraction(self._weighed(p.values).price * p.factor)
        if p.count(ZERO) == len(p):
            return ZERO
        return to_fraction(sum(map(mul, compress(self.costs, p), filter(None, p)), mpq(0)))

    def extremes(self, p: Vector) -> tuple[Fraction, Fraction]:
        """The least weight and the greatest."""
        if not isinstance(p, ScaledVector):
            return min(p), max(p)
        weighed = self._weighed(p.values)
        least, greatest = sorted([weighed.least * p.factor, weighed.greatest * p.factor])
        return to_fraction(least), to_fraction(greatest)

    def coordinates(self, p: Vector, gradient: Sparse, p_next: Vector) -> list[Alike]:
        """The resources of positive cost: one by one, or on scaled vectors in groups.

        The last group then holds all that the round left alone, and does not list them.
        """
        if isinstance(p, ScaledVector) and isinstance(p_next, ScaledVector):
            positive = all(compress(p.values, self.costs)) and self.extremes(p)[0] >= 0
            if positive:
                return self._groups(p, gradient, p_next)
        return [
            Alike([i], c, gradient[i] / c if i in gradient else None, c * p[i], c * p_next[i])
            for i, c in enumerate(self._costs)
            if c
        ]

    def _groups(self, p: ScaledVector, gradient: Sparse, p_next: ScaledVector) -> list[Alike]:
        costs, before, after, full = self.costs, p.values, p_next.values, 1 / p_next.factor
        kinds: dict[tuple[mpq | None, mpq, bool], list[int]] = {}
        for i in sorted({*gradient, *_changed(before, after)}):
            if costs[i]:
                density = gradient[i] / costs[i] if i in gradient else None
                kinds.setdefault((density, after[i] / before[i], after[i] == full), []).append(i)
        groups, cost_left, spent_left = [], self.all_costs, self._weighed(before).price
        for (density, ratio, _), same in kinds.items():
            cost, spent = sum(costs[i] for i in same), sum(costs[i] * before[i] for i in same)
            groups.append((same, cost, density, spent, ratio))
            cost_left, spent_left = cost_left - cost, spent_left - spent
        if cost_left:
            groups.append(([], cost_left, None, spent_left, 1))
        return [
            Alike(
                same,
                to_fraction(cost),
                None if density is None else to_fraction(density),
                to_fraction(spent * p.factor),
                to_fraction(spent * ratio * p_next.factor),
            )
            for same, cost, density, spent, ratio in groups
        ]

    def _weighed(self, values: tuple[mpq, ...]) -> _Weighed:
        for known in self._latest:
            if known.values is values:
                return known
        if self._latest:
            before, price, _, _ = self._latest[-1]
            price += sum(self.costs[i] * (values[i] - before[i]) for i in _changed(before, values))
        else:
            price = sum(map(mul, self.costs, values), mpq(0))
        self._latest = [*self._latest[-1:], _Weighed(values, price, min(values), max(values))]
        return self._latest[-1]


def _changed(before: tuple[mpq, ...], after: tuple[mpq, ...]) -> list[int]:
    return list(compress(range(len(after)), map(is_not, before, after)))
