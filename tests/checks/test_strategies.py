"""The strategies reach the hard cases, and often enough for a short property test."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
from rocover import InputError
from rocover.learning.mirror import LEARNERS
from rocover.problems import PROBLEMS
from rocover_checks.strategies import instances, learner_inputs, orders

EXAMPLES = 150
OFTEN = 3


def offers(instance, element, owned):
    """The prices among which Backup chooses."""
    costs, support = instance.costs, instance.support(element)
    if instance.kind == "cip":
        return [costs[i] / a for i, a in instance.rows[element].items()]
    if instance.kind == "facility-location":
        return [d + costs[i] * (1 - owned[i]) for i, d in instance.rows[element].items()]
    return [costs[i] for i in support if not owned[i]]


def hard_cases(instance, arrival):
    p, gain = arrival.state.learner.weights, arrival.gain
    if 0 in instance.costs:
        yield "zero cost"
    if arrival.kappa:
        prices = offers(instance, arrival.element, arrival.state.owned)
        if prices.count(min(prices)) > 1:
            yield "tie"
        if gain.coverage(p) == gain.cap:
            yield "kink"
        spent = sum(c * weight for c, weight in zip(instance.costs, p, strict=True))
        if 1 in p and spent < arrival.state.est:
            yield "active cap"


@pytest.mark.parametrize("problem", PROBLEMS)
def test_instances_reach_ties_kinks_zero_costs_and_active_caps(problem):
    reached = Counter()

    @settings(max_examples=EXAMPLES)
    @given(instances(problem, min_elements=1), st.data())
    def walk(instance, data):
        steps, order = [], data.draw(orders(instance))
        assert instance.kind == problem and sorted(order) == list(range(instance.size))
        rocover.run(instance, order=order, boxed=True, engine="reference", observers=[steps.append])
        reached.update({case for step in steps for case in hard_cases(instance, step.arrival)})

    walk()
    wanted = {"tie", "kink", "active cap"} | ({"zero cost"} if problem != "multicover" else set())
    assert {case for case, count in reached.items() if count >= OFTEN} == wanted, reached


def test_learner_inputs_are_bounded_and_reach_zero_costs_and_active_caps():
    reached = Counter()

    @settings(max_examples=EXAMPLES)
    @given(learner_inputs())
    def play(inputs):
        region, rounds = inputs
        state = LEARNERS["prod"].start(region)
        for slopes in rounds:
            assert all(0 <= g <= region.costs[i] / region.budget for i, g in slopes.items())
            state = state.update(slopes)
        reached["zero cost"] += 0 in region.costs
        reached["active cap"] += region.boxed and 1 in state.weights
        reached["full budget"] += sum(state.x) == 1

    play()
    assert min(reached.values()) >= OFTEN, reached


@given(instances(min_elements=2, max_elements=3, max_resources=2))
def test_the_sizes_asked_for(instance):
    assert 2 <= instance.size <= 3 and 1 <= len(instance.costs) <= 2


@pytest.mark.parametrize("options", [{"problem": "tsp"}, {"min_elements": 5}, {"max_resources": 0}])
def test_bad_options(options):
    with pytest.raises(InputError):
        instances(**options)
