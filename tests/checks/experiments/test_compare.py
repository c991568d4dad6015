"""``compare``, its baselines and its intervals."""

import itertools
import json
import random
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
from helpers import rocover as cli
from helpers import rocover_json
from rocover import CoveringProgram, FacilityLocation, InputError, LimitError, Multicover, SetCover
from rocover.configuration import EST_MODES
from rocover.expectation.limits import Budget
from rocover.learning.mirror import NO_LEARNING
from rocover.offline import integer
from rocover.problems.base import offline_cost
from rocover_checks.experiments.baselines import backup_cost, expected_backup_cost
from rocover_checks.experiments.comparison import compare
from rocover_checks.experiments.greedy import greedy
from rocover_checks.experiments.intervals import mean_interval, student_quantile
from rocover_checks.states.families import singletons_and_everything
from rocover_checks.strategies import instances


class NeverSamples:
    def start(self, region):
        self.weights = (F(0),) * len(region.costs)
        return self

    def update(self, supergradient):
        return self


@given(instances(max_elements=3, max_resources=3), st.sampled_from(EST_MODES), st.booleans())
def test_exact_rows_equal_the_reference_engine(instance, est, boxed):
    result = compare(instance, "prod", est, boxed=boxed)
    rows = (result.algorithm, result.no_learning, result.backup)
    for cost, learner in zip(rows, ("prod", NO_LEARNING, NeverSamples()), strict=True):
        expected = rocover.expected_cost(instance, learner, est, boxed=boxed, engine="reference")
        assert (cost.value, cost.method, cost.interval) == (expected, "exact", None)


@given(instances(max_elements=5))
def test_backup_alone_is_the_mean_over_all_orders(instance):
    costs = [backup_cost(instance, order) for order in itertools.permutations(range(instance.size))]
    assert expected_backup_cost(instance, Budget()) == sum(costs) / len(costs)


@pytest.mark.parametrize("est", ["opt", "doubling-lp", "doubling-opt", "7/2"])
def test_sampled_rows_are_means_of_the_documented_runs(est):
    instance = SetCover([1, 1, 1, 2], [[0, 1], [1, 2], [0, 2, 3], [3, 1]])
    result = compare(instance, est=est, seed=2, runs=6, max_states=1)
    rows = (result.algorithm, result.no_learning, result.backup)
    for cost, learner in zip(rows, ("omd", NO_LEARNING, NeverSamples()), strict=True):
        runs = [
            rocover.run(instance, seed=2**33 + k, learner=learner, est=est, engine="reference").cost
            for k in range(6)
        ]
        assert (cost.method, cost.value, cost.interval.samples) == ("sampled", sum(runs) / 6, 6)


def test_an_interval_holds_the_exact_value_and_separates_the_learner():
    exact = compare(singletons_and_everything(6))
    sampled = compare(singletons_and_everything(6), runs=400, max_states=1)
    interval = sampled.algorithm.interval
    assert interval.low < exact.algorithm.value < interval.high < exact.no_learning.value
    assert (exact.backup.value, exact.greedy.value, exact.offline.opt) == (6, 1, 1)


def test_custom_problems_and_learners_are_compared_as_written():
    class Doubled(SetCover):
        multiplier = 2

    plain = compare(singletons_and_everything(2), NeverSamples())
    doubled = compare(Doubled([1] * 3, singletons_and_everything(2).elements))
    assert plain.algorithm == plain.backup
    assert doubled.no_learning.value == 2 * plain.no_learning.value


def test_est_is_the_lp_when_the_optimum_is_unproved(monkeypatch):
    monkeypatch.setattr(integer, "SEARCH_WORK", 0)
    rng = random.Random(0)
    instance = SetCover([1] * 30, [rng.sample(range(30), 3) for _ in range(150)])
    result = compare(instance, runs=2, max_states=1, time_limit=1e-9)
    assert (result.offline.opt, result.est) == (None, result.offline.lp)
    with pytest.raises(LimitError):
        compare(instance, est="opt", time_limit=1e-9)


@pytest.mark.parametrize(
    "options",
    [{"runs": 1}, {"est": "soon"}, {"est": "1/2"}, {"learner": "x"}, {"max_states": 0}],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        compare(singletons_and_everything(2), **options)


def one_copy_at_a_time(instance):
    program, owned = instance.program(range(instance.size)), [0] * len(instance.costs)
    missing = [row.bound for row in program.rows]
    while any(missing):
        gains = [
            [
                min(b, row.coefficients.get(i, 0))
                for b, row in zip(missing, program.rows, strict=True)
            ]
            for i in range(len(owned))
        ]
        _, i = min(
            (instance.costs[i] / sum(gain), i)
            for i, gain in enumerate(gains)
            if any(gain) and owned[i] != program.upper[i]
        )
        owned[i] += 1
        missing = [b - gain for b, gain in zip(missing, gains[i], strict=True)]
    return tuple(owned)


@settings(max_examples=150)
@given(instances(max_elements=7, max_resources=6))
def test_greedy_is_feasible_and_equals_the_plain_rule(instance):
    assert offline_cost(instance, greedy(instance), range(instance.size)) is not None
    if not isinstance(instance, FacilityLocation):
        assert greedy(instance) == one_copy_at_a_time(instance)


@pytest.mark.parametrize(
    ("instance", "solution"),
    [
        (SetCover(["1/3", "1/2", 1, "11/10"], [[0, 3], [1, 3], [2, 3]]), (1, 1, 1, 0)),
        (Multicover(3, [[0, 1, 2], [2]], [2, 1]), (1, 0, 1)),
        (CoveringProgram([1], [[F(1, 10**30)]]), (10**30,)),
        (FacilityLocation([2, 3], [[0, None], [0, None], [2, 0]]), (1, 0)),
        (FacilityLocation([2, 3], [[0, None], [0, None], [4, 0]]), (1, 1)),
    ],
)
def test_greedy_on_worked_examples(instance, solution):
    assert greedy(instance) == solution


@pytest.mark.parametrize(("freedom", "tabled"), [(1, "12.7062"), (9, "2.2622"), (999, "1.9623")])
def test_quantiles_match_the_tables(freedom, tabled):
    assert abs(student_quantile(freedom, F(95, 100)) - F(tabled)) < F(1, 10**4)


@pytest.mark.parametrize("unit", [F(1), F(10**400), F(1, 10**400)], ids=["1", "huge", "tiny"])
def test_an_interval_at_any_scale(unit):
    # s²/n = 1/2, and t = 2.7764 for four degrees of freedom.
    interval = mean_interval([k * unit for k in (1, 2, 3, 4, 5)])
    assert interval.mean == 3 * unit == (interval.low + interval.high) / 2
    assert F("4.9632") * unit < interval.high < F("4.9633") * unit


def test_an_interval_needs_two_values_and_a_confidence_below_one():
    for arguments in ([[F(1)]], [[F(1), F(2)], F(1)]):
        with pytest.raises(InputError):
            mean_interval(*arguments)


def test_the_command(tmp_path):
    path = tmp_path / "instance.json"
    path.write_text(json.dumps({"problem": "set-cover", **singletons_and_everything(3).fields()}))
    printed = rocover_json("compare", path)
    assert F(printed["algorithm"]["cost"]) == rocover.expected_cost(singletons_and_everything(3))
    assert (printed["algorithm"]["method"], printed["opt"], printed["est"]) == ("exact", "1", "1")
    text = cli("compare", path, "--max-states", 1, "--runs", 5).stdout
    assert text.count("mean of 5 runs, seed 0; 95% t interval") == 3


def test_the_command_when_nothing_is_paid(tmp_path):
    path = tmp_path / "instance.json"
    path.write_text('{"problem": "set-cover", "costs": [], "elements": []}')
    done = cli("compare", path)
    assert (done.returncode, done.stdout.count("exact")) == (0, 6)


def test_eta_reaches_the_exact_and_the_sampled_rows():
    instance = singletons_and_everything(3)
    exact = rocover.expected_cost(instance, eta="1/5")
    assert compare(instance, eta="1/5").algorithm.value == exact != rocover.expected_cost(instance)
    text = json.dumps({"problem": instance.kind, **instance.fields()})
    assert F(rocover_json("compare", "-", "--eta", "1/5", stdin=text)["algorithm"]["cost"]) == exact
    wide = singletons_and_everything(12)
    runs = [rocover.run(wide, seed=k, eta="1/9", est=1).cost for k in range(8)]
    assert compare(wide, eta="1/9", runs=8, max_states=1).algorithm.value == sum(runs) / 8


def test_a_comparison_prints_in_one_line():
    assert repr(compare(singletons_and_everything(2))) == (
        "<Comparison: algorithm ≈2.2816, no_learning ≈2.2593, backup 2, greedy 1, OPT 1>"
    )
