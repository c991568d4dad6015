"""Making a failing case small: first by large cuts, and at last by every single one."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from rocover import InputError, LimitError
from rocover.problems import is_paper_problem
from rocover.problems.protocol import Names
from rocover.rationals import to_text
from rocover_checks.oracle.driver import algorithm_for
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.sketches import Sketch

T = TypeVar("T")

_SMALL = 64
"""Up to this many elements × resources, a row and a column are also dropped together."""

_SEEDS = range(8)
"""Dropping a row or a column moves the coins, so a few other seeds are tried."""


def thinned(
    items: Sequence[T], fails: Callable[[list[T]], bool], deadline: float, *, every: bool
) -> list[T]:
    """``items`` less runs of halving length: ``every`` run, or only the last, first and middle."""
    kept, length = list(items), 1 << max(len(items) - 1, 1).bit_length() - 1
    while length:
        end, misses = len(kept), 0
        while end > 0 and (every or misses < 3) and time.monotonic() < deadline:
            if not every:
                end = (len(kept), length, (len(kept) + length) // 2)[misses]
            rest = kept[: max(end - length, 0)] + kept[end:]
            if 0 < len(rest) < len(kept) and fails(rest):
                kept = rest
            else:
                misses += 1
            end -= length * every
        length //= 2
    return kept


def shrunk(
    case: DrivenCase, fails: Callable[[DrivenCase], bool], deadline: float = math.inf
) -> DrivenCase:
    """A failing case from which no element, resource or entry can be dropped, time allowing."""
    if not is_paper_problem(case.instance):
        return case
    best = case

    def adopts(make: Callable[[], DrivenCase]) -> bool:
        nonlocal best
        # An element may need what was dropped, or Est may now be below its κ.
        with suppress(InputError, LimitError):
            if time.monotonic() < deadline and fails(candidate := make()):
                best = candidate
                return True
        return False

    def cut(
        items: Sequence[T], to: Callable[[DrivenCase, list[T]], DrivenCase], every: bool
    ) -> None:
        whole = best
        thinned(items, lambda kept: adopts(lambda: to(whole, kept)), deadline, every=every)

    if case.est in ("opt", "lp") and _cells(case) > _SMALL:
        adopts(lambda: replace(case, est=to_text(algorithm_for(case).est_rule.first)))
    if case.uniforms in ("seeded", "close") and _cells(case) > _SMALL:
        any(adopts(lambda: replace(best, uniforms=aim)) for aim in ("few", "all"))  # noqa: B023
    for every in (False, True):
        before = None
        while before is not best:
            before = best
            cut(best.order, with_elements, every)
            cut(range(len(best.instance.costs)), _with_resources, every)
            if every and before is best:
                cut(_entries(best), _with_entries, every)
            if every and before is best and _cells(best) <= _SMALL:
                any(adopts(lambda: c) for c in _with_other_coins(best))  # noqa: B023
    return best


def _cells(case: DrivenCase) -> int:
    return case.instance.size * len(case.instance.costs)


def _entries(case: DrivenCase) -> list[tuple[int, int]]:
    return [(e, i) for e in case.order for i in case.instance.support(e)]


def with_elements(case: DrivenCase, order: Sequence[int]) -> DrivenCase:
    """``case`` with only the elements in ``order``."""
    sketch, kept = Sketch.of(case.instance), sorted(order)
    names = Names(_picked(sketch.names.elements, kept), sketch.names.resources)
    rows, demands = _picked(sketch.rows, kept), _picked(sketch.demands, kept)
    place = {e: k for k, e in enumerate(kept)}
    instance = replace(sketch, rows=rows, demands=demands, names=names).instance()
    return replace(case, instance=instance, order=tuple(place[e] for e in order))


def _with_resources(case: DrivenCase, kept: list[int]) -> DrivenCase:
    sketch, place = Sketch.of(case.instance), {i: k for k, i in enumerate(kept)}
    rows = [{place[i]: a for i, a in row.items() if i in place} for row in sketch.rows]
    names = Names(sketch.names.elements, _picked(sketch.names.resources, kept))
    sketch = replace(sketch, costs=_picked(sketch.costs, kept), rows=rows, names=names)
    return replace(case, instance=sketch.instance())


def _with_entries(case: DrivenCase, entries: list[tuple[int, int]]) -> DrivenCase:
    sketch, kept = Sketch.of(case.instance), set(entries)
    rows = [{i: a for i, a in row.items() if (e, i) in kept} for e, row in enumerate(sketch.rows)]
    return replace(case, instance=replace(sketch, rows=rows).instance())


def _with_other_coins(case: DrivenCase) -> Iterator[DrivenCase]:
    """Without a row, a column or one of each, under each of a few seeds."""
    others = range(len(case.instance.costs))
    smaller = [with_elements(case, [e for e in case.order if e != gone]) for gone in case.order]
    smaller = [each for each in smaller if each.order]
    for rows in (case, *smaller.copy()):
        for gone in others:
            with suppress(InputError):
                smaller.append(_with_resources(rows, [i for i in others if i != gone]))
    for seed in (case.seed, *_SEEDS):
        yield from (replace(each, seed=seed) for each in smaller)


def _picked(items: Sequence[T], kept: Sequence[int]) -> list[T]:
    return [items[k] for k in kept] if items else []
