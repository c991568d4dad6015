"""The cases of the search beyond 8 × 8. A new kind is one function, and one line here."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from rocover_checks.oracle.generators import extremes, histories, padding, sizes, stretches
from rocover_checks.oracle.generators.scope import Scope
from rocover_checks.oracle.results import DrivenCase


class CaseGenerator(NamedTuple):
    """It has ``turns`` for each problem by default. ``solvable`` cases suit every mode of Est."""

    cases: Callable[[Scope], Iterator[DrivenCase]]
    turns: int
    solvable: bool = True


GENERATORS = {
    generator.cases.__name__: generator
    for generator in (
        CaseGenerator(extremes.hairs, 36),
        CaseGenerator(extremes.magnitudes, 28),
        CaseGenerator(extremes.leaps, 2),
        CaseGenerator(sizes.copies, 18),
        CaseGenerator(sizes.medium, 16, solvable=False),
        CaseGenerator(sizes.ties, 5),
        CaseGenerator(padding.needles, 12, solvable=False),
        CaseGenerator(padding.padded, 15, solvable=False),
        CaseGenerator(padding.delayed, 9, solvable=False),
        CaseGenerator(stretches.lulls, 3),
        CaseGenerator(stretches.habits, 1, solvable=False),
        CaseGenerator(stretches.budgets, 2, solvable=False),
        CaseGenerator(histories.leaks, 3),
        CaseGenerator(stretches.leftovers, 1),
        CaseGenerator(sizes.counters, 3, solvable=False),
        CaseGenerator(sizes.wide, 5, solvable=False),
        CaseGenerator(extremes.gradients, 4, solvable=False),
        CaseGenerator(extremes.caps, 2),
        CaseGenerator(histories.restarts, 4),
        CaseGenerator(histories.phases, 2),
        CaseGenerator(histories.rounds, 2, solvable=False),
        CaseGenerator(histories.regret, 3),
        CaseGenerator(sizes.dense, 1),
        CaseGenerator(histories.drift, 2),
        CaseGenerator(sizes.widest, 1),
        CaseGenerator(histories.arrivals, 1),
    )
}
