"""The fast run against the reference, record by record."""

import random
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
from rocover import CoveringProgram, FacilityLocation, Multicover, SetCover
from rocover.api.runs import start_run
from rocover.configuration import EST_MODES, Options
from rocover.fast.run import doubling
from rocover.fast.run.mirror import ScaledState
from rocover.learning.mirror import MirrorAscent, MirrorState, prod_factor
from rocover.problems import PAPER_PROBLEMS
from rocover_checks.strategies import instances, orders

LEARNERS = st.sampled_from(["omd", "prod"])
SEEDS = st.integers(-5, 2**70)


def same_steps(instance, options, seed, order=None):
    """Both runs are finished first, so a record that a later step altered would show."""
    fast, slow = (
        list(start_run(instance, options, engine, order, seed)[1])
        for engine in ("fast", "reference")
    )
    for ours, theirs in zip(fast, slow, strict=True):
        assert isinstance(ours.after.learner, ScaledState)
        assert ours == theirs
        assert list(ours.sampled) == list(theirs.sampled)
        assert tuple(ours.after.learner.weights) == theirs.after.learner.weights
        assert hash(ours.after) == hash(theirs.after)
        numbers = [ours.cost, ours.after.est, *ours.arrival.rates, *ours.after.learner.weights]
        assert all(type(x) is Fraction and type(x.numerator) is int for x in numbers)
    return slow


def generous_est(instance, extra):
    kappas = (instance.augmentation_cost(e, instance.initial()) for e in range(instance.size))
    return max(kappas, default=0) + extra


def mid_size(kind, rng, n=24, m=18):
    """Sparse rows and skewed costs: the cheap resources reach their caps."""
    costs = [rng.choice([0, *[1] * 8, 2, "7/3", 5, 9, 9, 20, 20, 40]) for _ in range(m)]
    rows = [rng.sample(range(m), rng.randint(2, 8)) for _ in range(n)]
    if kind == "set-cover":
        return SetCover(costs, rows)
    if kind == "multicover":
        return Multicover(m, rows, [rng.randint(1, min(4, len(row))) for row in rows])
    if kind == "cip":
        entries = [1, "1/2", "1/3", "1/7", "1/20"]
        return CoveringProgram(costs, [{i: rng.choice(entries) for i in row} for row in rows])
    near = [0, 0, "1/2", 1, 3]
    return FacilityLocation(
        costs, [[rng.choice(near) if i in row else None for i in range(m)] for row in rows]
    )


@pytest.mark.parametrize("est", [*EST_MODES, "number"])
@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
@given(data=st.data(), learner=LEARNERS, boxed=st.booleans(), seed=SEEDS)
def test_small_runs_are_equal(kind, est, data, learner, boxed, seed):
    instance = data.draw(instances(kind, max_elements=6, max_resources=5))
    if est == "number":
        est = generous_est(instance, data.draw(st.sampled_from([0, Fraction(1, 3), 2, 50])))
    same_steps(instance, Options(learner, est, boxed), seed, data.draw(orders(instance)))


@pytest.mark.parametrize("est", [*EST_MODES, "number"])
@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
@settings(max_examples=3)
@given(learner=LEARNERS, boxed=st.booleans(), seed=SEEDS)
def test_mid_size_runs_are_equal(kind, est, learner, boxed, seed):
    instance = mid_size(kind, random.Random(seed), m=10 if est == "doubling-opt" else 18)
    est = generous_est(instance, 6) if est == "number" else est
    same_steps(instance, Options(learner, est, boxed), seed)


@pytest.mark.parametrize("learner", ["omd", "prod"])
@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
def test_runs_are_equal_where_a_round_both_caps_and_rescales(kind, learner):
    def caps_and_rescales(step):
        before, after = step.arrival.state.learner.weights, step.after.learner.weights
        return any(after[i] == 1 for i in step.arrival.supergradient) and any(
            new < old for old, new in zip(before, after, strict=True)
        )

    for seed in range(300):
        instance = mid_size(kind, random.Random(seed), n=14, m=12)
        options = Options(learner, generous_est(instance, seed % 9), boxed=True)
        if any(map(caps_and_rescales, same_steps(instance, options, seed))):
            return
    pytest.fail("no run reached the case")


@pytest.fixture(params=[True, False], ids=["first-order", "simplex"])
def either_method(request, monkeypatch):
    monkeypatch.setattr(doubling, "suits", lambda *_: request.param)


@pytest.mark.parametrize("kind", ["set-cover", "multicover", "cip"])
def test_the_first_order_method_settles_both_sides(kind, monkeypatch):
    sides, settled = set(), doubling.LazyDoubling._settled

    def watched(self, *arguments):
        bound = settled(self, *arguments)
        if self._first_order and bound is not None:
            sides.add(bound > 0)
        return bound

    monkeypatch.setattr(doubling, "suits", lambda *_: True)
    monkeypatch.setattr(doubling.LazyDoubling, "_settled", watched)
    for seed in range(5):
        instance = mid_size(kind, random.Random(seed), n=40, m=101)
        same_steps(instance, Options("prod", "doubling-lp"), seed)
        if sides == {False, True}:
            return
    pytest.fail(f"only {sides} was settled")


@pytest.mark.parametrize("lie", [0.0, 1e-3, 1e9, -1.0])
@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
def test_no_float_decides_a_doubling(kind, lie, monkeypatch):
    def points(_, program, threshold):
        return np.full(len(program.costs), lie), np.full(len(program.rows), lie)

    monkeypatch.setattr(doubling, "suits", lambda program, _: len(program.rows) > 8)
    monkeypatch.setattr(doubling.FirstOrder, "points", points)
    monkeypatch.setattr(doubling.Model, "point", lambda m: [lie] * len(m.program.costs))
    monkeypatch.setattr(doubling.Model, "duals", lambda m: [lie] * len(m.program.rows))
    same_steps(mid_size(kind, random.Random(0), m=101), Options("prod", "doubling-lp"), 0)


@pytest.mark.usefixtures("either_method")
@pytest.mark.parametrize("est", ["doubling-lp", "doubling-opt"])
@pytest.mark.parametrize("excess", [0, Fraction(1, 10**30), -Fraction(1, 10**30)])
def test_a_doubling_turns_on_digits_that_no_float_holds(est, excess):
    # Every element lies in eight sets of its own, so the optimum is the sum of 16 costs.
    costs = [1] * 8 + [2] * 8 + [1 + excess] * 8 + [1] * 96
    instance = SetCover([*costs, Fraction(1, 2)], [range(8 * e, 8 * e + 8) for e in range(15)])
    *_, last = same_steps(instance, Options("prod", est), 0)
    assert last.after.est == (32 if excess > 0 else 16)


@pytest.mark.usefixtures("either_method")
@pytest.mark.parametrize("huge", [10**400, Fraction(1, 10**400)], ids=["huge", "tiny"])
def test_extreme_costs(huge):
    rng = random.Random(1)
    rows = [rng.sample(range(12), 6) for _ in range(20)]
    instance = SetCover([huge * rng.randint(1, 3) for _ in range(12)], rows)
    same_steps(instance, Options("omd", "doubling-lp"), 0)


@pytest.mark.parametrize(("dearest", "expected"), [(1, True), (100, False)])
def test_the_first_order_method_takes_over_where_simplex_stalls(dearest, expected, monkeypatch):
    rng, calls, points = random.Random(0), [], doubling.FirstOrder.points
    monkeypatch.setattr(doubling.FirstOrder, "points", lambda *a: calls.append(1) or points(*a))
    costs = [rng.randint(1, dearest) for _ in range(1500)]
    rocover.run(SetCover(costs, [rng.sample(range(1500), 20) for _ in range(400)]))
    assert bool(calls) == expected


def test_most_prefixes_are_never_solved(monkeypatch):
    solves, solve = [], doubling.LazyDoubling._lp_bound
    monkeypatch.setattr(
        doubling.LazyDoubling, "_lp_bound", lambda *a: solves.append(1) or solve(*a)
    )
    rocover.run(mid_size("set-cover", random.Random(0), n=300, m=200))
    assert 0 < len(solves) < 40


def test_subclasses_and_custom_learners_run_on_the_reference():
    class Dearer(SetCover):
        def service_cost(self, element, owned):
            return Fraction(7)

    rows = [[0], [0, 1]]
    for instance, learner in [
        (Dearer([1, 2], rows), "omd"),
        (SetCover([1, 2], rows), MirrorAscent(lambda g: prod_factor(g / 2))),
    ]:
        seen = []
        done = rocover.run(instance, learner=learner, observers=[seen.append])
        assert {type(step.after.learner) for step in seen} == {MirrorState}
        assert done == rocover.run(instance, learner=learner, engine="reference")


@pytest.mark.parametrize(
    ("options", "engine", "order"),
    [(Options(), "quick", None), (Options(est=0), "fast", None), (Options(), "fast", [1])],
)
def test_bad_options_are_refused_before_the_first_step(options, engine, order):
    with pytest.raises(rocover.InputError):
        start_run(SetCover([1], [[0]]), options, engine, order, 0)
