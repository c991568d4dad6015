"""The statistical test catches wrong coins, and keeps its false-alarm rate."""

import math
from fractions import Fraction

import pytest
from numpy_cover import NumpyCover
from seeded_bugs import BUGS

import rocover
from rocover import InputError, SetCover
from rocover_checks.oracle import conform_many, sample, sampling
from rocover_checks.oracle.martingales import UNIT, CoinCount, mean_rejects
from rocover_checks.oracle.writing import header_line, step_line

INSTANCE = SetCover([1, 1, 2], [[0], [1, 2]])


def traces(count, order=None):
    for seed in range(count):
        steps = []
        rocover.run(
            INSTANCE, seed=seed, order=order, est=3, engine="reference", observers=[steps.append]
        )
        yield [header_line("omd", "3", False), *(step_line(step, None) for step in steps)]


def test_correct_coins_pass_with_every_expected_cost_compared():
    result = sample(NumpyCover, runs=150)
    assert (result.status, result.traces, result.notes) == ("holds", 600, ())
    assert result.false_alarm_rate == Fraction(1, 10**6)


@pytest.mark.parametrize("name", ["biased-coin", "correlated-coins", "reused-coins"])
def test_a_seeded_coin_bug_is_caught_in_its_field(name):
    result = sample(BUGS[name].program, problems=[BUGS[name].problem], runs=500)
    assert (result.status, result.divergence.field) == ("fails", BUGS[name].field)
    assert result.traces == 500, "each single trace conforms"


def test_a_fixed_order_is_caught_unless_it_is_declared():
    fixed = list(traces(100, order=[0, 1]))
    divergence = conform_many(INSTANCE, fixed).divergence
    assert divergence.field == "order" and "--any-order" in divergence.rule
    assert conform_many(INSTANCE, fixed, uniform_orders=False)


def test_a_wrong_expected_cost_is_caught(monkeypatch):
    runs = list(traces(200))
    assert conform_many(INSTANCE, runs)
    right = rocover.expected_cost(INSTANCE, est=3)
    monkeypatch.setattr(sampling, "expected_cost", lambda *_, **__: right + 2)
    assert conform_many(INSTANCE, runs).divergence.field == "expected_cost"


def test_the_cost_is_not_compared_once_an_allowed_branch_changes_it():
    program, instance = BUGS["last-tie"].program, SetCover([1, 1], [[0, 1], [1]])
    result = sample(program, instance, runs=20, mode="paper")
    assert result and "not compared" in result.notes[0]


def test_a_wrong_trace_among_many_is_named():
    runs = list(traces(3))
    runs[1][1]["cost"] = 99
    result = conform_many(INSTANCE, runs)
    assert result.divergence.field == "cost" and "trace 1" in result.notes[0]


def test_bad_input():
    first, second = traces(2)
    second[0]["learner"] = "prod"
    with pytest.raises(InputError, match="header differs"):
        conform_many(INSTANCE, [first, second])
    with pytest.raises(InputError, match="no traces"):
        conform_many(INSTANCE, [])
    with pytest.raises(InputError, match="between 0 and 1"):
        conform_many(INSTANCE, [first], false_alarm_rate=1)


@pytest.mark.parametrize("bias", [Fraction(1, 64), Fraction(1, 4), Fraction(1, 2)])
@pytest.mark.parametrize("coins", [5, 60])
def test_the_exact_binomial_chance_of_a_false_alarm_is_within_the_level(coins, bias):
    level, alarms, mean_alarms = Fraction(1, 10), 0, 0
    for heads in range(coins + 1):
        chance = math.comb(coins, heads) * bias**heads * (1 - bias) ** (coins - heads)
        tally = CoinCount()
        for k in range(coins):
            tally.add(k < heads, int(bias * UNIT), int(bias * UNIT))
        alarms += chance * tally.rejects(level)
        gap = abs(Fraction(heads, coins) - bias)
        mean_alarms += chance * mean_rejects(gap, Fraction(1), coins, level)
    assert alarms <= level and mean_alarms <= level
    assert coins == 5 or (alarms > 0 and mean_alarms > 0)
