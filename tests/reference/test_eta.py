"""The step size η, through the reference and both fast engines."""

import math
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rocover
from rocover import InputError, MirrorAscent, Region, SetCover
from rocover.learning.mirror import NO_LEARNING
from rocover_checks.strategies import instances

ETAS = st.sampled_from([F(1, 10**30), F(1, 7), F(1, 2), F(999, 1000)])
LEARNERS = st.sampled_from(["omd", "prod"])
STAR = SetCover([1, 1, 1, 1], [[0, 3], [1, 3], [2, 3]])


def test_one_round_by_hand():
    state = MirrorAscent("prod", "1/4").start(Region([F(1), F(1)], F(1), True))
    assert state.update({0: F(1)}).weights == (F(5, 9), F(4, 9))


def test_omd_rounds_the_series_down():
    series = sum(F(1, 6) ** k / math.factorial(k) for k in range(40))
    assert MirrorAscent(eta="1/3").factor(F(1, 2)) == F(int(series * 2**64), 2**64)


@given(instances(min_elements=2), LEARNERS, ETAS, st.sampled_from(["lp", "doubling-lp"]))
def test_the_engines_agree(instance, learner, eta, est):
    def results(engine):
        options, steps = {"learner": learner, "eta": eta, "est": est, "engine": engine}, []
        rocover.run(instance, observers=[steps.append], **options)
        return steps, rocover.expected_cost(instance, **options)

    assert results("fast") == results("reference")


@given(instances(min_elements=2))
def test_the_engines_agree_when_nothing_is_learned(instance):
    for function in (rocover.run, rocover.expected_cost):
        reference = function(instance, learner=NO_LEARNING, engine="reference")
        assert function(instance, learner=NO_LEARNING) == reference


def test_eta_changes_the_value_however_it_is_given():
    cost = rocover.expected_cost(STAR, "prod", eta="0.25")
    assert (
        cost
        != rocover.expected_cost(STAR, "prod")
        == rocover.expected_cost(STAR, "prod", eta="1/2")
    )
    assert cost == rocover.expected_cost(STAR, MirrorAscent("prod", F(1, 4)))
    assert cost == rocover.expected_sum(STAR, lambda step: step.cost, learner="prod", eta="1/4")


@pytest.mark.parametrize("eta", [0, 1, "3/2", -1, "fast", True, float("nan"), [1]])
def test_a_step_size_outside_the_open_interval_is_refused(eta):
    for function in (rocover.run, rocover.expected_cost):
        with pytest.raises(InputError, match="eta"):
            function(STAR, eta=eta)


def test_eta_is_never_ignored():
    class Mine:
        start = MirrorAscent().start

    for learner in (Mine(), MirrorAscent(eta="1/3")):
        with pytest.raises(InputError, match="leave eta out"):
            rocover.run(STAR, learner=learner, eta="1/4")
