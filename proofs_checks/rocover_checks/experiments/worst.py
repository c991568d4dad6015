"""The function behind ``rocover worst``: a seeded hill climb on the exact ratio E[cost]/OPT.

It finds bad instances. It does not show that there are no worse ones.
"""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from rocover import (
    CoveringProgram,
    FacilityLocation,
    InputError,
    Instance,
    LearnerName,
    LimitError,
    Multicover,
    SetCover,
    expected_cost,
    solve,
)
from rocover.configuration import EST_MODES, learner_named
from rocover.offline.integer import proved_optimum
from rocover.randomness import random_bytes
from rocover.rationals import Exact
from rocover.values import whole
from rocover_checks.verdicts.showing import brief

TRIES = 1000
MAX_SIDE = 16

_LEVELS = 720
_PATIENCE = 12
"""A climb ends after this many tries for each gene without progress."""

_COSTS = [*range(1, 21), *[10] * 20]  # ties send Backup astray, so they are made common
_COVERAGE = [Fraction(a) for a in (0, 0, 0, "1/8", "1/4", "1/3", "2/5", "1/2", "3/5", "3/4", 1, 1)]
_DISTANCES = [None, None, None, None, 0, 0, 0, 0, 1, 2, 4, 8]

# Genes are numbers below _LEVELS: one for each resource, each element and each pair of them.
_Genes = Sequence[int]


def _costs(genes: _Genes) -> list[int]:
    return [_COSTS[gene % len(_COSTS)] for gene in genes]


def _supports(cells: Sequence[_Genes]) -> list[list[int]]:
    return [[i for i, gene in enumerate(row) if gene % 2] for row in cells]


def _set_cover(resources: _Genes, _: _Genes, cells: Sequence[_Genes]) -> Instance:
    return SetCover(_costs(resources), _supports(cells))


def _multicover(resources: _Genes, elements: _Genes, cells: Sequence[_Genes]) -> Instance:
    rows = _supports(cells)
    demands = [1 + gene % max(len(row), 1) for gene, row in zip(elements, rows, strict=True)]
    return Multicover(len(resources), rows, demands)


def _cip(resources: _Genes, _: _Genes, cells: Sequence[_Genes]) -> Instance:
    rows = [[_COVERAGE[gene % len(_COVERAGE)] for gene in row] for row in cells]
    return CoveringProgram(_costs(resources), rows)


def _facility_location(resources: _Genes, _: _Genes, cells: Sequence[_Genes]) -> Instance:
    rows = [[_DISTANCES[gene % len(_DISTANCES)] for gene in row] for row in cells]
    return FacilityLocation(_costs(resources), rows)


_BUILDERS = {
    SetCover.kind: _set_cover,
    Multicover.kind: _multicover,
    CoveringProgram.kind: _cip,
    FacilityLocation.kind: _facility_location,
}


@dataclass(frozen=True)
class Record:
    """The worst instance met, with its exact expected cost and optimum."""

    instance: Instance
    expected_cost: Fraction
    opt: Fraction

    @property
    def ratio(self) -> Fraction:
        """E[cost]/OPT."""
        return self.expected_cost / self.opt

    def __repr__(self) -> str:
        return f"<Record: ratio {brief(self.ratio)} on {self.instance!r}>"


def worst_ratio(
    problem: str,
    elements: int,
    resources: int,
    *,
    learner: LearnerName = "omd",
    eta: Exact | None = None,
    est: str = "opt",
    boxed: bool = False,
    seed: int = 0,
    tries: int = TRIES,
    max_states: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Record:
    """The largest ratio among ``tries`` instances of this size. ``est`` is a mode, not a number."""
    learner_named(learner, eta)
    elements, resources, seed, tries = (
        whole(value, what, least=None)
        for what, value in {
            "elements": elements,
            "resources": resources,
            "seed": seed,
            "tries": tries,
        }.items()
    )
    if problem not in _BUILDERS:
        raise InputError(f"unknown problem {problem!r}; choose from {', '.join(_BUILDERS)}")
    if est not in EST_MODES:
        raise InputError(f"Est must follow the instance here; give one of {', '.join(EST_MODES)}")
    if not (1 <= elements <= MAX_SIDE and 1 <= resources <= MAX_SIDE):
        raise InputError(f"the size is {elements} × {resources}; give sides from 1 to {MAX_SIDE}")
    if tries < 1:
        raise InputError(f"the number of tries is {tries}; give 1 or more")
    clock, length = itertools.count(), resources + elements + resources * elements

    def below(limit: int) -> int:
        return int.from_bytes(random_bytes(seed, f"worst/{next(clock)}", 8)) % limit

    def build(genes: _Genes) -> Instance | None:
        head = resources + elements
        cells = [genes[k : k + resources] for k in range(head, length, resources)]
        try:
            return _BUILDERS[problem](genes[:resources], genes[resources:head], cells)
        except InputError:  # an element that nothing satisfies
            return None

    def near(genes: _Genes) -> tuple[_Genes, Instance]:
        """A valid instance a few changes away. Without ``genes``, any."""
        changed, old = (
            list(genes) or [below(_LEVELS) for _ in range(length)],
            genes and build(genes),
        )
        while True:
            changed[below(length)] = below(_LEVELS)
            if (instance := build(changed)) and (below(2) if instance != old else not below(20)):
                return changed, instance

    @cache
    def measured(instance: Instance) -> Record | None:
        try:
            cost = expected_cost(
                instance, learner, est, eta=eta, boxed=boxed, max_states=max_states
            )
        except LimitError:
            return None
        return Record(instance, cost, proved_optimum(solve(instance)))

    genes, instance = near([])
    if not (first := measured(instance)):
        raise LimitError(
            f"an instance of {elements} × {resources} is beyond exact reach; "
            "give smaller sides, or raise --max-states"
        )
    best = current = first
    stalled = 0
    for done in range(1, tries):
        restart = stalled >= _PATIENCE * length
        changed, instance = near([] if restart else genes)
        if progress:
            progress(done + 1, tries)
        if not (record := measured(instance)):  # beyond reach: the records so far still stand
            stalled += 1
            continue
        stalled = 0 if restart or record.ratio > current.ratio else stalled + 1
        if restart or record.ratio >= current.ratio:
            genes, current = changed, record
        if record.ratio > best.ratio:
            best = record
    return best
