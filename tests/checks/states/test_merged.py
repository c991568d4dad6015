"""The fast engine gives exactly the readable code's verdicts and facts."""

from collections import defaultdict
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rocover import CoveringProgram, FacilityLocation, LimitError, Multicover, SetCover
from rocover.configuration import EST_MODES, Options
from rocover.problems import PROBLEMS
from rocover_checks import check
from rocover_checks.statements.analysis.gain_vs_real_gain import gain, real_gain
from rocover_checks.statements.analysis.unbiased_gain import gain_fed
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import analyse
from rocover_checks.strategies import instances


def shown(verdicts):
    return {k: (v.status, v.lhs, v.rhs, v.slack, v.attained, v.note) for k, v in verdicts.items()}


def assert_same_verdicts(instance, **options):
    fast, reference = check(instance, **options), check(instance, engine="reference", **options)
    assert shown(fast) == shown(reference)


def both_engines(instance, options):
    analysis = analyse(instance, options)
    return AllRuns(analysis, fast=True), AllRuns(analysis, fast=False)


def facts(now):
    return now.kappa, real_gain(now), gain(now), gain_fed(now), now.next_potential


def least_est(instance):
    nothing = instance.initial()
    return max((instance.augmentation_cost(e, nothing) for e in range(instance.size)), default=0)


@pytest.mark.parametrize("est", [*EST_MODES, "number"])
@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=4)
@given(data=st.data())
def test_verdicts(problem, est, data):
    fewest = data.draw(st.sampled_from([3, 0]))
    instance = data.draw(instances(problem, min_elements=fewest, max_resources=3))
    if est == "number":
        est = least_est(instance) * data.draw(st.sampled_from([1, Fraction(3, 2), 7]))
    learner, boxed = data.draw(st.sampled_from(["omd", "prod"])), data.draw(st.booleans())
    assert_same_verdicts(instance, learner=learner, est=est, boxed=boxed)


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=12)
@given(data=st.data())
def test_each_site_shows_a_reachable_state_with_its_own_facts(problem, data):
    instance = data.draw(instances(problem, min_elements=2))
    est = data.draw(st.sampled_from([*EST_MODES, least_est(instance)]))
    fast, reference = both_engines(instance, Options("prod", est, data.draw(st.booleans())))
    reachable = {now.state: now for now in reference.states}
    for now in fast.states:
        twin = reachable[now.state]
        assert facts(now) == facts(twin)
        assert sum(now.ahead.values()) == sum(twin.ahead.values())
    arrivals = [arrival for now in reference.states for arrival in now.arrivals]
    assert all(arrival in arrivals for arrival in fast.arrivals)

    def by_facts(runs):
        sums = defaultdict(lambda: [0, 0])
        for now in runs.states:
            state = now.state
            both = sums[state.waiting, state.learner, now.potential, real_gain(now)]
            both[0] += now.probability
            both[1] += now.probability * now.cost
        return sums

    assert by_facts(fast) == by_facts(reference)


CORNERS = {
    "no elements": SetCover([1], []),
    "all free": FacilityLocation([0, 0], [[1, 2], [0, None]]),
    "tied distances": FacilityLocation([1, 2, 0], [[1, 1, 2], [2, 1, 3], [0, 0, 6]]),
    "no demand": Multicover(3, [[0, 1, 2], [], [0, 1]], [2, 0, 2]),
    "a free column": CoveringProgram([0, 2, 3], [["1/3", 1, 0], [0, "1/4", 1], [0, "1/2", "1/3"]]),
    "an idle row covered most tightly": CoveringProgram([2, 2], [[0, 1], ["3/5", "3/4"], [1, 0]]),
}


@pytest.mark.parametrize("est", ["opt", "doubling-lp"])
@pytest.mark.parametrize("name", CORNERS)
def test_corners(name, est):
    assert_same_verdicts(CORNERS[name], learner="prod", est=est)


def test_states_are_merged_unless_a_rule_is_overridden():
    class Mine(SetCover):
        pass

    fields = [1, 1, 1, 1], [[0, 1], [1, 2], [2, 3]]
    fast, reference = both_engines(SetCover(*fields), Options())
    assert len(fast.states) < len(reference.states)
    assert len(both_engines(Mine(*fields), Options())[0].states) == len(reference.states)


def test_the_limit_is_named():
    with pytest.raises(LimitError, match=r"limit of 5,000 states.*--max-states"):
        check(SetCover([1] * 6, [[i, (i + 1) % 6] for i in range(6)]), max_states=5_000)
