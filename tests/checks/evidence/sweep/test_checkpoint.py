"""A checkpoint opens whatever release wrote it, and nothing in it is lost."""

import json
import shutil
from pathlib import Path

import pytest

from helpers import rocover
from rocover import InputError
from rocover_checks import verify
from rocover_checks.evidence.sweep import checkpoint as checkpoints
from rocover_checks.evidence.sweep.release import this_release

IDS = ["product-bound.printed", "regret.printed"]
RELEASED = Path(__file__).with_name("checkpoint-0.1.0.json")
"""Written by release 0.1.0, with ``rocover verify`` and these ids."""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "sweep.json"


def computed(path):
    """The result of a sweep, and how many chunks it had to compute."""
    calls = []
    return verify(IDS, checkpoint=path, workers=1, progress=lambda *_: calls.append(1)), len(calls)


def test_a_released_checkpoint_opens_and_is_kept_whole(path):
    shutil.copy(RELEASED, path)
    done = rocover("verify", *IDS, "--workers", 1, "--checkpoint", path, "--json")
    assert done.returncode == 0
    (note,) = json.loads(done.stdout)["notes"]
    assert "recomputed" in note and f"kept as {path}.old" in note
    assert note in done.stderr.splitlines()
    assert Path(f"{path}.old").read_bytes() == RELEASED.read_bytes()
    result, chunks = computed(path)
    assert (result, chunks, result.notes) == (verify(IDS, workers=1), 0, ())


def test_another_release_may_have_other_statements_and_no_kept_file_is_replaced(path):
    shutil.copy(RELEASED, path)
    Path(f"{path}.old").write_text("earlier")
    verify(["regret.printed"], checkpoint=path, workers=1)
    assert Path(f"{path}.old").read_text() == "earlier"
    assert Path(f"{path}.old-2").read_bytes() == RELEASED.read_bytes()


def test_another_hypothesis_costs_only_the_sampled_chunks(path, monkeypatch):
    first, all_chunks = computed(path)
    upgraded = this_release()._replace(hypothesis="99")
    monkeypatch.setattr(checkpoints, "this_release", lambda: upgraded)
    second, chunks = computed(path)
    assert (second, chunks) == (first, 2)
    assert f"{all_chunks - 2} of its {all_chunks} chunks are reused" in second.notes[0]


def test_a_checkpoint_of_another_sweep_is_refused_and_kept(path):
    verify(["regret.printed"], checkpoint=path, workers=1)
    stored = path.read_text()
    with pytest.raises(InputError, match="is for depth 1, not 2"):
        verify(["regret.printed"], checkpoint=path, depth=2)
    with pytest.raises(InputError, match="is for other statements"):
        verify(["regret-step.printed"], checkpoint=path)
    assert path.read_text() == stored and list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:100], "not JSON"),
        (lambda text: "[]", "not a checkpoint"),
        (lambda text: text.replace('"format": 1', '"format": 2', 1), "newer rocover"),
        (lambda text: text.replace("fails", "holds"), "damaged"),
    ],
)
def test_a_damaged_checkpoint_is_refused(path, damage, message):
    path.write_text(damage(RELEASED.read_text()))
    with pytest.raises(InputError, match=message):
        verify(IDS, checkpoint=path)


def contains(new, old):
    if isinstance(old, dict):
        return all(contains(new[key], value) for key, value in old.items() if key != "sha256")
    if isinstance(old, list):
        return len(new) == len(old) and all(map(contains, new, old))
    return new == old


@pytest.mark.parametrize("stored", sorted(RELEASED.parent.glob("*.json")), ids=lambda p: p.stem)
def test_format_1_is_read_whole(path, stored):
    checkpoints.write(path, checkpoints.read(stored))
    assert contains(json.loads(path.read_text()), json.loads(stored.read_text()))
