"""The generators reach the states that they are for."""

from fractions import Fraction

import pytest
from false_alarms import SinglePrecision
from numpy_cover import NumpyCover
from sparse_cover import SparseCover

from rocover import SetCover
from rocover.problems import PROBLEMS
from rocover_checks.oracle import Extent, drive, search
from rocover_checks.oracle.driver import algorithm_for
from rocover_checks.oracle.exploring import Itinerary
from rocover_checks.oracle.generators import GENERATORS, coins
from rocover_checks.oracle.margins import margin_for


def generated(stage, problem):
    plan = Itinerary([problem], [stage], 600, 0, 10**6, Fraction(1, 2))
    return plan.generated(stage, margin_for("strict", "1e-9"))


@pytest.mark.parametrize(
    ("stage", "size", "problem"),
    [
        ("dense", "entries", "cip"),
        ("widest", "resources", "facility-location"),
        ("arrivals", "elements", "multicover"),
    ],
)
def test_sizes_pass_16_bits(stage, size, problem):
    sizes = (getattr(Extent.of(case.instance), size) for case in generated(stage, problem))
    assert any(found > 2**16 for found in sizes)


@pytest.mark.parametrize(
    ("stage", "problem", "most", "least"),
    [
        ("copies", "cip", {"copies": 2**32}, {}),
        ("restarts", "set-cover", {"restarts": 256}, {}),
        ("restarts", "multicover", {"restarts": 6}, {}),
        ("rounds", "multicover", {"rounds": 256}, {}),
        ("drift", "facility-location", {"rounds": 4096}, {"least_probability": 1e-200}),
        ("magnitudes", "set-cover", {"greatest_cost": 1e40}, {"least_cost": 1e-40}),
    ],
)
def test_a_correct_program_is_taken_to_the_extremes(stage, problem, most, least):
    result = search(SparseCover, problems=problem, only=stage)
    assert result, str(result)
    assert all(getattr(result.covered, key) > value for key, value in most.items())
    assert all(getattr(result.covered, key) < value for key, value in least.items())


@pytest.mark.parametrize("size", [9, 17])
def test_every_generator_works_within_any_size_limit(size):
    plan = Itinerary(list(PROBLEMS), [], 310, size, size, Fraction(1, 2))
    margin = margin_for("guarantees", 0)
    for stage in GENERATORS:
        for case in plan.generated(stage, margin):
            assert algorithm_for(case) and len(case.instance.costs) <= size
    for problem in PROBLEMS:
        batches = coins.batches(plan.scope("coins", problem, 0, margin), Fraction(1))
        assert all(algorithm_for(batch[0]) for batch in batches if batch)


def test_a_draw_of_tiny_probability_is_made_certain():
    instance = SetCover([1, 10**60], [[0]])
    assert drive(NumpyCover, instance, est=1, uniforms="all").covered.least_probability < 1e-60


def test_32_bit_floats_get_cases_that_they_can_meet():
    result = search(SinglePrecision, tolerance="1e-4", examples=60)
    assert result and result.covered.resources < 420
