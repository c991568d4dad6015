"""The fast engine gives exactly the reference's expected cost."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rocover import CoveringProgram, FacilityLocation, Multicover, SetCover, expected_cost
from rocover.configuration import EST_MODES
from rocover.problems import PROBLEMS
from rocover_checks.strategies import instances

INDEPENDENT = json.loads((Path(__file__).parents[3] / "independent_values.json").read_text())
LEARNERS = ("omd", "prod")


def assert_engines_agree(instance, learner, est, boxed=False):
    fast = expected_cost(instance, learner, est, boxed=boxed)
    assert fast == expected_cost(instance, learner, est, boxed=boxed, engine="reference")
    assert (type(fast), type(fast.numerator), type(fast.denominator)) == (Fraction, int, int)


def least_est(instance):
    nothing = instance.initial()
    return max((instance.augmentation_cost(e, nothing) for e in range(instance.size)), default=0)


@pytest.mark.parametrize("est", [*EST_MODES, "number"])
@pytest.mark.parametrize("learner", LEARNERS)
@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=20)
@given(data=st.data())
def test_every_problem_learner_and_est(problem, learner, est, data):
    instance = data.draw(instances(problem, min_elements=data.draw(st.sampled_from([3, 0]))))
    if est == "number":
        est = least_est(instance) * data.draw(st.sampled_from([1, Fraction(3, 2), 7]))
    assert_engines_agree(instance, learner, est, boxed=data.draw(st.booleans()))


CORNERS = {
    "no elements": SetCover([1, 2], []),
    "nothing at all": CoveringProgram([], []),
    "no clients": FacilityLocation([1], []),
    "no demand": Multicover(2, [[0], [], [0, 1]], [0, 0, 0]),
    "all free": SetCover([0, 0], [[0], [1]]),
    "duplicates and ties": SetCover([2, 2, 2, 2], [[0, 1], [0, 1], [2, 3], [1, 2, 3]]),
    "an unused set": SetCover([1, 3, 1, 2], [[0], [1], [1, 3]]),
    "a certain draw": SetCover([1, 9, 9], [[1], [0, 2], [2], [0]]),
    "every set demanded": Multicover(4, [[0, 1, 2, 3], [0, 1], [2]], [4, 1, 1]),
    "many copies": CoveringProgram(
        [1, "11/10", 9], [["1/16", "1/16", 0], [0, "1/9", 1], [0, 0, 1]]
    ),
    "exactly half": CoveringProgram([1, 1], [[1, 0], ["1/2", "1/4"], ["1/4", "1/2"]]),
    "a free column": CoveringProgram([0, 2, 3], [["1/3", 1, 0], [0, "1/4", 1], [0, "1/2", "1/3"]]),
    "only free facilities": FacilityLocation([0, 0], [[1, 2], [None, 3], [0, 0]]),
    "a tie with an open facility": FacilityLocation([1, 2, 0], [[0, 1, 1], [2, 1, 3], [3, 0, 6]]),
}


@pytest.mark.parametrize("name", CORNERS)
def test_corners(name):
    instance = CORNERS[name]
    for est in (*EST_MODES, least_est(instance)):
        for learner in LEARNERS:
            for boxed in {False, instance.repeatable}:
                assert_engines_agree(instance, learner, est, boxed)


@pytest.mark.parametrize("case", INDEPENDENT, ids=lambda case: case["name"])
def test_independent_values(case):
    fields = dict(case["instance"])
    instance = PROBLEMS[fields.pop("problem")](**fields)
    for value in case["values"]:
        boxed = value.get("boxed", False)
        cost = expected_cost(instance, value["learner"], value["est"], boxed=boxed)
        assert cost == Fraction(value["expected_cost"])
