"""A test of a program's own coins on long and wide runs.

The coins are read as one stream, step by step and resource by resource. A comparison picks some of
them by a rule that looks only at earlier coins, so each is a supermartingale of ``martingales``.
Doubles sum the biases, with a bound on their error, and choose which comparisons to try.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rocover_checks.oracle import rules
from rocover_checks.oracle.margins import Margin
from rocover_checks.oracle.martingales import UNIT, CoinCount
from rocover_checks.oracle.results import Divergence
from rocover_checks.oracle.screens import Floats, dense, rate_bounds
from rocover_checks.oracle.traces import TraceLine

_Array: TypeAlias = NDArray[Any]

LAGS = 2**18
"""Among this many first coins, each is compared with the coin at every distance before it."""

_BATCH = 2**16
_SUM_ERROR = Fraction(1, 2**20)
"""More than the relative error of a sum of 2^30 doubles."""

_CLASSES = 64
_RULES = {
    "all": ("probability", "all coins"),
    "small": ("probability", "the coins with q − ⌊q⌋ near 2^-{}"),
    "large": ("probability", "the coins with ⌈q⌉ − q near 2^-{}"),
    "sixteenth": ("probability", "the coins with q − ⌊q⌋ just above {}/16"),
    "whole": ("probability", "the coins whose ⌊q⌋ has {} bits"),
    "lane": ("probability", "the coins of the resources that are {} modulo 64"),
    "width": ("probability", "the coins of the resources whose index has {} bits"),
    "age": ("probability", "the coins of the rounds whose number has {} bits"),
    "resource": ("probability", "the coins of resource {}"),
    "trend": ("independence", "the coins after too few (0) or too many (1) draws in a step: {}"),
}


class CoinStream:
    """The coins of some runs with the same number of resources."""

    def __init__(self, resources: int, margin: Margin) -> None:
        self.coins, self._margin, self._resources, self._round = 0, margin, resources, 0
        self._batch: list[tuple[_Array, ...]] = []
        self._first: list[tuple[_Array, ...]] = []
        sizes = dict.fromkeys(_RULES, _CLASSES) | {"resource": resources}
        self._sums = {rule: np.zeros((5, size)) for rule, size in sizes.items()}
        self.comparisons = sum(sizes.values()) + LAGS

    def begin(self) -> None:
        """Start on a new run."""
        self._round = 0

    def watch(self, line: TraceLine, rates: list[Floats] | None, hidden: Sequence[int]) -> None:
        """Take one step's coins. A hidden or a certain one counts as a coin of bias 0."""
        if not rates:
            return
        low, high = rate_bounds(rates, self._margin)
        whole = np.floor(low)
        counted = (high < whole + 1) & (rates[0] > 0)
        counted[list(hidden)] = False
        up = counted & (dense(line.sampled, len(low)) > whole)
        low, high = np.where(counted, low - whole, 0), np.where(counted, high - whole, 0)
        trend = np.concatenate(([False], np.cumsum(up - low)[:-1] > 0))
        self._batch.append((up, low, high, whole, trend, np.full(len(low), self._round)))
        self._round += 1
        self.coins += int(counted.sum())
        if (len(self._first) + 1) * len(low) <= LAGS:
            self._first.append((up, low, high))
        if len(self._batch) * len(low) >= _BATCH:
            self._add_up()

    def failure(self, rate: Fraction) -> Divergence | None:
        """What the coins contradict. Right ones give something with probability ≤ ``rate``."""
        self._add_up()
        level = rate / 2 / (self.comparisons - LAGS)
        found = [(*comparison, level) for comparison in self._starkest()]
        found += [(*comparison, rate / 2 / LAGS) for comparison in self._starkest_lag()]
        for field, what, tally, allowed in sorted(found, key=lambda each: -each[2].surprise):
            if tally.surprise > 4 and tally.rejects(allowed):
                return Divergence(
                    step=None,
                    field=field,
                    expected=tally.mean,
                    actual=tally.seen,
                    rule=f"{rules.COINS[field]}; this counts the draws among {what} "
                    f"({tally.count:,} coins, in runs with {self._resources:,} resources)",
                    paper=rules.SAMPLING,
                )
        return None

    def _add_up(self) -> None:
        if not self._batch:
            return
        up, low, high, whole, trend, age = map(np.concatenate, zip(*self._batch, strict=True))
        self._batch, index = [], np.arange(self._resources)
        terms = np.array((high > 0, up, low, high, high * (1 - low)))
        columns = terms.reshape(len(terms), -1, self._resources).sum(axis=1)
        keys = {
            "all": 0 * index,
            "small": -np.frexp(high)[1],
            "large": -np.frexp(1 - low)[1],
            "sixteenth": 16 * low,
            "whole": np.frexp(whole)[1],
            "lane": index % 64,
            "width": np.frexp(index)[1],
            "age": np.frexp(age)[1],
            "resource": index,
            "trend": trend,
        }
        for rule, sums in self._sums.items():
            given = terms if len(keys[rule]) == len(up) else columns
            key = np.clip(keys[rule].astype(int), 0, sums.shape[1] - 1)
            if key.min() == key.max():
                sums[:, key[0]] += columns.sum(axis=1)
            else:
                sums += [np.bincount(key, term, sums.shape[1]) for term in given]

    def _starkest(self) -> Iterator[tuple[str, str, CoinCount]]:
        for rule, sums in self._sums.items():
            _, seen, low, high, variance = sums
            k = int(np.argmax(np.maximum(seen - high, low - seen) / np.sqrt(variance + 1)))
            field, what = _RULES[rule]
            yield field, what.format(k), _tally(sums[:, k])

    def _starkest_lag(self) -> Iterator[tuple[str, str, CoinCount]]:
        if not self._first or len(self._first) * self._resources < 2:
            return
        up, low, high = map(np.concatenate, zip(*self._first, strict=True))
        spread, length = high * (1 - low), 2 << len(up).bit_length()
        before = np.fft.rfft(up, length).conj()
        excess, variance = (
            np.fft.irfft(np.fft.rfft(x, length) * before)[1 : len(up)] for x in (up - low, spread)
        )
        lag = 1 + int(np.argmax(np.abs(excess) / np.sqrt(np.abs(variance) + 1)))
        sums = [term[lag:][up[:-lag]].sum() for term in (high > 0, up, low, high, spread)]
        what = f"the coins that follow a draw at a distance of {lag:,}"
        yield "independence", what, _tally(np.array(sums, float))


def _tally(sums: Floats) -> CoinCount:
    count, seen, low, high, variance = (Fraction(x) for x in sums.tolist())
    below, above = (1 - _SUM_ERROR) * UNIT, (1 + _SUM_ERROR) * UNIT
    bounds = int(low * below), int(high * above) + 1, int(variance * above * UNIT) + 1
    return CoinCount(int(count), int(seen), *bounds)
