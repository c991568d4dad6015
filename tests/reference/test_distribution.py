"""The law of the cost, against the literal enumerator."""

from collections import Counter
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
from helpers import rocover_json
from rocover import CoveringProgram, FacilityLocation, LimitError, SetCover, cost_distribution
from rocover.configuration import EST_MODES, Options, configure
from rocover.expectation import literal
from rocover.problems import PAPER_PROBLEMS
from rocover_checks.strategies import instances

CHOICES = st.fixed_dictionaries(
    {
        "learner": st.sampled_from(["omd", "prod"]),
        "eta": st.sampled_from([None, "1/5"]),
        "est": st.sampled_from([*EST_MODES, 1000]),
        "boxed": st.booleans(),
    }
)


def assert_literal(instance, **options):
    law = Counter()
    for path, chance in literal.paths(configure(instance, Options(**options))):
        law[sum(step.cost for step in path)] += chance
    mean = sum(cost * p for cost, p in law.items())
    for engine in ("fast", "reference"):
        found = cost_distribution(instance, engine=engine, **options)
        assert list(found.probabilities.items()) == sorted(law.items())
        assert found.mean == mean
        assert found.variance == sum((cost - mean) ** 2 * p for cost, p in law.items())


@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
@settings(max_examples=25)
@given(data=st.data(), options=CHOICES)
def test_both_engines_give_the_literal_law(kind, data, options):
    assert_literal(data.draw(instances(kind, max_elements=3, max_resources=3)), **options)


@pytest.mark.parametrize(
    "instance",
    [
        FacilityLocation([1, 9, 8], [[3, 1, 0], ["7/2", 0, "1/3"]]),
        CoveringProgram([1, "11/10", 9], [["1/16", "1/16", 0], [0, "1/9", 1]]),
        CoveringProgram([0, 2, 3], [["1/3", 1, 0], [0, "1/4", 1]]),
    ],
    ids=["draws lower the service", "certain copies", "a free column"],
)
def test_corners(instance):
    assert_literal(instance, learner="prod", est="lp")


@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
@settings(max_examples=15)
@given(data=st.data(), options=CHOICES)
def test_the_mean_is_the_expected_cost(kind, data, options):
    instance = data.draw(instances(kind, min_elements=4, max_elements=4, max_resources=5))
    law = cost_distribution(instance, **options)
    assert law.mean == rocover.expected_cost(instance, **options)
    assert sum(law.probabilities.values()) == 1
    assert min(law.probabilities.values()) > 0


def test_one_coin_by_hand():
    law = cost_distribution(SetCover([1, 4], [[0]]))
    assert law.probabilities == {1: F(7, 8), 5: F(1, 8)}
    assert repr(law) == "Distribution(mean=3/2, variance=7/4, costs=2 from 1 to 5)"


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_the_limit_counts_the_costs_that_are_carried(engine):
    instance, reports = FacilityLocation([1, 5, 6], [[3, 1, 0], [4, 0, 2], [5, 2, 1]]), []
    rocover.expected_cost(instance, engine=engine, progress=lambda *done: reports.append(done))
    with pytest.raises(LimitError):
        cost_distribution(instance, engine=engine, max_states=reports[-1][1])


def test_the_command_prints_the_law():
    printed = rocover_json("expect", "-", "--distribution", stdin=_ONE_COIN)
    assert printed["distribution"] == [["1", "7/8"], ["5", "1/8"]]
    assert (printed["expected_cost"], printed["variance"]) == ("3/2", "7/4")


_ONE_COIN = '{"problem": "set-cover", "costs": [1, 4], "elements": [[0]]}'
