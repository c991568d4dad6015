"""Each bug of a fast program is caught by the stage built for its kind, shrunk and reproduced."""

import re
import shlex
import sys
from typing import get_args

import pytest
import speed_bugs
from sparse_cover import SparseCover
from speed_bugs import SPEED_BUGS, patched

import rocover
import rocover_checks
from helpers import rocover as cli
from helpers import rocover_json
from rocover import InputError, SetCover
from rocover.formats.native import to_native
from rocover_checks.oracle import Command, drive, repeat, search, searching, single
from rocover_checks.oracle.exploring import STAGES
from rocover_checks.oracle.martingales import UNIT, CoinCount
from rocover_checks.oracle.results import Uniforms

# The cheapest bug of each stage. benchmarks/oracle_search.py tries them all.
QUICK = [
    *(name for name, (_, stage, *_) in SPEED_BUGS.items() if stage in ("hairs", "ties", "copies")),
    *("64-bit-mask", "row-buffer", "cap-buffer", "8-bit-run-stamp", "8-bit-round-stamp"),
    *("16-bit-offset", "8-bit-element"),
    *("8-bit-cover-count", "skips-tiny-q", "short-series", "rescale-forgets-mass", "undo-buffer"),
    *("periodic-lost-round", "three-projection-passes", "bounded-doubling", "clears-64-entries"),
    *("undo-list-of-owned", "ties-by-lane", "nearest-128", "memo-by-prefix", "stale-multiplier"),
    *("lazy-doubling", "drops-small-entries"),
    *("lost-tail-when-wide", "first-point-kept", "served-restart-lost"),
    *("lax-budget", "renormalises"),
    *("reseeds-on-restart", "16-bit-seed", "systematic-coins", "stale-thinning-bound"),
    *("doubles-by-logarithm", "systematic-tail", "sweeps-half-covered", "memo-of-long-rows"),
]


def program(name):
    return patched(*SPEED_BUGS[name][2:])


def command(name):
    return shlex.join([sys.executable, speed_bugs.__file__, name])


@pytest.fixture
def without_advice(monkeypatch):
    for module in (searching, single):
        monkeypatch.setattr(module, "advised", lambda driver, failure, *_: failure)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("name", QUICK)
def test_a_bug_is_caught_by_its_stage(name):
    problem, stage, *_ = SPEED_BUGS[name]
    assert search(program(name), problems=problem, only=stage, shrink=False).status == "fails"


def test_the_help_names_every_stage_and_kind_of_uniforms():
    words = set(re.findall(r"\w+", cli("conform", "--help").stdout))
    assert words >= {*STAGES, *get_args(Uniforms)}


def test_a_large_error_in_a_tiny_weight_is_not_blamed_on_rounding():
    wrong = patched('"weights": p.tolist()', '"weights": np.where(p < 1e-6, 0.6 * p, p).tolist()')
    found = drive(wrong, SetCover([1, 10**10], [[0]]), est=2, shrink=False).divergence
    assert found.field == "weights" and "tolerance" not in found.rule


def test_a_tiny_expected_count_keeps_its_digits():
    assert CoinCount(low=UNIT // 4096, high=UNIT // 4096).mean == 0.000244


@pytest.mark.parametrize("name", ["own", "none"])
def test_own_uniforms_leave_the_coins_to_the_program(name):
    assert drive(patched("np.array(given)", "None"), SetCover([1, 1], [[0]]), uniforms=name)


def test_every_patch_applies():
    assert len({program(name) for name in SPEED_BUGS}) > 50


def test_the_correct_program_passes_and_the_pass_says_what_it_covered():
    result = search(SparseCover, examples=100, problems="cip")
    report = result.to_json()
    assert result and report["covered"]["resources"] >= 257 and report["coins"] > 1000
    assert "smallest weight" in str(result) and "probability ≤ " in str(result)
    assert len(repr(result)) < 80


def test_no_stage_is_passed_over_in_silence():
    assert search(program("8-bit-index"), only="wide", examples=1, shrink=False).status == "fails"
    assert "widest" in search(SparseCover, problems="multicover", examples=16).notes[0]
    for nothing in ({"only": "regret"}, {"only": "copies", "problems": "set-cover"}):
        with pytest.raises(InputError, match="nothing was run"):
            search(SparseCover, **nothing)


def test_a_size_limit_is_kept():
    result = search(program("8-bit-index"), problems="set-cover", only="wide", max_size=256)
    assert result and result.covered.resources == 256


@pytest.mark.usefixtures("without_advice")
@pytest.mark.parametrize(
    ("name", "elements", "resources"), [("64-bit-mask", 2, 65), ("keys-as-text", 1, 11)]
)
def test_a_failure_is_shrunk_as_far_as_the_bug_allows(name, elements, resources):
    wrong = program(name)
    result = search(wrong, problems=SPEED_BUGS[name][0], only=SPEED_BUGS[name][1])
    assert result.case.instance.size <= elements and len(result.case.instance.costs) == resources
    scope = {"rocover": rocover, "rocover_checks": rocover_checks, "print": lambda shown: shown}
    assert eval(result.reproduction, scope | {"SparseCover": wrong}).divergence == result.divergence


@pytest.mark.usefixtures("without_advice")
def test_a_leak_is_reproduced_with_the_run_that_left_it(monkeypatch):
    monkeypatch.setattr(rocover_checks.oracle.reproducing, "SHRINKING_TIME", 3)
    leaky = Command(command("cache-outlives-run"), timeout=60)
    result = search(leaky, problems="set-cover", only="leaks")
    assert result.earlier and "keeps state" in result.notes[0]
    again = rocover_json(*shlex.split(result.reproduction)[1:], status=1)
    assert again["field"] == result.divergence.field


@pytest.mark.usefixtures("without_advice")
def test_a_failure_on_a_given_instance_is_shrunk_and_keeps_its_names():
    names = rocover.Names(resources=[f"set {i}" for i in range(40)])
    instance = SetCover([1] * 40, [[30], [31, 32], [9, 20], [33]], names=names)
    options = {"order": range(4), "est": 9, "uniforms": "few"}
    result = drive(program("keys-as-text"), instance, **options)
    assert (result.case.instance.size, len(result.case.instance.costs)) == (1, 11)
    assert (result.original.step, result.divergence.step) == (2, 0)
    assert "'set 9'" in str(result) and "'set 20'" in str(result)
    assert drive(program("keys-as-text"), instance, shrink=False, **options).divergence.step == 2


def test_a_failure_of_the_coins_comes_with_its_command():
    line = command("coins-by-lane")
    words = ["--command", line, "--problem", "multicover", "--only", "coins", "--examples", "100"]
    report = rocover_json("conform", *words, status=1)
    assert (report["field"], report["step"]) == ("independence", None)
    again = cli(*shlex.split(report["reproduction"])[1:])
    assert again.returncode == 1 and report["rule"] in again.stdout


@pytest.mark.parametrize(
    "text",
    [
        "[]",
        "{",
        '{"format": 2, "cases": []}',
        '{"format": 1, "cases": []}',
        '{"format": 1, "cases": [{"instance": 3}]}',
        f'{{"format": 1, "cases": [{{"instance": {to_native(SetCover([1], [[0]]))}}}]}}',
    ],
)
def test_a_broken_file_of_cases_is_bad_input(tmp_path, text):
    (tmp_path / "saved").write_text(text.replace("'", '"'))
    with pytest.raises(InputError, match="saved"):
        repeat(SparseCover, tmp_path / "saved")
