"""The grids of instances that ``verify`` exhausts.

Elements arrive in random order, so their names never matter: an instance is a multiset of rows.
Resources do matter, because ties go by index. Only in set cover is every tie between equal costs,
so only there are the costs listed in increasing order.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, combinations_with_replacement, islice, product
from typing import Any

from rocover import CoveringProgram, FacilityLocation, Instance, Multicover, SetCover
from rocover.configuration import Options

MAX_DEPTH = 4

Costs = tuple[int, ...]


@dataclass(frozen=True)
class Family:
    """A problem's rows over m resources, in words and in full, and how they make an instance."""

    problem: str
    words: str
    rows: Callable[[int], Sequence[Any]]
    build: Callable[[Costs, Sequence[Any]], Instance]


@dataclass(frozen=True)
class Grid:
    """Every instance of a family with one of these cost vectors and numbers of elements.

    A ``readable`` grid is walked by the readable code, whichever engine the sweep has.
    """

    family: Family
    words: str
    costs: Sequence[Costs]
    elements: Sequence[int]
    options: tuple[Options, ...]
    readable: bool = False

    def describe(self) -> str:
        """The grid in words."""
        options = "; ".join(
            f"{o.learner} with Est {o.est}" + (f" and η = {o.eta}" if o.eta else "")
            for o in self.options
        )
        code = "; readable code" if self.readable else ""
        return f"{self.family.problem}: {self.words}, {self.family.words} ({options}{code})"

    def shelves(self) -> Iterator[tuple[Costs, int, int]]:
        """Each (costs, n), with the number of its instances."""
        for costs, n in product(self.costs, self.elements):
            yield costs, n, math.comb(len(self.family.rows(len(costs))) + n - 1, n)

    def instances(self, costs: Costs, n: int, start: int, stop: int) -> Iterator[Instance]:
        """A slice of one shelf."""
        multisets = combinations_with_replacement(self.family.rows(len(costs)), n)
        return (self.family.build(costs, rows) for rows in islice(multisets, start, stop))


def _subsets(m: int) -> list[tuple[int, ...]]:
    return [subset for k in range(1, m + 1) for subset in combinations(range(m), k)]


def _demands(m: int) -> list[tuple[tuple[int, ...], int]]:
    return [(subset, b) for subset in _subsets(m) for b in range(1, len(subset) + 1)]


def _vectors(nothing: object, *entries: object) -> Callable[[int], list[tuple[object, ...]]]:
    return lambda m: list(product((nothing, *entries), repeat=m))[1:]


def _stars(nothing: object, *entries: object) -> Callable[[int], list[tuple[object, ...]]]:
    """Rows with the last resource and one other: Backup is led astray, and learning pays."""
    return lambda m: [
        (*(own if j == i else nothing for j in range(m - 1)), shared)
        for i, own, shared in product(range(m - 1), entries, entries)
    ]


def _multicover(costs: Costs, rows: Sequence[tuple[tuple[int, ...], int]]) -> Instance:
    return Multicover(len(costs), [sets for sets, _ in rows], [b for _, b in rows])


_SETS = Family(SetCover.kind, "every set system", _subsets, SetCover)
_MULTI = Family(Multicover.kind, "every set system and positive demands", _demands, _multicover)
_CIPS = Family(
    CoveringProgram.kind,
    "entries in {0, 1/3, 1/2, 1}",
    _vectors(0, "1/3", "1/2", 1),
    CoveringProgram,
)
_CLIENTS = Family(
    FacilityLocation.kind,
    "distances in {0, 1, 3, forbidden}",
    _vectors(None, 0, 1, 3),
    FacilityLocation,
)
_STAR = "each row in the last column and one other"
_CIP_STARS = replace(_CIPS, words=f"{_STAR}, entries 1/2 or 1", rows=_stars(0, "1/2", 1))
_CLIENT_STARS = replace(_CLIENTS, words=f"{_STAR}, distances 0 or 1", rows=_stars(None, 0, 1))

_SIZES = (
    (_SETS, (3, 3), (4, 3), (4, 4), (5, 4)),
    (_MULTI, (3, 3), (4, 3), (5, 3), (5, 4)),
    (_CIPS, (2, 2), (3, 2), (4, 2), (4, 3)),
    (_CLIENTS, (2, 2), (3, 2), (4, 2), (4, 3)),
)
"""The most elements and resources of each family's complete grid, by depth."""

_OPTIONS = (
    Options("omd", "opt"),
    Options("prod", "doubling-lp"),
    Options("prod", "lp"),
    Options("omd", "doubling-opt"),
)
_FIXED, _DOUBLING = Options("prod", "lp"), Options("omd", "doubling-opt", eta="3/4")


def _complete(family: Family, n: int, m: int, depth: int) -> Grid:
    values = (1,) if family is _MULTI else (1, 2) if depth == 1 else (0, 1, 2)
    every = (costs for k in range(1, m + 1) for costs in product(values, repeat=k))
    costs = [c for c in every if family is not _SETS or list(c) == sorted(c)]
    words = f"n ≤ {n}, m ≤ {m}, costs in {{{', '.join(map(str, values))}}}"
    return Grid(family, words, costs, range(n + 1), _OPTIONS[: 2 if depth == 1 else 4], depth == 1)


def _eventful(family: Family, n: int, options: Options, *costs: Costs) -> Grid:
    words = f"n = {n}, costs {' or '.join(map(str, costs))}"
    return Grid(family, words, costs, [n], (options,))


@cache
def grids(depth: int) -> tuple[Grid, ...]:
    """The grids at a depth from 1 to ``MAX_DEPTH``. Each depth has all the cases of the one before.

    The complete grids of depth 1 are too short for much to be learned. The eventful ones have
    runs that use what was learned, restart, and take two steps before τ.
    """
    complete = [
        _complete(family, *sizes[d - 1], d) for d in sorted({1, depth}) for family, *sizes in _SIZES
    ]
    return (
        *complete,
        _eventful(_SETS, 5, _FIXED, (2, 2, 3), (2, 3, 3)),
        _eventful(_SETS, 3, _DOUBLING, (1, 2, 3), (1, 2, 4), (2, 2, 3), (2, 3, 3), (2, 3, 4)),
        _eventful(_MULTI, 4, _FIXED, (1, 1, 1)),
        _eventful(_MULTI, 3, _DOUBLING, (1, 1, 1)),
        _eventful(_CIP_STARS, 4, _FIXED, (1, 1, 1), (2, 2, 3)),
        _eventful(_CIP_STARS, 3, _FIXED, (1, 1, 1)),
        _eventful(_CIP_STARS, 3, _DOUBLING, (2, 2, 3), (2, 3, 3)),
        _eventful(_CLIENT_STARS, 4, _FIXED, (4, 4, 5), (2, 2, 3)),
        _eventful(_CLIENT_STARS, 3, _FIXED, (4, 4, 5)),
        _eventful(_CLIENT_STARS, 3, _DOUBLING, (2, 2, 2), (2, 2, 3), (4, 4, 4), (4, 5, 5)),
    )
