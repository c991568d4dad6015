"""The checker accepts an optimal pair and nothing else."""

from dataclasses import replace
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rocover import Program, Row, SetCover
from rocover.offline.certificate import certify, dual_bound, primal_bound
from rocover.offline.linear import lp_optimum
from rocover_checks.strategies import instances

TRIANGLE = SetCover([1, 1, 1], [[0, 1], [1, 2], [0, 2]]).program(range(3))
HALVES = [F(1, 2)] * 3
EPSILON = F(1, 10**30)


def test_an_optimal_pair_is_accepted():
    assert certify(TRIANGLE, HALVES, HALVES).value == F(3, 2)


@pytest.mark.parametrize("change", [EPSILON, -EPSILON])
@pytest.mark.parametrize("place", range(3))
def test_a_tampered_entry_is_rejected(place, change):
    tampered = [x + change * (k == place) for k, x in enumerate(HALVES)]
    assert certify(TRIANGLE, tampered, HALVES) is None
    assert certify(TRIANGLE, HALVES, tampered) is None
    assert certify(replace(TRIANGLE, costs=[2 * x for x in tampered]), HALVES, HALVES) is None


@pytest.mark.parametrize(
    ("costs", "rows", "upper", "x", "y"),
    [
        pytest.param([1], [({0: 1}, 2)], [None], [1], [F(1, 2)], id="a row is not met"),
        pytest.param([1, 2], [({0: 1}, 1)], [None] * 2, [2, F(-1, 2)], [1], id="negative x"),
        pytest.param([1, 2], [({0: 1, 1: 1}, 2)], [1, 1], [2, 0], [1], id="x over its bound"),
        pytest.param([1], [({0: 1}, 1), ({0: 1}, 0)], [None], [2], [2, -1], id="negative y"),
        pytest.param([1], [({0: 1}, 1)], [None], [2], [2], id="negative reduced cost"),
        pytest.param([1], [({0: 1}, 1)], [3], [2], [2], id="an upper bound left unpaid"),
    ],
)
def test_each_condition_is_needed(costs, rows, upper, x, y):
    """⟨c,x⟩ = ⟨y,b⟩ in each case, so only the named condition stands in the way."""
    assert sum(map(F.__mul__, map(F, costs), x)) == sum(
        a * b for a, (_, b) in zip(y, rows, strict=True)
    )
    assert certify(Program(costs, [Row(*row) for row in rows], upper), x, y) is None


def test_vectors_of_the_wrong_length_are_rejected():
    for wrong in (HALVES[:2], [*HALVES, F(0)]):
        assert certify(TRIANGLE, wrong, HALVES) is None
        assert certify(TRIANGLE, HALVES, wrong) is None


@settings(max_examples=150)
@given(instances(), st.randoms(use_true_random=False))
def test_whatever_is_accepted_bounds_the_optimum(instance, rng):
    program = instance.program(range(instance.size))
    best = lp_optimum(program)
    x, y = (
        [value + rng.choice([0, 0, 0, 0, 1, F(1, 3), F(-1, 3)]) for value in vector]
        for vector in (best.primal, best.dual)
    )
    above, below = primal_bound(program, x), dual_bound(program, y)
    assert above is None or above >= best.value
    assert below is None or below <= best.value
