import gzip
import json
import shlex
import subprocess
import sys

import pytest

from helpers import rocover, rocover_json

TWO_FORMATS = "3 4\n1 2 3 3\n2 1 2\n1 3\n2 1 3\n"


def test_an_ambiguous_file_names_the_flag_and_the_flag_settles_it():
    done = rocover("solve", "-", stdin=TWO_FORMATS)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("rocover: <stdin>:1: ") and done.stderr.count("\n") == 1
    assert "--format scp" in done.stderr
    assert rocover_json("solve", "-", "--format", "scp", stdin=TWO_FORMATS)["opt"] == "4"


def test_every_reading_flag_reaches_the_reader(tmp_path):
    (tmp_path / "table").write_bytes("Köln;1.200;0,5\n".encode("cp1252"))
    flags = "--problem cip --encoding cp1252 --csv-names rows --csv-costs first "
    flags += "--csv-rows resources --csv-decimal comma"
    found = rocover_json("convert", tmp_path / "table", *flags.split())
    assert found == {
        "format": 1,
        "problem": "cip",
        "costs": [1200],
        "coverage": [["1/2"]],
        "resource_names": ["Köln"],
    }


def test_gzip_on_standard_input():
    command = [sys.executable, "-m", "rocover_checks", "convert", "-"]
    data = gzip.compress(b"p hs 2 1\n2\n")
    done = subprocess.run(command, input=data, capture_output=True, check=True)
    assert json.loads(done.stdout)["elements"] == [[1]]


def test_names_are_shown_as_text():
    done = rocover("solve", "-", stdin=",[bold]a[/bold]\x1b[2J,b\nu,1,0\n")
    assert "[bold]a[/bold]\\x1b[2J" in done.stdout and "\x1b" not in done.stdout


def test_a_limit_exits_3_and_any_other_refusal_2():
    for cost, status in [("1e999999999", 3), ("-1", 2)]:
        done = rocover("convert", "-", stdin=f"1 2\n{cost} 1\n2 1 2\n")
        assert (done.returncode, done.stdout) == (status, "")
        assert done.stderr.startswith("rocover: <stdin>:2: ") and done.stderr.count("\n") == 1


TABLE = "town,P,Q,lat\ncost,2,3,\nu,1,0,48\nv,1,1,52\n"


@pytest.mark.parametrize("command", ["solve", "run", "expect", "check"])
def test_a_command_says_how_it_read_a_table_and_json_carries_it(command):
    done = rocover(command, "-", "--csv-ignore", "lat", "--json", stdin=TABLE)
    reading = json.loads(done.stdout)["reading"]
    assert (reading["rows"], reading["ignored"]) == ("elements", ["lat"])
    assert f"rocover: <stdin>: {reading['summary']}\n" in done.stderr


def test_the_flags_in_a_refusal_can_be_pasted():
    table = TABLE.replace("lat", "site's lat")
    done = rocover("solve", "-", stdin=table)
    assert done.returncode == 2
    flags = shlex.split(done.stderr.splitlines()[1])
    assert rocover_json("solve", "-", *flags, stdin=table)["opt"] == "2"
