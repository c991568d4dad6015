"""Hypothesis strategies for small instances, orders and learner inputs.

The pools of numbers are small on purpose, so that ties, kinks, zero costs and active caps are
common.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction

from hypothesis import strategies as st

from rocover import (
    CoveringProgram,
    FacilityLocation,
    InputError,
    Instance,
    Multicover,
    Problem,
    Region,
    SetCover,
)

__all__ = ["instances", "learner_inputs", "orders"]

_COSTS = st.sampled_from([Fraction(c) for c in (1, 2, 3, 1, 0, 4, "1/2", "3/2", 5, 8)])
_COVERAGE = st.sampled_from([Fraction(a) for a in (1, "1/2", "1/3", "1/4", "3/4", "3/5", "1/8")])
_DISTANCES = st.sampled_from([Fraction(d) for d in (0, 1, 2, 0, 3, "1/2", 6)])
_GRADIENTS = st.sampled_from([Fraction(g) for g in (0, 1, "1/2", "1/3", "3/4")])

_Supports = Sequence[Sequence[int]]


def _costs(draw: st.DrawFn, resources: int) -> list[Fraction]:
    return [draw(_COSTS) for _ in range(resources)]


def _set_cover(draw: st.DrawFn, resources: int, supports: _Supports) -> Instance:
    return SetCover(_costs(draw, resources), supports)


def _multicover(draw: st.DrawFn, resources: int, supports: _Supports) -> Instance:
    demands = [draw(st.sampled_from([*range(1, len(sets) + 1), 1, 0])) for sets in supports]
    return Multicover(resources, supports, demands)


def _cip(draw: st.DrawFn, resources: int, supports: _Supports) -> Instance:
    rows = [{i: draw(_COVERAGE) for i in support} for support in supports]
    return CoveringProgram(_costs(draw, resources), rows)


def _facility_location(draw: st.DrawFn, resources: int, supports: _Supports) -> Instance:
    rows = [
        [draw(_DISTANCES) if i in near else None for i in range(resources)] for near in supports
    ]
    return FacilityLocation(_costs(draw, resources), rows)


_BUILDERS: dict[str, Callable[[st.DrawFn, int, _Supports], Instance]] = {
    SetCover.kind: _set_cover,
    Multicover.kind: _multicover,
    CoveringProgram.kind: _cip,
    FacilityLocation.kind: _facility_location,
}


def instances(
    problem: str | None = None,
    *,
    min_elements: int = 0,
    max_elements: int = 4,
    max_resources: int = 4,
) -> st.SearchStrategy[Instance]:
    """Instances of the named problem, or of all four. They shrink toward few rows and columns."""
    if problem is not None and problem not in _BUILDERS:
        raise InputError(f"unknown problem {problem!r}; choose from {', '.join(_BUILDERS)}")
    if not 0 <= min_elements <= max_elements or max_resources < 1:
        raise InputError("give 0 ≤ min_elements ≤ max_elements and max_resources ≥ 1")

    @st.composite
    def build(draw: st.DrawFn) -> Instance:
        kind = problem or draw(st.sampled_from(list(_BUILDERS)))
        resources = draw(st.integers(1, max_resources))
        support = st.sets(st.integers(0, resources - 1), min_size=1).map(sorted)
        supports = draw(st.lists(support, min_size=min_elements, max_size=max_elements))
        return _BUILDERS[kind](draw, resources, supports)

    return build()


def orders(instance: Problem) -> st.SearchStrategy[tuple[int, ...]]:
    """Orders in which the elements of ``instance`` may arrive."""
    return st.permutations(range(instance.size)).map(tuple)


def learner_inputs(
    *, max_resources: int = 4, max_rounds: int = 6
) -> st.SearchStrategy[tuple[Region, list[dict[int, Fraction]]]]:
    """A region, and for each round a supergradient G with 0 ≤ G_i ≤ c_i/Est."""

    @st.composite
    def build(draw: st.DrawFn) -> tuple[Region, list[dict[int, Fraction]]]:
        costs = tuple(_costs(draw, draw(st.integers(1, max_resources))))
        region = Region(costs, draw(_COSTS.filter(bool)), draw(st.booleans()))
        slopes = st.tuples(*[_GRADIENTS] * len(costs)).map(
            lambda g: {i: g[i] * c / region.budget for i, c in enumerate(costs) if g[i] * c}
        )
        return region, draw(st.lists(slopes, max_size=max_rounds))

    return build()
