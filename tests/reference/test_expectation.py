from dataclasses import dataclass
from fractions import Fraction

import pytest
from hypothesis import given, settings

import rocover
from rocover import CoveringProgram, FacilityLocation, LimitError, Multicover, SetCover
from rocover.configuration import EST_MODES, Options, configure
from rocover.expectation import literal, memoised
from rocover.problems import PROBLEMS
from rocover_checks.strategies import instances

CORNERS = {
    "no elements": [
        SetCover([1], []),
        SetCover([], []),
        Multicover(2, [], []),
        CoveringProgram([1], []),
        FacilityLocation([1], []),
    ],
    "one element, one resource": [
        SetCover([3], [[0]]),
        Multicover(1, [[0]], [1]),
        CoveringProgram([2], [["1/3"]]),
        FacilityLocation([2], [[1]]),
    ],
    "zero costs": [
        SetCover([0, 1], [[0], [1], [0, 1]]),
        SetCover([0, 0], [[0], [1]]),
        Multicover(2, [[], [0, 1]], [0, 1]),
        CoveringProgram([0, 1], [["1/3", 1], [0, "1/2"], ["1/4", 0]]),
        FacilityLocation([0, 2], [[3, 0], [0, None], [1, 1]]),
        FacilityLocation([0], [[2], [1]]),
    ],
    "ties and duplicate rows": [
        SetCover([1, 1, 1], [[0, 1], [0, 1], [1, 2]]),
        Multicover(3, [[0, 1, 2], [0, 1, 2], [2]], [2, 2, 1]),
        CoveringProgram([1, 2], [["1/2", 1], ["1/2", 1], [0, "1/2"]]),
        FacilityLocation([1, 2], [[1, 0], [1, 0], [3, 1]]),
    ],
}

each_learner = pytest.mark.parametrize("learner", ["omd", "prod"])
each_est = pytest.mark.parametrize("est", [*EST_MODES, 70])


def assert_both_ways_agree(instance, options):
    algorithm = configure(instance, options)
    by_paths = literal.expectation(algorithm, lambda path: sum(s.cost for s in path))
    assert memoised.expected_sum(algorithm, lambda s: s.cost, skip_idle=True) == by_paths
    assert memoised.expected_sum(algorithm, lambda s: s.cost) == by_paths


@pytest.mark.parametrize("problem", PROBLEMS)
@each_learner
@each_est
def test_literal_equals_memoised(problem, learner, est):
    @settings(max_examples=12)
    @given(instances(problem, max_elements=3, max_resources=3))
    def agree(instance):
        assert_both_ways_agree(instance, Options(learner, est))

    agree()


@pytest.mark.parametrize("corner", CORNERS)
@each_learner
@each_est
def test_literal_equals_memoised_in_the_corners(corner, learner, est):
    for instance in CORNERS[corner]:
        assert_both_ways_agree(instance, Options(learner, est))
        if instance.repeatable:
            assert_both_ways_agree(instance, Options(learner, est, boxed=True))


@settings(max_examples=20)
@given(instances(max_elements=3, max_resources=3))
def test_both_take_any_quantity_of_the_path(instance):
    algorithm = configure(instance, Options("prod", "doubling-lp"))
    dearest = memoised.distribution(algorithm, 0, lambda most, step: max(most, step.cost))
    assert sum(dearest.values()) == literal.expectation(algorithm, lambda path: 1) == 1
    assert sum(cost**2 * chance for cost, chance in dearest.items()) == literal.expectation(
        algorithm, lambda path: max((step.cost for step in path), default=0) ** 2
    )


def test_a_value_worked_by_hand():
    # p = (1/2, 1/2) and κ = Est = 1. Backup buys set 0, and set 1 is drawn half of the time.
    assert rocover.expected_cost(SetCover([1, 1], [[0, 1]]), engine="reference") == Fraction(3, 2)


def test_state_counts():
    algorithm = configure(SetCover([1, 1], [[0], [0, 1]]), Options("prod"))
    assert sum(1 for _ in memoised.visits(algorithm)) == 9
    assert sum(1 for _ in memoised.visits(algorithm, skip_idle=True)) == 5


@dataclass(frozen=True)
class Alternating:
    """A learner that ignores its gradients and spends the budget on each resource in turn."""

    region: object = None
    time: int = 0

    def start(self, region):
        return Alternating(region)

    def update(self, supergradient):
        return Alternating(self.region, self.time + 1)

    @property
    def weights(self):
        costs = self.region.costs
        return [Fraction(i == self.time % len(costs)) for i in range(len(costs))]


def test_any_learner_will_do():
    instance = SetCover([1, 1, 1], [[0], [0, 1], [2], [1, 2]])
    assert_both_ways_agree(instance, Options(Alternating()))
    assert rocover.expected_cost(instance, Alternating()) != rocover.expected_cost(instance)


@pytest.mark.parametrize("size", [16, 300])
def test_the_reference_refuses_a_large_instance(size):
    ring = SetCover([1] * size, [[e, (e + 1) % size] for e in range(size)])
    with pytest.raises(LimitError, match=r"2,000,000 states.*--max-states.*rocover compare"):
        rocover.expected_cost(ring, engine="reference")
