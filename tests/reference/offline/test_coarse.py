"""Numbers finer than HiGHS's tolerances, and the time limit."""

import itertools
import pickle
import random
from dataclasses import replace
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
from rocover import CoveringProgram, FacilityLocation, LimitError, Program, Row, SetCover
from rocover.offline import clock, coarse, integer, vouching
from rocover.offline.coarse import ROW_WEIGHT, Coarse, TooFine
from rocover.offline.elimination import solve_equations
from rocover.offline.highs import TOLERANCE
from rocover.offline.linear import lp_optimum
from rocover.problems.base import offline_cost

THIRD, SEVENTH, TWO_THIRDS = "0.33333333", "0.14285714", "0.66666667"
SMALL_BLOCK = CoveringProgram(
    [6, 3, 2, 13],
    [
        [THIRD, THIRD, TWO_THIRDS, 0],
        [THIRD, SEVENTH, 0, "1/2"],
        [SEVENTH, 0, THIRD, 0],
        [0, 0, THIRD, "1/2"],
        [1, TWO_THIRDS, 0, 0],
    ],
)


class Unpromising(FacilityLocation):
    def program(self, elements):
        return replace(super().program(elements), whole_service=False)


def copies_of(block, count):
    width = len(block.costs)
    rows = [{i + k * width: a for i, a in r.items()} for k in range(count) for r in block.rows]
    return CoveringProgram(block.costs * count, rows)


def meets(row, z):
    return sum(a * z[j] for j, a in row.coefficients.items()) >= row.bound


def brute_force(instance, most):
    everything = itertools.product(range(most + 1), repeat=len(instance.costs))
    costs = (offline_cost(instance, z, range(instance.size)) for z in everything)
    return min(cost for cost in costs if cost is not None)


@pytest.fixture
def highs_alone(monkeypatch):
    monkeypatch.setattr(integer, "SEARCH_WORK", 0)
    monkeypatch.setattr(vouching, "SEARCH_SHARE", 0)


def test_an_optimum_that_highs_overstates(highs_alone):
    """On the entries as they are, HiGHS has answered 138."""
    block = rocover.load(Path(__file__).with_name("fine-grid-block.json"))
    solved = rocover.solve(copies_of(block, 3), time_limit=600)
    assert (solved.opt, solved.optimality) == (135, "highs")
    assert solved.lp <= solved.lower_bound <= 135


def test_an_optimum_that_highs_understates(highs_alone):
    assert rocover.solve(copies_of(SMALL_BLOCK, 6)).opt == 6 * brute_force(SMALL_BLOCK, 8) == 174


def test_entries_too_small_to_round_are_left_to_the_exact_search():
    rng = random.Random(6)
    rows = [
        {i: F(rng.randint(100, 1000), 10**7) for i in rng.sample(range(12), 6)} for _ in range(20)
    ]
    solved = rocover.solve(CoveringProgram([rng.randint(1, 20) for _ in range(12)], rows))
    assert solved.optimality == "exact-search" and solved.lower_bound == solved.opt > solved.lp


def test_the_margins_of_the_argument():
    assert ROW_WEIGHT * TOLERANCE < 1 / 2 and coarse.COST_STEPS * 2**-53 < TOLERANCE / 10


entries = st.fractions(-2, 2, max_denominator=7).flatmap(
    lambda a: st.sampled_from([a, a + F(1, 10**8), a - F(1, 10**8), a / 10**9, a * 10**9])
)


@settings(max_examples=150)
@given(st.lists(entries, min_size=4, max_size=4))
def test_a_coarse_row_is_light_and_keeps_every_solution(numbers):
    row = Row(dict(enumerate(numbers[:3])), numbers[3])
    (weaker,) = Coarse(Program([1] * 3, [row], [None] * 3), 3, F(5)).program.rows
    whole = [weaker.bound, *weaker.coefficients.values()]
    assert {a.denominator for a in whole} == {1} and sum(map(abs, whole)) <= ROW_WEIGHT
    for z in itertools.product(range(4), repeat=3):
        assert meets(weaker, z) or not meets(row, z)


def test_a_fine_row_of_service_cannot_be_rounded():
    with pytest.raises(TooFine):
        Coarse(Program([1, 1], [Row({0: 1, 1: THIRD}, 1)], [1, None], [0]), 1, F(5))


@pytest.mark.parametrize("upper", [1, 3, None])
def test_a_cut_excludes_what_it_says_and_no_more(upper):
    points = list(itertools.product(range(1 + (upper or 3)), repeat=2))
    for z in points:
        relaxation = Coarse(Program([1, 1], [], [upper] * 2), 2, F(3))
        relaxation.require_one({0: z[0]}, {1: z[1]})
        rows, switches = relaxation.program.rows, len(relaxation.integers) - 2
        for x in points:
            settings_ = itertools.product((0, 1), repeat=switches)
            allowed = any(all(meets(row, x + w) for row in rows) for w in settings_)
            assert allowed == (x[0] > z[0] or x[1] < z[1])


PRICES = [
    lambda rng: rng.randint(1, 20),
    lambda rng: rng.randint(1, 3) * 10**9 + rng.randint(0, 9),
    lambda rng: rng.randint(1, 9) * F(10) ** rng.randint(-9, 9),
    lambda rng: F(rng.randint(1, 10**17), 10**16),
]


@pytest.mark.parametrize("seed", range(12))
def test_fine_entries_and_wide_costs_against_brute_force(highs_alone, seed):
    rng, price = random.Random(seed), PRICES[seed % len(PRICES)]
    costs, near = [price(rng) for _ in range(7)], [THIRD, TWO_THIRDS, "0.49999999", "0.50000001"]
    pairs = [rng.sample(range(7), 2) for _ in range(14)]
    rows = [{i: rng.choice(near) for i in rng.sample(range(4), 2)} for _ in range(5)]
    distances = [{i: F(price(rng), 10) for i in pair} for pair in pairs]
    for instance, most in (
        (CoveringProgram(costs[:4], rows), 4),
        (SetCover(costs, pairs), 1),
        (FacilityLocation(costs, distances), 1),
        (Unpromising(costs, distances), 1),
    ):
        solved = rocover.solve(instance)
        assert solved.lower_bound <= solved.opt == brute_force(instance, most)


def stop_after(monkeypatch, looks):
    """A clock that runs out when it has been looked at so often."""
    remaining = itertools.count(looks, -1)
    monkeypatch.setattr(clock, "left", lambda: 60 * next(remaining))


def test_wherever_the_time_runs_out_the_bounds_are_true(monkeypatch):
    instance, outcomes = copies_of(SMALL_BLOCK, 2), set()
    for looks in (*range(0, 60, 3), 300, 1000, 10**9):
        with monkeypatch.context() as patch:
            stop_after(patch, looks)
            solved = rocover.solve(instance)
        z = tuple(solved.solution.get(i, 0) for i in range(8))
        assert solved.lower_bound <= 58 <= solved.cost == offline_cost(instance, z, range(10))
        assert solved.opt in (None, 58)
        outcomes.add((solved.has_lp, solved.opt))
    assert outcomes == {(False, None), (True, None), (True, 58)}


def test_an_lp_that_was_cut_short_is_solved_when_it_is_read(monkeypatch):
    with monkeypatch.context() as patch:
        stop_after(patch, 0)
        solved = pickle.loads(pickle.dumps(rocover.solve(SMALL_BLOCK)))
    assert "lp" not in repr(solved) and not solved.has_lp
    assert solved.lp == lp_optimum(SMALL_BLOCK.program(range(5))).value and solved.has_lp


def test_elimination_looks_at_the_clock():
    with clock.until(0):
        solve_equations([({0: 1, 1: 1}, 1), ({0: 1, 1: 2}, 1)])
        pytest.fail("the block was not left")
    assert clock.left() > 10**9


def test_an_unproved_optimum_is_never_est(monkeypatch):
    stop_after(monkeypatch, 20)
    with pytest.raises(LimitError, match="lies between"):
        rocover.expected_cost(SMALL_BLOCK, est="opt")
