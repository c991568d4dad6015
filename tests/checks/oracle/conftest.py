import sys
import tempfile
from pathlib import Path

import pytest

from rocover_checks.oracle import reproducing

ROOT = Path(__file__).parents[3]
sys.path += [str(ROOT / "examples"), str(ROOT / "benchmarks")]


@pytest.fixture(autouse=True)
def saved_cases_go_to_the_tests_folder_and_no_clock_ends_shrinking(tmp_path_factory, monkeypatch):
    monkeypatch.setattr(reproducing, "SHRINKING_TIME", 3600)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path_factory.getbasetemp()))
