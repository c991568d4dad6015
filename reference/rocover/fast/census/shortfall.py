"""The mean of what a row still lacks after Sampling, from the distribution of its coverage.

Λ = Σ w_i·d_i is the coverage that the draws add. Set cover, multicover, CIPs, Claim B.1 and
Fact B.2 all ask for the mean of (top − Λ) if Λ ≤ limit, and of 0 otherwise.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import Self

from gmpy2 import mpq, mpz, unpack

from rocover.fast.census.rates import Rates
from rocover.reals import PRECISIONS, Ends

MAX_VALUES = 5_000
"""The exact distribution is given up beyond this many values of Λ."""

_AT_ONCE = 8
_COARSEST, _FINEST = 60, 16_000
_FEW_BITS = 31  # A slot of the packed distribution then fits one machine word.


@dataclass(frozen=True)
class Shortfall:
    """unit·(top − Λ) while Λ ≤ ``limit`` ≤ ``top``, in whole numbers.

    One copy of a ``large`` resource passes the limit. ``small`` has the others with their weights.
    """

    unit: Fraction
    top: int
    limit: int
    large: Sequence[int]
    small: Sequence[tuple[int, int]] = ()

    @classmethod
    def of(
        cls, unit: Fraction, top: Fraction, limit: Fraction, terms: Iterable[tuple[int, Fraction]]
    ) -> Self:
        """The same from fractions. ``terms`` are the pairs (i, w_i)."""
        terms = list(terms)
        large = [i for i, w in terms if w > limit or w == top]
        small = [(i, w) for i, w in terms if 0 < w <= limit and w != top]
        whole = math.lcm(top.denominator, *(w.denominator for _, w in small))
        weights = [(i, w.numerator * (whole // w.denominator)) for i, w in small]
        return cls(unit / whole, int(top * whole), math.floor(limit * whole), large, weights)

    @property
    def work(self) -> int:
        values = min(self.limit + 1, 2 ** min(len(self.small), 32))
        return (len(self.large) + len(self.small)) ** 2 * values

    def exactly(self, rates: Rates) -> mpq | None:
        chances = {0: math.prod([max(1 - rates.exact[i], 0) for i in self.large], start=mpq(1))}
        for i, weight in self.small:
            certain, bias = divmod(rates.exact[i], 1)
            grown: dict[int, mpq] = defaultdict(int)
            for added, share in ((weight * certain, 1 - bias), (weight * (certain + 1), bias)):
                for value, chance in chances.items() if share else ():
                    if value + added <= self.limit:
                        grown[value + added] += chance * share
            if len(chances := grown) > MAX_VALUES:
                return None
        return mpq(self.unit) * sum((self.top - value) * p for value, p in chances.items())

    def enclosure(self, rates: Rates, bits: int) -> Ends:
        """Rates and products are rounded down, and the errors are then added on both sides.

        The mean moves by at most ``top`` times the change in any one rate.
        """
        floors, one = rates.floors(bits), 1 << bits
        alive, covered, coins = one, 0, []
        misses = list(map(rates.misses(bits).__getitem__, self.large))
        for start in range(0, len(misses), _AT_ONCE):
            some = misses[start : start + _AT_ONCE]
            alive = math.prod(some, start=alive) >> bits * len(some)
        for i, weight in self.small:
            covered += weight * (floors[i] >> bits)
            coins.append((weight, floors[i] & one - 1))
        if covered > self.limit:
            return mpq(0), mpq(0)
        low, high = self._on_a_grid(coins, self.limit - covered, bits)
        error = mpq(self.top * (len(self.large) + len(coins)), one)
        alive, unit = mpq(alive, one), mpq(self.unit)
        low, high = max(alive * low - error, 0), min(alive * high + error, self.top)
        return unit * low, unit * high

    def _on_a_grid(self, coins: list[tuple[int, int]], room: int, bits: int) -> Ends:
        """Bounds on E (room − Λ)⁺ + jump·P(Λ ≤ room), on ever finer grids.

        The grid is fine enough once the bounds differ by 1/128 of what Sampling saves.
        """
        if not coins:
            return (whole := mpq(room + self.top - self.limit)), whole
        quick, grid, places = bits <= PRECISIONS[1], _COARSEST, bits
        while True:
            rounded = [(w, heads >> bits - places) for w, heads in coins]
            low, high = self._rounded_both_ways(rounded, room, grid, places)
            excess, saved = (high - low) * (128 if quick else 65536), self.top - (low + high) / 2
            if excess <= saved or saved <= 0 or room <= 2 * grid or grid == _FINEST:
                return low, high
            grid = min(int(grid * (1 + excess / saved)) + grid // 2, _FINEST)
            places = _FEW_BITS if quick and high * 16 < self.top * 15 else bits

    def _rounded_both_ways(
        self, coins: list[tuple[int, int]], room: int, grid: int, bits: int
    ) -> Ends:
        """Each weight is rounded down to the grid, and then up. A fine enough one is exact."""
        jump, cell = self.top - self.limit, mpq(1) if room <= 2 * grid else mpq(room, grid)
        slots = int(room / cell) + 1
        down = [(int(w // cell), heads) for w, heads in coins]
        up = [(-int(-w // cell), heads) for w, heads in coins]
        within_down, left_down = _moments(down, slots, bits)
        within_up, left_up = (within_down, left_down) if up == down else _moments(up, slots, bits)
        # (room − Λ)⁺ changes no faster than Λ, whose mean is known on each grid.
        mean = sum(w * heads for w, heads in coins)
        lost = mean - cell * sum(w * heads for w, heads in down)
        added = cell * sum(w * heads for w, heads in up) - mean
        low = max(cell * left_up, cell * left_down - lost) + jump * within_up
        high = min(cell * left_down, cell * left_up + added) + jump * within_down
        # Each coin's bias is off by under one unit, and it loses under one in each slot.
        error = (room + jump) * len(coins)
        return mpq(low - error, 1 << bits), mpq(high + error * (slots + 1), 1 << bits)


def _moments(coins: list[tuple[int, int]], slots: int, bits: int) -> tuple[mpz, mpz]:
    """P(Λ < slots) and E (slots − 1 − Λ)⁺, times 2^bits. Each coin loses under 1 in each slot.

    The distribution is one integer, with 2·bits + 1 binary places for each value of Λ.
    """
    width, one = 2 * bits + 1, 1 << bits
    mask = ((mpz(1) << width * slots) - 1) // ((1 << width) - 1) * (2 * one - 1)
    packed = mpz(one)
    for weight, heads in coins:
        shifted = packed * heads << weight * width if weight < slots else 0
        packed = packed * (one - heads) + shifted >> bits & mask
    chances = unpack(packed, width)
    within = sum(chances)
    return within, sum(accumulate(chances)) + within * (slots - 1 - len(chances))
