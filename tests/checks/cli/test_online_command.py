"""``rocover online``, as another program would drive it."""

import io
import json
import subprocess
import sys
from fractions import Fraction

import pytest

from helpers import rocover, rocover_json
from rocover import InputError, LimitError, example, run
from rocover.problems import PAPER_PROBLEMS
from rocover_checks.cli import lines


@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
def test_the_rows_of_a_file_give_its_run(kind):
    instance = example(kind)
    header = {"problem": kind, **instance.fields()}
    rows = header.pop(instance.row_field().name)
    if demands := header.pop("demands", None):
        rows = [{"row": row, "demand": b} for row, b in zip(rows, demands, strict=True)]
    text = "".join(json.dumps(line) + "\n" for line in (header, *rows))
    outcome = rocover_json("online", "--seed", 3, "--eta", "1/3", stdin=text)
    wanted = run(instance, seed=3, eta="1/3", order=range(instance.size))
    assert Fraction(outcome["cost"]) == wanted.cost
    assert outcome["solution"] == {str(i): n for i, n in wanted.solution.items()}


def test_each_line_is_answered_before_the_next_and_a_bad_one_changes_nothing():
    command = [sys.executable, "-m", "rocover_checks", "online", "cip", "--costs", "1,3/2"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes) as process:

        def ask(line):
            process.stdin.write(line + b"\r\n")
            process.stdin.flush()
            return json.loads(process.stdout.readline())

        assert "line 1: element 0 has 1 entries" in ask(b"[1]")["error"]
        answer = ask(b"\n[0.1, 0]")
        assert (answer["element"], answer["est"]) == (0, "16")
        assert Fraction(answer["cost"]) >= 20
        for bad in (b"[1, ", b"\xff", b'{"row": [1, 1], "cost": 2}', b"{}", b"[" * 10**5, b"null"):
            assert "error" in ask(bad)
        assert ask(b"[1, 1]") == {**answer, "element": 1, "bought": {}, "paid": "0"}
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 2


def test_a_missing_problem_is_explained():
    done = rocover("online", stdin="[0]\n")
    assert (done.returncode, done.stdout) == (2, "")
    assert "give PROBLEM" in done.stderr


def test_a_line_past_the_limit_is_one_refusal(monkeypatch):
    monkeypatch.setattr(lines, "LONGEST_LINE", 8)
    (_, long), (number, short) = lines.json_lines(io.BytesIO(b"[" + b"1," * 30 + b"1]\n[2]"))
    with pytest.raises(LimitError):
        lines.parsed(long)
    assert (number, lines.parsed(short)) == (2, [2])
    with pytest.raises(InputError):
        lines.parsed(b"[1")


def test_rows_are_read_as_in_a_file():
    words = "online", "facility-location", "--costs", "1,2"
    assert rocover_json(*words, stdin="[NaN, 1]\n[Infinity, 0]\n")["solution"].get("1") == 1
    done = rocover("online", "cip", "--costs", "1", stdin="[0.333333333333]\n" * 2)
    assert done.returncode == 0 and done.stderr.count("looks like 1/3 rounded") == 1
