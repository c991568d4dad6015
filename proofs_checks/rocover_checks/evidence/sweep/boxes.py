"""The boxes of instances that ``verify`` exhausts.

Elements arrive in random order, so their names never matter: an instance is a multiset of rows.
Resources do matter, because ties go by index. Only in set cover is every tie between equal costs,
so only there are the costs listed in increasing order.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, combinations_with_replacement, islice, product
from typing import Any

from rocover import CoveringProgram, FacilityLocation, Instance, Multicover, SetCover
from rocover.configuration import Options

MAX_DEPTH = 4

_Costs = tuple[int, ...]


@dataclass(frozen=True)
class Box:
    """Every instance with at most so many elements and resources whose numbers lie in the grids."""

    problem: str
    elements: int
    resources: int
    costs: tuple[int, ...]
    entries: str
    rows: Callable[[int], Sequence[Any]]
    build: Callable[[_Costs, Sequence[Any]], Instance]
    options: tuple[Options, ...]
    sorted_costs: bool = False

    def describe(self) -> str:
        """The box in words."""
        costs = ", ".join(map(str, self.costs))
        options = "; ".join(f"{option.learner} with Est {option.est}" for option in self.options)
        size = f"n ≤ {self.elements}, m ≤ {self.resources}"
        return f"{self.problem}: {size}, costs in {{{costs}}}, {self.entries} ({options})"

    def shelves(self) -> Iterator[tuple[_Costs, int, int]]:
        """Each (costs, n), with the number of its instances."""
        for m in range(1, self.resources + 1):
            rows = len(self.rows(m))
            ordered = combinations_with_replacement(self.costs, m)
            for costs in ordered if self.sorted_costs else product(self.costs, repeat=m):
                for n in range(self.elements + 1):
                    yield costs, n, math.comb(rows + n - 1, n)

    def instances(self, costs: _Costs, n: int, start: int, stop: int) -> Iterator[Instance]:
        """A slice of one shelf."""
        multisets = combinations_with_replacement(self.rows(len(costs)), n)
        return (self.build(costs, rows) for rows in islice(multisets, start, stop))


def _subsets(m: int) -> list[tuple[int, ...]]:
    return [subset for k in range(1, m + 1) for subset in combinations(range(m), k)]


def _demands(m: int) -> list[tuple[tuple[int, ...], int]]:
    return [(subset, b) for subset in _subsets(m) for b in range(1, len(subset) + 1)]


def _vectors(nothing: object, *entries: object) -> Callable[[int], list[tuple[object, ...]]]:
    return lambda m: list(product((nothing, *entries), repeat=m))[1:]


def _multicover(costs: _Costs, rows: Sequence[tuple[tuple[int, ...], int]]) -> Instance:
    return Multicover(len(costs), [sets for sets, _ in rows], [b for _, b in rows])


def boxes(depth: int) -> dict[str, Box]:
    """The four problems' boxes at a depth from 1 to ``MAX_DEPTH``. Each contains the one before."""

    def pick(*sizes: tuple[int, int]) -> tuple[int, int]:
        return sizes[depth - 1]

    options: tuple[Options, ...] = (Options("omd", "opt"), Options("prod", "doubling-lp"))
    if depth > 1:
        options += (Options("prod", "lp"), Options("omd", "doubling-opt"))
    costs = (1, 2) if depth == 1 else (0, 1, 2)
    listed = (
        Box(
            SetCover.kind,
            *pick((3, 3), (4, 3), (4, 4), (5, 4)),
            costs,
            "every set system",
            _subsets,
            SetCover,
            options,
            sorted_costs=True,
        ),
        Box(
            Multicover.kind,
            *pick((3, 3), (4, 3), (5, 3), (5, 4)),
            (1,),
            "every set system and positive demands",
            _demands,
            _multicover,
            options,
        ),
        Box(
            CoveringProgram.kind,
            *pick((2, 2), (3, 2), (4, 2), (4, 3)),
            costs,
            "entries in {0, 1/3, 1/2, 1}",
            _vectors(0, "1/3", "1/2", 1),
            CoveringProgram,
            options,
        ),
        Box(
            FacilityLocation.kind,
            *pick((2, 2), (3, 2), (4, 2), (4, 3)),
            costs,
            "distances in {0, 1, 3, forbidden}",
            _vectors(None, 0, 1, 3),
            FacilityLocation,
            options,
        ),
    )
    return {box.problem: box for box in listed}
