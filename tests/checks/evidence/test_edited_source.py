"""``verify`` tests the algorithm that people read: edit its source, and it fails."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from sessions import ROOT

EDITS = {
    "gain-vs-real-gain": ("rates = scaled(p, kappa / est)", "rates = scaled(p, ZERO)"),
    "regret": ("learned = state.learner.update(supergradient)", "learned = state.learner"),
    "guess-and-double": (", learner=self.fresh_learner(est))", ")"),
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


def verify(folder):
    command = [sys.executable, "-c", SHORTENED, "verify", *EDITS, "--workers", "1", "--json"]
    environment = {**os.environ, "PYTHONPATH": str(folder), "PYTHONUTF8": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")
    statuses = {v["id"]: v["status"] for v in json.loads(done.stdout)["verdicts"]}
    return done.returncode, statuses


@pytest.fixture
def algorithm(tmp_path):
    shutil.copytree(ROOT / "reference" / "rocover", tmp_path / "rocover")
    return tmp_path / "rocover" / "algorithm.py"


def test_the_copy_passes_unedited(algorithm, tmp_path):
    assert verify(tmp_path) == (0, dict.fromkeys(EDITS, "holds"))


@pytest.mark.parametrize("claim", EDITS)
def test_never_sampling_never_learning_and_never_restarting_fail(claim, algorithm, tmp_path):
    (sound, faulty), source = EDITS[claim], algorithm.read_text(encoding="utf-8")
    assert source.count(sound) == 1
    algorithm.write_text(source.replace(sound, faulty), encoding="utf-8")
    status, verdicts = verify(tmp_path)
    assert (status, verdicts[claim]) == (1, "fails")
