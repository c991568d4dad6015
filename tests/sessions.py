"""Runs the sessions that a page of the manual shows. In their output ``...`` is any text."""

import doctest
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def commands(page):
    """Each command of the page's console blocks, with the output shown under it."""
    sessions = re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]
    return [session.partition("\n")[::2] for session in sessions]


def shell(folder):
    """A function that runs a command in ``folder`` as if in a clone with rocover installed."""
    (folder / "examples").symlink_to(ROOT / "examples")
    (tools := folder / "bin").mkdir()
    for name, words in {"python": "", "rocover": "-m rocover_checks"}.items():
        (tools / name).write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} {words} "$@"\n')
        (tools / name).chmod(0o755)
    env = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}", "PYTHONUTF8": "1"}
    options = {"cwd": folder, "env": env, "capture_output": True, "encoding": "utf-8"}
    return lambda command: subprocess.run(command, shell=True, check=False, **options)


def matches(shown, printed):
    return re.fullmatch(".*".join(map(re.escape, shown.split("..."))), printed, re.DOTALL)


def python_failures(page):
    """How many of the page's interactive Python examples go wrong."""
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed
