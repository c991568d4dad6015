"""The correct examples pass, each seeded bug is caught, and a broken program is reported."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy_cover
import pytest
from numpy_cover import NumpyCover
from seeded_bugs import BUGS

import rocover
import rocover_checks
from rocover import InputError, SetCover
from rocover.problems import PROBLEMS
from rocover_checks.oracle import (
    Command,
    assert_conforms,
    conform,
    drive,
    sample,
    search,
    searching,
)
from rocover_checks.oracle.shrinking import shrunk
from rocover_checks.oracle.spaces import Space, random_cases

EXAMPLES = Path(numpy_cover.__file__).parent
DETERMINISTIC = [n for n, bug in BUGS.items() if bug.field not in ("probability", "independence")]
TWO = SetCover([1, 1], [[0], [1]])
REPLY = '{"element": 0, "kappa": 1, "backup": {"0": 1}, "sampled": {}, "cost": 1}'


def test_the_numpy_example_conforms():
    assert_conforms(NumpyCover, examples=20)


def test_the_numpy_example_shares_no_code():
    code = "import sys, seeded_bugs; sys.exit(any('rocover' in name for name in sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], cwd=EXAMPLES, check=False).returncode == 0


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_c_example_conforms(tmp_path):
    subprocess.run(["cc", "-o", tmp_path / "a", EXAMPLES / "set_cover.c", "-lm"], check=True)
    program = Command(shlex.quote(str(tmp_path / "a")))
    assert_conforms(program, problems=["set-cover"], examples=100, eta="1/3")
    assert sample(program, problems=["set-cover"], runs=200)


@pytest.mark.parametrize("name", DETERMINISTIC)
def test_a_seeded_bug_is_caught_in_its_field_and_shrunk(name, monkeypatch):
    monkeypatch.setattr(searching, "advised", lambda driver, failure, *_: failure)
    bug = BUGS[name]
    result = search(bug.program, problems=[bug.problem], max_size=8)
    assert (result.status, result.divergence.field) == ("fails", bug.field)
    assert result.case.instance.size <= 4 and len(result.case.instance.costs) <= 4
    scope = {"rocover": rocover, "rocover_checks": rocover_checks, "print": lambda shown: shown}
    again = eval(result.reproduction, scope | {bug.program.__name__: bug.program})
    assert again.divergence == result.divergence


def test_shrinking_drops_every_row_and_column_that_it_can():
    for kind in PROBLEMS:
        (case,) = random_cases(Space(kind, 8, None, "lp"), 1, seed=0)
        small = shrunk(case, lambda case: case.instance.size >= 2)
        assert small.instance.size == 2 and len(small.instance.costs) < len(case.instance.costs)
        assert sorted(small.order) == [0, 1]


def test_the_helper_raises_with_the_report():
    with pytest.raises(AssertionError, match=r"(?s)step 0, cost.*reproduce:"):
        assert_conforms(BUGS["pays-twice"].program)


def test_a_driven_run_is_the_run_of_that_seed_and_its_trace_conforms(tmp_path):
    instance = SetCover([3, 5, 2, 7], [[0, 3], [1, 3], [2], [1, 2]])
    for seed in range(5):
        result = drive(NumpyCover, instance, seed=seed, trace=tmp_path / "t")
        assert result.cost == rocover.run(instance, seed=seed).cost
        assert conform(instance, tmp_path / "t").cost == result.cost


def test_a_program_with_its_own_coins_needs_to_say_so():
    class Own(NumpyCover):
        def uniforms(self, message):
            return self.rng.random(len(self.c))

    assert search(Own, problems="set-cover", examples=20, own_coins=True)
    assert not all(drive(Own, TWO, est=2, seed=seed) for seed in range(9))


def test_tolerance_0_sends_exact_numbers():
    heard = []
    drive(heard.append, SetCover(["1/3"], [[0]]), est="opt", tolerance=0)
    assert (heard[0]["instance"]["costs"], heard[0]["est"]) == (["1/3"], "1/3")


def test_an_exception_is_shrunk_and_located():
    class Raises(NumpyCover):
        def learn(self, e, plan, p):
            return p[1]

    result = search(Raises, problems="set-cover")
    assert "IndexError" in result.divergence.actual
    assert "test_driving.py" in result.divergence.actual


def test_a_program_that_calls_exit_does_not_end_its_caller():
    assert "SystemExit" in drive(lambda start: sys.exit(0), TWO).divergence.actual


def test_a_pass_without_weights_says_so_however_it_was_reached():
    class Silent(NumpyCover):
        def arrive(self, message):
            return super().arrive(message) | {"weights": None}

    passes = [drive(Silent, TWO), search(Silent, examples=4), sample(Silent, TWO, runs=2)]
    assert all(result and "without weights" in result.notes[-1] for result in passes)
    assert drive(NumpyCover, TWO).notes == ()


def test_an_instance_with_no_elements_vouches_for_no_program():
    empty = SetCover([1], [])
    assert "nothing was compared" in drive(Command("false"), empty).notes[0]
    with pytest.raises(InputError, match="cannot start"):
        drive(Command("./no-such-program"), empty)


def test_state_kept_across_runs_is_pointed_out():
    runs = []

    def forgetful(start):
        runs.append(start)
        return None if len(runs) == 1 else NumpyCover(start)

    assert "keeps state" in search(forgetful, problems="set-cover").notes[0]


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, check=False)
    return state.stdout.strip()[:1] not in (b"", b"Z")


def ends_soon(pid):
    deadline = time.monotonic() + 10
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.02)
    return not is_running(pid)


@pytest.mark.parametrize(
    ("script", "step", "message"),
    [
        ("wait", 0, "no reply within 1 s"),
        ("printf '{'; wait", 0, "an unfinished line"),
        ("while :; do echo noise >&2; done", 0, "stderr ends: "),
        ("echo oops >&2; exit 7", 0, "exited with status 7"),
        ("kill -9 $$", 0, "killed by signal 9"),
        ("read a; read a; echo hello; wait", 0, "not JSON"),
        ("read a; read a; echo '{}'; wait", 0, "'element' is missing"),
        ("read a; read a; yes", 0, "write one line for each arrival"),
        ("yes | tr -d '\\n'", 0, "bytes for one arrival"),
        (f"read a; read a; echo '{REPLY}'", 1, "exited with status 0"),
    ],
)
def test_a_broken_program_is_reported_and_its_children_are_ended(tmp_path, script, step, message):
    script = f"sleep 60 & echo $! > {shlex.quote(str(tmp_path / 'pid'))}; {script}"
    waits = "within" in message or "unfinished" in message or "stderr" in message
    command = Command(shlex.join(["sh", "-c", script]), timeout=1 if waits else 20)
    result = drive(command, TWO, order=[0, 1], est=2, own_coins=True, shrink=False)
    assert (result.divergence.step, result.divergence.field) == (step, "protocol")
    assert message in result.divergence.actual
    assert ends_soon(int((tmp_path / "pid").read_text()))


def test_a_program_that_never_reads_cannot_block_a_long_message():
    instance = SetCover([1] * 30_000, [[0]])
    assert "no reply" in drive(Command("sleep 60", 0.2), instance, est=1).divergence.actual


def test_a_hang_is_waited_for_once():
    result = search(Command("sleep 60", timeout=0.2))
    assert (result.status, result.traces) == ("fails", 1)


def test_terminating_rocover_ends_the_program(tmp_path):
    program = "sh -c 'echo $$ > draft; mv draft pid; exec sleep 60'"
    words = [sys.executable, "-m", "rocover_checks", "conform", "--command", program]
    with subprocess.Popen([*words, "--timeout", "60"], cwd=tmp_path) as process:
        while not (tmp_path / "pid").exists() and process.poll() is None:
            time.sleep(0.02)
        time.sleep(0.2)
        process.send_signal(signal.SIGTERM)
    assert ends_soon(int((tmp_path / "pid").read_text()))
    assert os.listdir(tmp_path) == ["pid"]


@pytest.mark.parametrize(
    ("program", "options", "message"),
    [
        (Command("./no-such-program"), {}, "cannot start"),
        (Command(""), {}, "it is empty"),
        (Command("cat", 0), {}, "timeout"),
        ("cat", {}, "give a class, or Command"),
        (NumpyCover, {"problems": ["tsp"]}, "unknown problem"),
        (NumpyCover, {"learner": "sgd"}, "unknown learner"),
        (NumpyCover, {"est": 3}, "no one Est"),
        (NumpyCover, {"examples": 0}, "1 or more"),
    ],
)
def test_bad_input(program, options, message):
    with pytest.raises(InputError, match=message):
        search(program, **options)
