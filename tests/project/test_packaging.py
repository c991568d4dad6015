"""What a user gets from a wheel or from a git URL, outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from sessions import ROOT

SCRIPT = """
from fractions import Fraction

import rocover
import rocover_checks

instance = rocover.SetCover(costs=[1, 2, "3/2"], elements=[[0, 1], [1, 2]])
problem: rocover.Problem = rocover.example("cip")
cost: Fraction = rocover.expected_cost(instance, learner="prod", est="opt")
copies: dict[int, int] = rocover.run(problem, seed=1).solution
lp: Fraction = rocover.solve(instance).lp
verdict: rocover_checks.Verdict = rocover_checks.check(instance)["regret"]
wrong: str = rocover.expected_cost(instance)  # type: ignore[assignment]
print(verdict.status, rocover.__file__)
"""


def call(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_install_works_outside_the_checkout(source, tmp_path):
    copy, site, home = tmp_path / "copy", tmp_path / "site", tmp_path / "home"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests"))
    home.mkdir()
    if source == "wheel":
        call(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", tmp_path, copy)
        (requirement,) = tmp_path.glob("*.whl")
    else:
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for words in (["init"], ["add", "."], [*identity, "commit", "-m", "Copy"]):
            call("git", *words, cwd=copy)
        requirement = f"git+{copy.as_uri()}"
    call(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, requirement)
    shutil.rmtree(copy)

    outside = {"cwd": home, "env": {**os.environ, "PYTHONPATH": str(site), "PYTHONUTF8": "1"}}
    (home / "script.py").write_text(SCRIPT)
    assert call(sys.executable, "script.py", **outside).startswith(f"holds {site}")
    rocover = site / "bin" / "rocover"
    verified = json.loads(call(rocover, "verify", "product-bound.printed", "--json", **outside))
    assert verified["verdicts"][0]["status"] == "fails"
    if source == "wheel":
        shutil.copy(ROOT / "tests" / "project" / "user_program.py", home)
        call(sys.executable, "user_program.py", **outside)
        call(sys.executable, "-m", "mypy", "--strict", "script.py", "user_program.py", **outside)
        instance = call(rocover, "example", **outside)
        call(rocover, "check", "-", "--report", "report", input=instance, **outside)
        call(rocover, "vectors", "golden", **outside)


def test_importing_loads_nothing_heavy():
    heavy = {"highspy", "matplotlib", "numpy", "scipy", "hypothesis", "typer"}
    loaded = call(
        sys.executable,
        "-c",
        "import sys, rocover; from rocover_checks import *; print(*sys.modules)",
    )
    assert heavy & set(loaded.split()) == set()
