"""Guarantees mode accepts what the proof allows, and rejects what it does not."""

import pytest
from other_conventions import ALLOWED, FORBIDDEN
from speed_bugs import patched

from rocover import SetCover
from rocover.problems import PROBLEMS
from rocover_checks.oracle import conform, drive, search

INSTANCE = SetCover([1, 1, 2, 3], [[0, 1], [2], [3]])
STAGES = {"probability": "coins", "independence": "coins", "regret": "regret"}


@pytest.mark.parametrize("name", ALLOWED)
def test_another_convention_passes_but_is_not_strictly_right(name):
    program = patched(*ALLOWED[name])
    stages = ["hairs", "medium", "coins"]
    result = search(program, mode="guarantees", only=stages, examples=50)
    assert result and "never moves" in result.notes[0] and "not a proof" in result.notes[1]
    assert search(program, only=stages, shrink=False).status == "fails"


@pytest.mark.parametrize("name", ["small-eta", "lazy-ascent"])
def test_a_slow_or_lazy_learner_wins_where_a_still_one_loses(name):
    program = patched(*ALLOWED[name])
    assert search(program, problems="set-cover", mode="guarantees", only="regret", examples=300)


@pytest.mark.parametrize("name", FORBIDDEN)
def test_a_program_without_the_theorem_fails(name):
    field, *changes = FORBIDDEN[name]
    for problem in PROBLEMS if name == "never-learns" else ["set-cover"]:
        options = {"problems": problem, "only": STAGES.get(field, "medium"), "shrink": False}
        result = search(patched(*changes), mode="guarantees", **options)
        assert (result.status, result.divergence.field) == ("fails", field)


@pytest.mark.parametrize(
    ("changes", "advised"), [(ALLOWED["large-eta"], True), (FORBIDDEN["never-learns"][1:], False)]
)
def test_a_strict_failure_says_whether_guarantees_mode_would_pass(changes, advised):
    result = search(patched(*changes), problems="set-cover", only="medium")
    assert result.status == "fails" and ("--mode guarantees" in str(result)) == advised


def test_a_trace_says_so_too_and_eta_makes_it_strictly_right(tmp_path):
    options = {"order": [0, 1, 2], "est": 7, "uniforms": "few", "shrink": False}
    assert not drive(patched(*ALLOWED["small-eta"]), INSTANCE, trace=tmp_path / "t", **options)
    assert "--mode guarantees" in conform(INSTANCE, tmp_path / "t").notes[0]
    assert "not tested" in conform(INSTANCE, tmp_path / "t", mode="guarantees").notes[1]
    assert conform(INSTANCE, tmp_path / "t", eta="0.05")
    assert drive(patched(), INSTANCE, eta="1/3", trace=tmp_path / "t", **options)
    assert conform(INSTANCE, tmp_path / "t")


@pytest.mark.parametrize(("est", "step"), [(3, 2), (6, None), (96, None), (97, 0)])
def test_a_traces_own_fixed_est_is_held_to_the_optimum(tmp_path, est, step):
    assert drive(patched(), INSTANCE, order=[0, 1, 2], est=est, trace=tmp_path / "t")
    divergence = conform(INSTANCE, tmp_path / "t", mode="guarantees").divergence
    assert (divergence and divergence.step) == step


def test_without_weights_nothing_is_decided():
    program = patched('"weights": p.tolist(),', "")
    assert drive(program, INSTANCE, mode="guarantees").status == "undecided"
