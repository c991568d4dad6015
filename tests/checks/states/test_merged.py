"""The merged survey gives exactly the reference survey's verdicts and facts."""

from collections import defaultdict
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rocover import CoveringProgram, FacilityLocation, LimitError, Multicover, SetCover
from rocover.configuration import EST_MODES, Options, configure
from rocover.problems import PROBLEMS
from rocover_checks import check
from rocover_checks.states.setting import Setting
from rocover_checks.states.survey import Survey
from rocover_checks.strategies import instances


def shown(verdicts):
    return {k: (v.status, v.lhs, v.rhs, v.slack, v.attained, v.note) for k, v in verdicts.items()}


def assert_same_verdicts(instance, **options):
    fast, reference = check(instance, **options), check(instance, engine="reference", **options)
    assert shown(fast) == shown(reference)


def surveys(instance, options):
    setting = Setting(configure(instance, options))
    return Survey(setting, fast=True), Survey(setting, fast=False)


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
    fast, reference = surveys(instance, Options("prod", est, data.draw(st.booleans())))
    reachable = {site.state: site for site in reference.sites}
    for site in fast.sites:
        twin = reachable[site.state]
        assert (site.outlook, site.next_potential) == (twin.outlook, twin.next_potential)
        assert sum(site.ahead.values()) == sum(twin.ahead.values())
    arrivals = [arrival for site in reference.sites for arrival in site.arrivals]
    assert all(arrival in arrivals for arrival in fast.arrivals)

    def by_outlook(survey):
        sums = defaultdict(lambda: [0, 0])
        for site in survey.sites:
            state, outlook = site.state, site.outlook
            both = sums[state.waiting, state.learner, outlook.potential, outlook.real_gain]
            both[0] += site.probability
            both[1] += site.probability * site.cost
        return sums

    assert by_outlook(fast) == by_outlook(reference)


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
    fast, reference = surveys(SetCover(*fields), Options())
    assert len(fast.sites) < len(reference.sites)
    assert len(surveys(Mine(*fields), Options())[0].sites) == len(reference.sites)


def test_the_limit_is_named():
    with pytest.raises(LimitError, match=r"limit of 5,000 states.*--max-states"):
        check(SetCover([1] * 6, [[i, (i + 1) % 6] for i in range(6)]), max_states=5_000)
