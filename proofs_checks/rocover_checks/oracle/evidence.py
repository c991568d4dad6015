"""What many traces of one instance say about a program's probabilities.

The comparisons depend on the instance alone, so their number is known before the first trace.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from rocover import Problem
from rocover.rationals import ONE, ZERO, to_decimal, total
from rocover_checks.oracle import rules
from rocover_checks.oracle.margins import Margin
from rocover_checks.oracle.martingales import UNIT, CoinCount, mean_rejects
from rocover_checks.oracle.results import Divergence
from rocover_checks.oracle.traces import TraceLine

if TYPE_CHECKING:
    from rocover_checks.oracle.screens import Floats

ALL_PAIRS = 16
"""With more resources than this, only neighbours are compared as pairs."""


@dataclass(frozen=True)
class CountedEvent:
    """A count whose expectation is known exactly."""

    field: str
    what: str
    resource: int | None = None


_EVERY = CountedEvent("probability", "all draws")
_QUARTERS = [
    CountedEvent("probability", f"the draws with q − ⌊q⌋ in [{k}/4, {k + 1}/4)") for k in range(4)
]
_AFTER = [
    CountedEvent("independence", f"the draws whose resource's previous coin {outcome}")
    for outcome in ("failed", "came up")
]
_NEIGHBOURS = CountedEvent("independence", "the joint draws of neighbouring resources")
_LOWEST = CountedEvent("order", "the arrivals of the lowest waiting element")


class DrawCounts:
    """Tallies for each comparison. ``unambiguous`` says that every step had one live branch."""

    def __init__(self, problem: Problem, margin: Margin) -> None:
        self.problem, self.margin, self.unambiguous = problem, margin, True
        every = range(len(problem.costs))
        pairs = itertools.combinations(every, 2) if len(every) <= ALL_PAIRS else ()
        self._coins = [CountedEvent("probability", "its draws", i) for i in every]
        self._pairs = {
            (i, j): CountedEvent("independence", f"the joint draws of resources {i} and {j}")
            for i, j in pairs
        }
        self._firsts = [
            CountedEvent("order", f"the runs that start with element {e}")
            for e in range(problem.size)
        ]
        compared = [
            *(*self._firsts, _LOWEST),
            *(*self._coins, _EVERY, *_QUARTERS),
            *(*self._pairs.values(), _NEIGHBOURS, *_AFTER),
        ]
        self.tallies = {comparison: CoinCount() for comparison in compared}
        self._previous: dict[int, int] = {}

    def begin(self, order: Sequence[int] | None) -> None:
        """Start on a new trace, whose ``order`` is given if it is to be tested."""
        self._previous = {}
        if not order:
            return
        for e, comparison in enumerate(self._firsts):
            self._chance(comparison, order[0] == e, len(order))
        lowest = itertools.accumulate(reversed(order), min)
        for waiting, (element, least) in enumerate(zip(reversed(order), lowest, strict=True), 1):
            self._chance(_LOWEST, element == least, waiting)

    def watch(self, line: TraceLine, rates: "list[Floats] | None", hidden: Sequence[int]) -> None:
        """Count one step's draws, against bounds on q that hold in every live branch."""
        from rocover_checks.oracle.screens import rate_bounds

        self.unambiguous &= rates is not None and len(rates) == 1
        if rates is None:
            return
        coins: dict[int, tuple[int, int, int]] = {}
        unseen, bounds = set(hidden), (side.tolist() for side in rate_bounds(rates, self.margin))
        for i, (least, most) in enumerate(zip(*bounds, strict=True)):
            if i in unseen or not most < 2**900:
                continue
            copies, low, high = line.sampled.get(i, 0), int(least * UNIT), math.ceil(most * UNIT)
            compared = [self._coins[i], _EVERY, _QUARTERS[low % UNIT * 4 // UNIT]]
            if low // UNIT == high // UNIT and 0 <= (up := copies - low // UNIT) <= 1:
                coins[i] = (up, low % UNIT, high % UNIT)
                compared += [_AFTER[self._previous[i]]] if i in self._previous else []
                self._previous[i] = up
            for comparison in compared:
                self.tallies[comparison].add(copies, low, high)
        # Neighbours are paired off without overlap, so that one tally's terms are independent.
        neighbours = [((i, i + 1), _NEIGHBOURS) for i in coins if i % 2 == 0]
        for (i, j), comparison in (*self._pairs.items(), *neighbours):
            if i in coins and j in coins:
                both, low, high = (a * b for a, b in zip(coins[i], coins[j], strict=True))
                self.tallies[comparison].add(both, low // UNIT, -(-high // UNIT))

    def findings(self, level: Fraction) -> Iterator[tuple[bool | None, Divergence]]:
        """Whether each comparison rejects at ``level``, and its report; the starkest first."""
        for comparison, tally in sorted(self.tallies.items(), key=lambda item: -item[1].surprise):
            if tally.count:
                count = f"{comparison.what} in {tally.count:,} chances"
                yield (
                    tally.rejects(level),
                    Divergence(
                        step=None,
                        field=comparison.field,
                        resource=comparison.resource,
                        expected=tally.mean,
                        actual=tally.seen,
                        rule=f"{rules.COINS[comparison.field]}; this counts {count}",
                        paper=rules.ARRIVALS if comparison.field == "order" else rules.SAMPLING,
                    ),
                )

    def cost_finding(
        self, mean: Fraction, expected: Fraction, runs: int, level: Fraction
    ) -> tuple[bool | None, Divergence]:
        """Whether the mean cost is too far from the exact expectation."""
        problem, nothing = self.problem, self.problem.initial()
        kappas = [problem.augmentation_cost(e, nothing) for e in range(problem.size)]
        # A connection costs at most κ. In a CIP, Backup and Sampling each cost at most κ + Σc.
        width = total(problem.costs) + total(kappas)
        if problem.repeatable:
            width = 2 * problem.multiplier * (total(kappas) + problem.size * total(problem.costs))
        # A q within tolerance changes the law of a run by at most this, in total variation.
        cheapest = min(filter(None, problem.costs), default=ONE)
        largest_rate = max(max(kappas, default=ZERO) / cheapest, ONE) if problem.repeatable else ONE
        drift = 3 * self.margin.slack * largest_rate * problem.size * len(problem.costs)
        return mean_rejects(abs(mean - expected) - drift * width, width, runs, level), Divergence(
            step=None,
            field="expected_cost",
            expected=expected,
            actual=mean,
            rule=f"the mean of {runs:,} costs, each at most {to_decimal(width)}, "
            "lies within Hoeffding's bound of the exact expected cost",
            paper="Algorithm 2",
        )

    def _chance(self, comparison: CountedEvent, happened: bool, one_in: int) -> None:
        self.tallies[comparison].add(happened, UNIT // one_in, -(-UNIT // one_in))
