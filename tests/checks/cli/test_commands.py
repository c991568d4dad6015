import json
import os
import shlex
import subprocess
import sys
from fractions import Fraction

import pytest
from rich.console import Console

import rocover_checks
from helpers import rocover, rocover_json
from rocover import Names, example, expected_cost
from rocover.formats.native import to_native
from rocover.problems import PROBLEMS
from rocover_checks.cli import output
from rocover_checks.cli.verdicts import print_verdicts

KEYS = {"id", "status", "lhs", "rhs", "slack", "attained", "witness"}


@pytest.fixture
def cover(tmp_path):
    path = tmp_path / "cover.json"
    path.write_text(json.dumps(to_native(example("set-cover"))))
    return path


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_problem_goes_through_every_command(problem):
    text = rocover("example", problem).stdout
    solved, expected, ran, checked = (
        rocover_json(command, "-", stdin=text) for command in ("solve", "expect", "run", "check")
    )
    assert Fraction(expected["expected_cost"]) == expected_cost(example(problem))
    assert expected["opt"] == expected["est"] == solved["opt"] and expected["lp"] == solved["lp"]
    assert ran["feasible"] and Fraction(ran["cost"]) >= Fraction(solved["opt"])
    assert all(set(verdict) >= KEYS for verdict in checked["verdicts"] + ran["verdicts"])


def test_a_run_repeats_on_both_engines_and_conforms_to_its_trace(cover, tmp_path):
    arguments = ("run", cover, "--seed", 7, "--order", "4,2,0,1,3")
    first = rocover_json(*arguments, "--trace", tmp_path / "trace.jsonl")
    assert first == rocover_json(*arguments, "--engine", "reference")
    assert first["order"] == [4, 2, 0, 1, 3]
    assert rocover_json(*arguments, "--no-assertions") == {**first, "verdicts": []}
    assert rocover_json("conform", cover, tmp_path / "trace.jsonl")["status"] == "holds"


def test_the_witnesses_of_a_run_and_of_a_check_replay(cover):
    for command in ("run", "check"):
        verdicts = rocover_json(command, cover, "--learner", "prod")["verdicts"]
        verdict = next(v for v in verdicts if v["id"] == "gain-vs-real-gain")
        assert rocover_json(*shlex.split(verdict["witness"]["command"])[1:])["verdicts"] == [
            verdict
        ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("run", "FILE", "--order", "0,x"), "--order has 'x'"),
        (("run", "FILE", "--est", "1"), "below κ"),
        (("run", "FILE", "--trace", "/no/such/folder/trace"), "cannot write"),
        (("run", "FILE", "--trace", "FILE"), "would replace FILE"),
        (("check", "FILE", "--only", "regert"), "did you mean regret?"),
        (("check", "FILE", "--only", "regret.printed"), "speaks of no instance"),
        (("check", "FILE", "--report", "FILE"), "cannot make a directory"),
        (("verify", "--depth", "9"), "give 1 to"),
        (("verify", "regret", "--at", "{"), "not valid JSON"),
        (("verify", "regret", "--at", "{}"), "exactly the keys"),
        (("verify", "product-bound", "--at", '{"a": [null]}'), "cannot hold None"),
        (("verify", "step-cost", "--at", '{"instance": 3}'), "instance cannot be 3"),
        (("verify", "--list", "--faults"), "cannot be used together"),
    ],
)
def test_bad_input_exits_with_2_and_one_message(cover, arguments, message):
    done = rocover(*(cover if word == "FILE" else word for word in arguments), "--json")
    assert done.returncode == 2
    assert message in done.stderr and done.stderr.count("\n") == 1
    assert message in json.loads(done.stdout)["error"]


@pytest.mark.parametrize("command", ["expect", "check"])
def test_a_limit_exits_with_3(cover, command):
    done = rocover(command, cover, "--max-states", 3)
    assert (done.returncode, done.stdout) == (3, "")
    assert "--max-states" in done.stderr


def test_errata_reproduces_each_finding():
    findings = rocover_json("errata")["findings"]
    assert {finding["verdict"]["status"] for finding in findings} == {"fails"}


def test_verify_explains_one_statement(tmp_path):
    done = rocover("verify", "product-bound.printed", "--workers", 1, cwd=tmp_path)
    assert done.returncode == 0
    for words in (
        "Claim B.1",
        "erratum",
        "In Coq",
        "exhausted",
        "sampled",
        "Replay",
    ):
        assert words in done.stdout
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_one_message():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "rocover_checks", "example"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (2, "rocover: output: No space left on device\n")


def test_ctrl_c_while_the_modules_load():
    script = """
import sys
class Interrupt:
    def find_spec(self, name, *_):
        if name == "rocover":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupt())
from rocover_checks.__main__ import main
main()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "")


def test_a_mistyped_part_is_bad_input():
    case = {"instance": {"problem": "cip", "costs": [1], "coverage": [["1/2"]]}, "part": "typo"}
    error = rocover_json("verify", "half-cover.printed", "--at", json.dumps(case), status=2)[
        "error"
    ]
    assert "coverage 1/2 counts as covered" in error


def test_a_check_that_is_too_costly_exits_with_3():
    text = json.dumps({"problem": "cip", "costs": [1], "coverage": [["1/100000"]]})
    document = rocover_json("check", "-", "--only", "augmentation-estimate", stdin=text, status=3)
    assert document["verdicts"][0]["status"] == "skipped"


def test_a_narrow_terminal_folds_no_number(monkeypatch, capsys):
    verdicts = list(rocover_checks.check(example("cip")).values())
    monkeypatch.setattr(output, "_console", lambda: Console(width=80))
    print_verdicts(verdicts, Names())
    rows = [row for row in capsys.readouterr().out.splitlines() if row.startswith("  ")][1:]
    assert {row.split()[0] for row in rows} == {v.id for v in verdicts if v.status != "skipped"}
    assert max(map(len, rows)) <= 80
