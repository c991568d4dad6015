"""``verify`` tests the algorithm that people read: edit its source, and it fails."""

import json
import os
import shlex
import shutil
import subprocess
import sys

import pytest

from sessions import ROOT

CLAIMS = SAMPLING, LEARNING, RESTART = "gain-vs-real-gain", "regret", "guess-and-double"
EDITS = {
    "no rates": (SAMPLING, "rates = scaled(p, kappa / est)", "rates = scaled(p, ZERO)"),
    "no draws kept": (SAMPLING, "buy(problem, owned, sampled)", "buy(problem, owned, {})"),
    "no update": (LEARNING, "state.learner.update(supergradient)", "state.learner"),
    "no gradient": (LEARNING, "gain.supergradient(p)", "{}"),
    "no gain": (LEARNING, "self.problem.gain(element, state.owned, est)", "NO_GAIN"),
    "no update kept": (LEARNING, "state.est, arrival.learned)", "state.est, state.learner)"),
    "no restart": (RESTART, ", learner=self.fresh_learner(est))", ")"),
    "the old Est": (
        RESTART,
        "learner=self.fresh_learner(est))",
        "learner=self.fresh_learner(state.est))",
    ),
}

# The command, on the statements' own examples alone. More chunks can only add failures.
SHORTENED = """
import sys
from rocover_checks.__main__ import main
from rocover_checks.evidence import verifying
every = verifying.chunks
verifying.chunks = lambda sweep: (c for c in every(sweep) if type(c).__name__ == "_Examples")
sys.exit(main())
"""


def command(folder, *arguments):
    """The exit status and the verdicts, with the ``rocover`` package of this folder."""
    line = [sys.executable, "-c", SHORTENED, *arguments, "--json"]
    environment = {**os.environ, "PYTHONPATH": str(folder), "PYTHONUTF8": "1"}
    done = subprocess.run(line, env=environment, capture_output=True, encoding="utf-8")
    return done.returncode, {v["id"]: v for v in json.loads(done.stdout)["verdicts"]}


def copy_with(folder, sound="", faulty=""):
    path = shutil.copytree(ROOT / "reference" / "rocover", folder / "rocover") / "algorithm.py"
    source = path.read_text(encoding="utf-8")
    assert not sound or source.count(sound) == 1
    path.write_text(source.replace(sound, faulty), encoding="utf-8")


def test_the_copy_passes_unedited(tmp_path):
    copy_with(tmp_path)
    status, verdicts = command(tmp_path, "verify", *CLAIMS, "--workers", "1")
    assert (status, [verdicts[claim]["status"] for claim in CLAIMS]) == (0, ["holds"] * 3)


@pytest.mark.parametrize("name", EDITS)
def test_never_sampling_never_learning_and_never_restarting_fail(name, tmp_path):
    claim, *edit = EDITS[name]
    copy_with(tmp_path, *edit)
    status, verdicts = command(tmp_path, "verify", *CLAIMS, "--workers", "1")
    assert (status, verdicts[claim]["status"]) == (1, "fails")


@pytest.mark.parametrize("engine", ["fast", "reference"])
@pytest.mark.parametrize("name", ["no rates", "no draws kept"])
def test_check_fails_too_and_so_does_its_replay(name, engine, tmp_path):
    copy_with(tmp_path, *EDITS[name][1:])
    instance = ROOT / "reference/rocover/examples/set-cover.json"
    status, verdicts = command(tmp_path, "check", instance, "--only", SAMPLING, "--engine", engine)
    replay = shlex.split(verdicts[SAMPLING]["witness"]["command"])[1:]
    assert (status, verdicts) == command(tmp_path, *replay)
    assert status == 1
