"""Helpers that many tests share."""

import json
import os
import subprocess
import sys


def rocover(*arguments, stdin=None, cwd=None, python=()):
    """Run the command line in a new process."""
    return subprocess.run(
        [sys.executable, *python, "-m", "rocover_checks", *map(str, arguments)],
        input=stdin,
        cwd=cwd,
        env={**os.environ, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def rocover_json(*arguments, status=0, **options):
    """Run a command with --json and return the object that it prints."""
    done = rocover(*arguments, "--json", **options)
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout)
