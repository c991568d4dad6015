"""The conventions of one step, and the seeded run."""

from collections import Counter
from fractions import Fraction as F

import pytest
from hypothesis import given

import rocover
from rocover import CoveringProgram, FacilityLocation, InputError, Multicover, Names, SetCover
from rocover.configuration import Options, configure
from rocover.files import atomic_text
from rocover.problems.base import offline_cost
from rocover.randomness import comes_up, draw, random_bytes, random_order
from rocover_checks.strategies import instances


def path_of(instance, **options):
    path = []
    rocover.run(instance, engine="reference", observers=[path.append], **options)
    return path


def test_ties_go_to_the_lowest_index():
    assert SetCover([2, 1, 1], [[2, 1, 0]]).backup(0, (0, 0, 0)) == {1: 1}
    assert Multicover(4, [[3, 2, 1, 0]], [3]).backup(0, (0, 1, 0, 0)) == {0: 1, 2: 1}
    assert CoveringProgram([1, 2], [["1/2", 1]]).backup(0, (0, 0)) == {0: 2}


def test_an_open_facility_wins_a_tie():
    problem = FacilityLocation([1, 5], [[1, 2]])
    assert problem.backup(0, (0, 1)) == {}
    assert problem.backup(0, (0, 0)) == {0: 1}


def test_a_row_covered_exactly_half_is_open():
    assert CoveringProgram([1], [["1/2"]]).augmentation_cost(0, (1,)) == 1
    assert CoveringProgram([1], [["51/100"]]).augmentation_cost(0, (1,)) == 0


def test_entries_are_clipped():
    assert CoveringProgram([1], [[7]]) == CoveringProgram([1], [{0: 1}])


def test_the_supergradient_is_zero_at_the_kink():
    gain = SetCover([1, 1], [[0, 1]]).gain(0, (0, 0), F(2))
    assert gain.supergradient([F(1, 2), F(1, 2)]) == {}
    assert gain.supergradient([F(1, 2), F(1, 3)]) == {0: F(1, 2), 1: F(1, 2)}


def test_a_free_cip_resource_is_bought_by_backup_and_doubled():
    outcome = rocover.run(CoveringProgram([0], [["1/3"]]))
    assert (outcome.cost, outcome.solution) == (0, {0: 6})


def test_a_covered_element_can_double_est():
    algorithm = configure(SetCover([1, 1], [[0], [1]]), Options("prod", "doubling-lp"))
    step = algorithm.settle(algorithm.arrive(algorithm.start(), 0), {1: 1})
    arrival = algorithm.arrive(step.after, 1)
    assert (arrival.kappa, arrival.state.est) == (0, 2)
    assert arrival.state.learner == algorithm.fresh_learner(F(2))


def test_doubling_from_a_free_resource_starts_at_the_first_positive_optimum():
    path = path_of(SetCover([0, 3, 1], [[0], [1], [2]]), order=[0, 1, 2])
    assert [step.after.est for step in path] == [0, 3, 6]


@given(instances())
def test_a_run_is_feasible_and_pays_for_its_solution(instance):
    outcome = rocover.run(instance, seed=5, engine="reference")
    solution = tuple(outcome.solution.get(i, 0) for i in range(len(instance.costs)))
    offline = offline_cost(instance, solution, range(instance.size))
    assert rocover.solve(instance).opt <= offline <= outcome.cost
    assert offline == outcome.cost or isinstance(instance, FacilityLocation)


def test_seeds_are_pinned_for_every_release():
    assert random_order(0, 8) == (7, 2, 0, 4, 5, 1, 3, 6)
    assert draw(0, 0, [F(1, 2)] * 8 + [F(5, 2)]) == {1: 1, 4: 1, 6: 1, 8: 3}
    outcome = rocover.run(rocover.example("facility-location"), seed=1)
    assert (outcome.cost, outcome.solution, outcome.order) == (13, {0: 1, 2: 1}, (3, 2, 1, 0))


def test_orders_and_coins_are_fair():
    orders = Counter(random_order(seed, 3) for seed in range(3000))
    assert len(orders) == 6 and all(420 < count < 580 for count in orders.values())
    assert 900 < len(draw(1, 0, [F(1, 3)] * 3000)) < 1100


def test_a_draw_reads_more_bits_when_the_first_do_not_decide():
    leading = bytes([1, 2, 3, 4])
    u = F(int.from_bytes(leading + random_bytes(0, "draw/0/0", 40)), 2**352)
    assert not comes_up(0, 0, 0, leading, u - F(1, 2**300))
    assert comes_up(0, 0, 0, leading, u + F(1, 2**300))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: SetCover([1], [[]], names=Names(("north",))), "element 0 .'north'. cannot be"),
        (lambda: SetCover([1], [[1]]), "lists resource 1, but there are 1"),
        (lambda: Multicover(2, [[0]], [2]), "demands 2 sets and lies in 1"),
        (lambda: CoveringProgram([1], [[0]]), "all zeros"),
        (lambda: FacilityLocation([1], [[None]]), "forbidden"),
        (lambda: rocover.run(SetCover([2], [[0]]), est=1), "below κ = 2 of element 0"),
        (lambda: rocover.run(CoveringProgram([1], [["1/4"]]), est=3), "below κ = 4"),
        (lambda: rocover.run(SetCover([2], [[0]]), est="best"), "unknown Est"),
        (lambda: rocover.run(SetCover([2], [[0]]), learner="sgd"), "unknown learner"),
        (lambda: rocover.run(SetCover([2], [[0]]), engine="turbo"), "unknown engine"),
        (lambda: rocover.run(SetCover([2], [[0], [0]]), order=[0, 0]), "element 0 twice"),
        (lambda: rocover.run(SetCover([2], [[0], [0]]), order=[0]), "leaves out element 1"),
        (lambda: rocover.example("knapsack"), "no example"),
    ],
)
def test_bad_input_names_its_cause(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    (tmp_path / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_text(tmp_path / "out") as stream:
        stream.write("new")
        raise KeyboardInterrupt
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "old")]
