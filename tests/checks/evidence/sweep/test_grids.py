from itertools import permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rocover
from rocover import CoveringProgram, SetCover
from rocover.configuration import Options
from rocover_checks.evidence.cases import Evaluation, on_instance
from rocover_checks.evidence.sweep.evidence import gather
from rocover_checks.evidence.sweep.grids import grids
from rocover_checks.evidence.sweep.sampling import search
from rocover_checks.statements.ledger import select
from rocover_checks.strategies import instances
from rocover_checks.verdicts.verdict import Verdict, Witness


def smallest(problem):
    return next(grid for grid in grids(1) if grid.family.problem == problem)


def members(grid):
    return [i for costs, n, count in grid.shelves() for i in grid.instances(costs, n, 0, count)]


@pytest.mark.parametrize(
    ("problem", "count"),
    [("set-cover", 548), ("multicover", 494), ("cip", 564), ("facility-location", 564)],
)
def test_each_instance_comes_once(problem, count):
    listed = members(smallest(problem))
    assert len(listed) == len(set(listed)) == count


def test_the_set_cover_grid_has_every_instance_up_to_renaming():
    listed = {(i.costs, tuple(sorted(i.elements))) for i in members(smallest("set-cover"))}
    rows = [[i for i in range(3) if mask >> i & 1] for mask in range(1, 8)]
    for costs, elements in product(product([1, 2], repeat=3), product(rows, repeat=3)):
        renamed = by_cost(SetCover(costs, elements))
        assert (renamed.costs, tuple(sorted(renamed.elements))) in listed


def by_cost(instance):
    order = sorted(range(len(instance.costs)), key=instance.costs.__getitem__)
    return SetCover(sorted(instance.costs), [map(order.index, row) for row in instance.elements])


@given(instances("set-cover"))
def test_sorting_sets_by_cost_and_renaming_elements_changes_nothing(instance):
    renamed = by_cost(SetCover(instance.costs, instance.elements[::-1]))
    assert rocover.expected_cost(renamed) == rocover.expected_cost(instance)


def test_renaming_resources_is_not_sound_in_a_cip():
    columns = [(1, "1/2", 0), (2, 1, 1)]
    costs = {
        rocover.expected_cost(CoveringProgram(c, rows))
        for c, *rows in (zip(*order, strict=True) for order in permutations(columns))
    }
    assert len(costs) == 2


def test_a_case_with_nothing_to_compare_is_counted_apart():
    claims, options = select(["bounded-gradients", "guess-and-double"]), Options()
    found = [SetCover([1], []), SetCover([1, 1], [[0, 1]]), SetCover([2], [])]
    findings = gather("exhausted", "", (on_instance(claims, i, options, "fast") for i in found))
    counts = [(e.cases, e.vacuous, e.skipped) for e in findings.evidence.values()]
    assert counts == [(1, 2, 0), (0, 0, 3)]


def test_the_search_shrinks_a_failure():
    def evaluate(numbers):
        status = "fails" if sum(numbers) > 40 else "skipped"
        return Evaluation(
            [Verdict("claim", status, witness=Witness("", {}, {"x": numbers}, None))], 0
        )

    found = search(st.lists(st.integers(0, 99)).map(tuple), evaluate, 50, 0)
    assert (41,) in [
        e.verdicts[0].witness.case["x"] for e in found if e.verdicts[0].status == "fails"
    ]
