"""The integer optimum against brute force, and the labels of what it rests on."""

import itertools
import json
import random
import signal
import subprocess
import sys
import time
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
from helpers import rocover as cli
from helpers import rocover_json
from rocover import CoveringProgram, FacilityLocation, LimitError, Multicover, SetCover
from rocover.offline import integer, vouching
from rocover.offline.linear import TINY, lp_optimum, nonzeros
from rocover.offline.proposals import Proposal, is_wide, on_core
from rocover.offline.search import Search
from rocover.problems import PAPER_PROBLEMS as PROBLEMS
from rocover.problems.base import offline_cost
from rocover_checks.strategies import instances

EPSILON = F(1, 10**30)
COSTS = {
    "plain": [2, 3, 4],
    "near ties": [1, 1 + EPSILON, 1 + 3 * EPSILON],
    "outliers": [0, 1, 1, 1, 2, 10**400],
    "huge": [10**400, 10**400 + 1],
}


def brute_force(instance, most=1):
    everything = itertools.product(range(most + 1), repeat=len(instance.costs))
    costs = (offline_cost(instance, z, range(instance.size)) for z in everything)
    return min(cost for cost in costs if cost is not None)


def check(instance, most=1):
    solved = rocover.solve(instance)
    holdings = tuple(solved.solution.get(i, 0) for i in range(len(instance.costs)))
    assert solved.opt == brute_force(instance, most)
    assert solved.lp <= solved.opt == offline_cost(instance, holdings, range(instance.size))
    return solved


def build(kind, costs, n, seed):
    rng, m = random.Random(seed), 5 if kind == "cip" else 8
    prices = [rng.choice(costs) for _ in range(m)]
    rows = [rng.sample(range(m), 3) for _ in range(n)]
    if kind == "set-cover":
        return SetCover(prices, rows)
    if kind == "multicover":
        return Multicover(m, rows, [rng.choice([1, 1, 1, 2]) for _ in rows])
    if kind == "cip":
        entries = [1, F(1, 2), F(1, 2) - EPSILON, F(2, 3)]
        return CoveringProgram(prices, [{i: rng.choice(entries) for i in row} for row in rows])
    near = [0, 0, EPSILON, 1] if EPSILON + 1 in costs else [0, 0, 1]
    return FacilityLocation(
        prices, [[rng.choice(near) if i in row else None for i in range(m)] for row in rows]
    )


def triples(points, count):
    """A set cover whose LP is far below its optimum."""
    rng = random.Random(0)
    return SetCover([1] * points, [rng.sample(range(points), 3) for _ in range(count)])


@settings(max_examples=120)
@given(st.data(), st.sampled_from(list(PROBLEMS)))
def test_small_instances(data, kind):
    instance = data.draw(instances(kind, max_elements=6, max_resources=3 if kind == "cip" else 5))
    assert check(instance, 8 if kind == "cip" else 1).optimality in ("lp-bound", "exact-search")


@pytest.mark.parametrize("costs", COSTS)
@pytest.mark.parametrize("kind", PROBLEMS)
@pytest.mark.parametrize("n", [9, 36])
def test_awkward_numbers_on_both_sides_of_the_threshold(kind, costs, n):
    instance = build(kind, COSTS[costs], n, seed=len(costs))
    assert (nonzeros(instance.program(range(n))) > TINY) == (n == 36)
    check(instance, 3 if kind == "cip" else 1)


def test_vertex_covers_whose_relaxations_are_half_integral():
    rng = random.Random(0)
    for _ in range(150):
        edges = rng.sample(list(itertools.combinations(range(6), 2)), rng.randint(5, 12))
        check(SetCover([rng.randint(1, 3) for _ in range(6)], edges))


def test_tiny_entries_need_many_copies():
    instance = CoveringProgram([2, 3], [[3 * EPSILON, 0], [0, 7 * EPSILON]])
    assert rocover.solve(instance).solution == {0: 10**30 // 3 + 1, 1: 10**30 // 7 + 1}


@pytest.mark.parametrize(
    "instance",
    [SetCover([], []), SetCover([1], []), Multicover(0, [[]], [0]), CoveringProgram([0], [[1]])],
)
def test_nothing_to_pay(instance):
    solved = rocover.solve(instance)
    assert (solved.opt, solved.lp, solved.optimality) == (0, 0, "lp-bound")


def test_tiny_programs_never_reach_highs(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    instance = SetCover([1] * 6, list(itertools.combinations(range(6), 3)))
    solved = rocover.solve(instance, time_limit=1e-9)
    assert (solved.opt, solved.optimality) == (4, "exact-search")


def test_near_ties_are_excluded_one_by_one(monkeypatch):
    monkeypatch.setattr(integer, "SEARCH_WORK", 0)
    monkeypatch.setattr(vouching, "SEARCH_SHARE", 0)
    plain = triples(10, 40)
    assert check(plain).optimality == "highs"
    near = SetCover([1 + i * i % 7 * EPSILON for i in range(10)], plain.elements)
    assert check(near).optimality == "highs"
    monkeypatch.setattr(vouching, "ROUNDS", 1)
    assert check(near).optimality == "exact-search"


@pytest.mark.parametrize("copies", [(0,) * 10, (1,) * 10], ids=["infeasible", "dearer"])
def test_a_wrong_proposal_is_not_believed(monkeypatch, copies):
    monkeypatch.setattr(integer, "SEARCH_WORK", 0)
    monkeypatch.setattr(vouching, "propose", lambda *_: Proposal((*copies, copies[0]), 11.0))
    instance = SetCover([1] * 11, triples(10, 40).elements)
    assert check(instance).optimality == "exact-search"


def test_a_wide_program_is_searched_on_its_core():
    rng = random.Random(3)
    columns = [rng.sample(range(12), 5) for _ in range(300)]
    rows = [[j for j, column in enumerate(columns) if e in column] for e in range(12)]
    instance = SetCover([rng.randint(10, 19) for _ in columns], rows)
    program = instance.program(range(12))
    search = Search(instance, range(12), program, lp_optimum(program))
    assert is_wide(search.program)
    dive, found = (
        offline_cost(instance, z, range(12)) for z in on_core(search.program, search.relaxed, 60)
    )
    assert search.cost > dive >= found >= rocover.solve(instance).opt


def test_running_out_of_time_is_said(monkeypatch):
    monkeypatch.setattr(integer, "SEARCH_WORK", 0)
    solved = rocover.solve(triples(30, 150), time_limit=1e-9)
    assert (solved.opt, solved.optimality) == (None, "unproved")
    assert solved.lp < solved.cost
    with pytest.raises(LimitError, match="--est lp"):
        integer.proved_optimum(solved)


def written(tmp_path, instance):
    path = tmp_path / "instance.json"
    path.write_text(json.dumps({"problem": instance.kind, **instance.fields()}))
    return path


def test_the_command(tmp_path):
    path = written(tmp_path, SetCover([1, 1, 1], [[0, 1], [1, 2], [0, 2]]))
    printed = rocover_json("solve", path)
    assert (printed["opt"], printed["lp"], len(printed["solution"])) == ("2", "3/2", 2)
    assert cli("solve", path, "--time-limit", "nan").returncode == 2


def test_the_command_exits_3_when_unproved(tmp_path):
    path = written(tmp_path, triples(120, 2000))
    printed = rocover_json("solve", path, "--time-limit", "0.01", status=3)
    assert (printed["opt"], printed["lp"], printed["optimality"]) == (None, "40", "unproved")


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_stops_highs(tmp_path):
    script = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from rocover.offline import vouching; from rocover_checks.__main__ import main\n"
        "propose = vouching.propose\n"
        "vouching.propose = lambda *arguments: print(flush=True) or propose(*arguments)\n"
        "main()"
    )
    arguments = ["solve", written(tmp_path, triples(120, 2000)), "--time-limit", "3600"]
    command, pipe = [sys.executable, "-c", script, *arguments], subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True) as process:
        try:
            process.stdout.readline()
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, errors.strip()) == (130, "")
