import json
import os
import signal
import subprocess
import sys

import pytest

from helpers import rocover, rocover_json
from rocover import SetCover, load
from rocover.formats import convert

CIP = {"format": 1, "problem": "cip", "costs": [1, "2/3"], "coverage": [["1/2", 0], ["1/3", 1]]}
COMMAND = [sys.executable, "-m", "rocover_checks", "convert"]


def test_it_prints_native_json_with_or_without_the_flag():
    assert rocover_json("convert", "-", stdin=json.dumps(CIP)) == CIP
    assert json.loads(rocover("convert", "-", stdin=json.dumps(CIP)).stdout) == CIP


def test_a_round_trip_through_a_pipe_and_a_file(tmp_path):
    lp = rocover("convert", "-", "--to", "lp", stdin=json.dumps(CIP)).stdout
    assert "Subject To" in lp
    assert rocover_json("convert", "-", "-o", tmp_path / "a.mps", stdin=lp) == CIP
    assert "ENDATA" in (tmp_path / "a.mps").read_text()
    assert json.loads(convert(load(tmp_path / "a.mps"))) == CIP


def test_json_and_another_format_cannot_share_stdout():
    error = rocover_json("convert", "-", "--to", "mps", stdin=json.dumps(CIP), status=2)
    assert "--output" in error["error"]


def test_bad_input_leaves_the_output_as_it_was(tmp_path):
    (tmp_path / "out.lp").write_text("precious")
    assert rocover("convert", "-", "-o", tmp_path / "out.lp", stdin="{").returncode == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_an_interrupted_write_leaves_the_output_as_it_was(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    (tmp_path / "out.lp").write_text("precious")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        convert(SetCover([1], [[0]]), output=tmp_path / "out.lp")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_ctrl_c_while_reading_is_quiet(tmp_path):
    with subprocess.Popen(
        [*COMMAND, "-", "-o", tmp_path / "out.lp"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(b" " * 2**21)  # More than a pipe holds, so the command is reading.
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate()
    assert (process.returncode, errors.strip()) == (130, b"")
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes")
def test_a_closed_pipe_is_quiet(tmp_path):
    (tmp_path / "wide.hgr").write_text("p hs 20000 1\n1\n")
    command = [*COMMAND, tmp_path / "wide.hgr", "--to", "mps"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        errors = process.stderr.read()
    assert (process.returncode, errors) == (141, b"")
