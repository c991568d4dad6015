"""However a sweep is split, stopped or resumed, its result is the same."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest

from rocover import LimitError
from rocover_checks import verify
from rocover_checks.evidence.sweep import checkpoint as checkpoints

STATEMENTS = ["product-bound", "linear-regret", "regret-step", "linear-to-concave", "regret"]
IDS = [f"{id}.printed" for id in STATEMENTS]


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


@pytest.fixture
def cluster(tmp_path):
    """A scheduler on loopback, and a function that starts a worker. Each is its own process."""
    processes, contact = [], tmp_path / "scheduler.json"

    def launch(program, *arguments):
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *arguments, *local]
        processes.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL))
        return processes[-1]

    try:
        scheduler = launch("scheduler", "--port", "0", "--scheduler-file", contact)
        while not (contact.exists() and contact.read_text().rstrip().endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.05)
        address = json.loads(contact.read_text())["address"]
        # With no nanny, nothing restarts a worker that is killed.
        alone = ["--no-nanny", "--nthreads", "1", "--local-directory", tmp_path]
        yield address, lambda: launch("worker", address, *alone)
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_that_loses_a_worker_gives_the_same_result(cluster, straight):
    address, start_worker = cluster
    workers = [start_worker()]

    def replace_it_midway(done, total):
        if done == total // 3:
            workers[0].kill()
            workers.extend([start_worker(), start_worker()])

    assert verify(IDS, scheduler=address, progress=replace_it_midway) == straight
    assert [worker.poll() for worker in workers] == [-signal.SIGKILL, None, None]


def test_a_cluster_without_workers_is_a_limit(cluster, monkeypatch):
    monkeypatch.setattr("rocover_checks.evidence.sweep.executors._WORKER_SECONDS", 1)
    with pytest.raises(LimitError, match="no worker joined"):
        verify(["regret.printed"], scheduler=cluster[0])


def test_the_callers_hypothesis_is_left_alone_and_has_no_say(tmp_path):
    script = """
import pathlib, random
from hypothesis import Phase, configuration, settings
from rocover_checks import verify

first = verify(["product-bound.printed"], workers=1)
configuration.set_hypothesis_home_dir("mine")
settings.register_profile("mine", phases=[Phase.explicit], max_examples=1)
settings.load_profile("mine")
state = lambda: (dict(vars(configuration)), settings.default, random.getstate())
before = state()
assert verify(["product-bound.printed"], workers=1) == first
assert state() == before and not list(pathlib.Path().iterdir())
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
