"""However a sweep is split, stopped or resumed, its result is the same."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from rocover import InputError, LimitError
from rocover_checks import verify
from rocover_checks.evidence.sweep import checkpoint as checkpoints

IDS = ["product-bound", "augmentation-estimate"]
STORED = Path(__file__).with_name("checkpoint-format-1.json")


@pytest.fixture(scope="module")
def straight():
    return verify(IDS, workers=1)


def start(path):
    command = ["-m", "rocover_checks", "verify", *IDS, "--workers", "2", "--checkpoint", path]
    process = subprocess.Popen(
        [sys.executable, *command], stderr=subprocess.PIPE, text=True, start_new_session=True
    )
    while process.poll() is None and not (path.exists() and checkpoints.read(path).done):
        time.sleep(0.05)
    return process


def test_a_killed_sweep_resumes_to_the_same_result(tmp_path, straight):
    path = tmp_path / "sweep.json"
    process = start(path)
    process.kill()
    process.communicate(timeout=60)  # returns only once the workers have gone too
    before, counts = len(checkpoints.read(path).done), []
    assert verify(IDS, checkpoint=path, progress=lambda *done: counts.append(done)) == straight
    assert 0 < before <= counts[0][0] < counts[0][1]


def test_ctrl_c_leaves_a_checkpoint_and_no_traceback(tmp_path):
    process = start(tmp_path / "sweep.json")
    os.killpg(process.pid, signal.SIGINT)
    _, errors = process.communicate(timeout=60)
    assert process.returncode == 130 and "Traceback" not in errors
    assert [path.name for path in tmp_path.iterdir()] == ["sweep.json"]


def test_a_cluster_that_loses_a_worker_gives_the_same_result(straight):
    from distributed import Client, LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=2, **options) as cluster,
        Client(cluster) as client,
    ):
        victims = list(client.run(os.getpid).values())

        def kill_one_midway(done, total):
            if done > total // 3 and len(victims) == 2:
                os.kill(victims.pop(), signal.SIGKILL)

        assert (
            verify(IDS, scheduler=cluster.scheduler_address, progress=kill_one_midway) == straight
        )
        assert len(victims) == 1


def test_a_checkpoint_of_another_sweep_is_refused_and_kept(tmp_path, monkeypatch):
    path = tmp_path / "sweep.json"
    verify(["regret.printed"], checkpoint=path, workers=1)
    stored = path.read_text()
    with pytest.raises(InputError, match="is for depth 1, not 2"):
        verify(["regret.printed"], checkpoint=path, depth=2)
    with pytest.raises(InputError, match="is for other statements"):
        verify(["regret-step.printed"], checkpoint=path)
    monkeypatch.setattr(checkpoints, "code_fingerprint", lambda: "0" * 64)
    with pytest.raises(InputError, match="written by other code"):
        verify(["regret.printed"], checkpoint=path)
    assert path.read_text() == stored


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:100], "not JSON"),
        (lambda text: "[]", "not a checkpoint"),
        (lambda text: text.replace('"format": 1', '"format": 2', 1), "newer rocover"),
        (lambda text: text.replace("fails", "holds"), "damaged"),
    ],
)
def test_a_damaged_checkpoint_is_refused(tmp_path, damage, message):
    (tmp_path / "sweep.json").write_text(damage(STORED.read_text()))
    with pytest.raises(InputError, match=message):
        verify(["regret.printed"], checkpoint=tmp_path / "sweep.json")


def test_format_1_opens_whole(tmp_path):
    checkpoints.write(tmp_path / "copy.json", checkpoints.read(STORED))
    assert json.loads((tmp_path / "copy.json").read_text()) == json.loads(STORED.read_text())


def test_a_cluster_without_workers_is_a_limit(monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr("rocover_checks.evidence.sweep.executors._WORKER_SECONDS", 1)
    with (
        LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as cluster,
        pytest.raises(LimitError, match="no worker joined"),
    ):
        verify(["regret.printed"], scheduler=cluster.scheduler_address)
