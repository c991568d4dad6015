"""Records at a prompt and in a notebook: short, and by name."""

from fractions import Fraction

import pytest

import rocover
from rocover import Names, SetCover

NAMED = SetCover({"<north>": 1, "south": 9}, {"ant": ["<north>", "south"]})


def records(instance):
    steps = []
    return [rocover.run(instance, observers=[steps.append]), steps[-1], rocover.solve(instance)]


def test_sets_and_elements_are_shown_by_name_and_stay_text():
    run, step, solved = records(NAMED)
    assert repr(run) == "Run(cost=1, solution={'<north>': 1}, order=['ant'], est=1)"
    assert "element='ant'" in repr(step)
    for record in (run, step, solved):
        assert "{'<north>': 1}" in repr(record)
        assert (table := record._repr_html_()).startswith("<table>")
        assert "&lt;north&gt;" in table and "<north>" not in table
    assert eval(repr(NAMED), {"SetCover": SetCover, "Names": Names}) == NAMED


def test_a_large_record_takes_two_lines():
    costs = {f"set {i} " * 50: Fraction(10**5000 + 1, 7) for i in range(120)}
    run, step, solved = records(SetCover(costs, [[i] for i in range(120)]))
    for record in (run, step, solved, step.arrival, step.after, step.after.learner):
        assert len(repr(record)) <= 200


@pytest.mark.parametrize("problem", [rocover.CoveringProgram, rocover.FacilityLocation])
def test_a_bad_entry_is_named(problem):
    with pytest.raises(rocover.InputError, match=r"'ant'.*'north'"):
        problem({"north": 1}, {"ant": {"north": -1}})
