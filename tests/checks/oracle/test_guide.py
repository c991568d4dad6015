"""The guide's commands print what the guide shows, where ``...`` stands for any text."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
GUIDE = (ROOT / "docs" / "oracle.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", GUIDE, re.DOTALL | re.MULTILINE)


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_commands(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    (tools := tmp_path / "bin").mkdir()
    for name, words in {"python": "", "rocover": "-m rocover_checks"}.items():
        (tools / name).write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} {words} "$@"\n')
        (tools / name).chmod(0o755)
    env = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}", "PYTHONUTF8": "1"}

    def run(command):
        options = {"cwd": tmp_path, "env": env, "capture_output": True, "encoding": "utf-8"}
        return subprocess.run(command, shell=True, check=False, **options)

    sessions = re.split(r"^\$ ", "".join(blocks("console")), flags=re.MULTILINE)[1:]
    assert len(sessions) >= 8
    for command, _, shown in (session.partition("\n") for session in sessions):
        done = run(command)
        pattern = ".*".join(map(re.escape, shown.split("...")))
        assert re.fullmatch(pattern, done.stdout, re.DOTALL), (command, done.stdout, done.stderr)
        assert done.returncode == shown.startswith("fails"), (command, done.stderr)
        if "reproduce:" in shown:
            assert run(done.stdout.splitlines()[-1]).stdout == done.stdout


def test_the_pytest_example():
    (code,), scope = blocks("python"), {}
    exec(code, scope)
    scope["test_my_implementation"]()
