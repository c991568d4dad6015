"""The figures of ``expect`` and ``check``, with Est = OPT and both learners."""

import json
import os
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import plain_walk
from measuring import Bench, Measure

import rocover
import rocover_checks

SMALL, LARGE = "bench/ratio-*.json", "bench/reach-*.json"


@dataclass(frozen=True)
class _Case:
    bench: Bench
    path: Path
    learner: str

    def measure(self, name: str, work: Callable[..., object], *, ours: bool = True) -> Measure:
        label, source = f"{name} {self.path.stem}, {self.learner}", partial(rocover.load, self.path)
        return self.bench.measure(label, partial(work, learner=self.learner), source, ours=ours)

    def over_expect(self, name: str, work: Callable[..., object], *, ours: bool = True) -> float:
        """How many times as long as ``expect`` another way to the expected cost takes."""
        fast = self.measure("expect", rocover.expected_cost)
        slow = self.measure(name, work, ours=ours)
        if fast.value != slow.value:
            raise ArithmeticError(f"expect and {name} disagree on {self.path}, {self.learner}")
        return slow.seconds / fast.seconds


def _cases(bench: Bench, pattern: str) -> Iterator[_Case]:
    if not (paths := sorted(bench.data.glob(pattern))):
        raise rocover.InputError(f"there is no {bench.data / pattern}")
    return (_Case(bench, path, learner) for path in paths for learner in ("omd", "prod"))


def _ratios(ratios: list[float]) -> str:
    mean = statistics.geometric_mean(ratios)
    return f"{min(ratios):,.0f}× to {max(ratios):,.0f}×, geometric mean {mean:,.0f}×"


def _at_most(measures: list[Measure]) -> str:
    seconds, mebibytes = max(m.seconds for m in measures), max(m.mebibytes for m in measures)
    return f"at most {seconds:.3g} s and {mebibytes:.0f} MiB"


def ratio(bench: Bench) -> str:
    """A plain Fraction walk over expect."""
    walk = plain_walk.expected_cost
    return _ratios([c.over_expect("plain walk", walk, ours=False) for c in _cases(bench, SMALL)])


def reference(bench: Bench) -> str:
    """The reference engine over the fast one."""
    slow = partial(rocover.expected_cost, engine="reference")
    return _ratios([case.over_expect("reference", slow) for case in _cases(bench, SMALL)])


def library(bench: Bench) -> str:
    """icepool over expect."""
    import icepool_walk

    cases, walk = _cases(bench, "bench/ratio-set-cover.json"), icepool_walk.expected_cost
    return _ratios([case.over_expect("icepool", walk, ours=False) for case in cases])


def reach(bench: Bench) -> str:
    """expect on the largest instances."""
    random, steiner = (
        _at_most([case.measure("expect", rocover.expected_cost) for case in _cases(bench, pattern)])
        for pattern in (LARGE, "stn15.txt")
    )
    return f"{random}; stn15 {steiner}"


def _checked_cost(instance: rocover.Instance, learner: "rocover.LearnerName") -> object:
    return rocover_checks.check(instance, learner=learner)["competitive-ratio"].lhs


def check(bench: Bench) -> str:
    """check over expect."""
    return _ratios([case.over_expect("check", _checked_cost) for case in _cases(bench, SMALL)])


def check_reach(bench: Bench) -> str:
    """check on the largest instances."""
    return _at_most([case.measure("check", _checked_cost) for case in _cases(bench, LARGE)])


def _command(name: str, path: Path, _: rocover.Instance, learner: str) -> object:
    command = [sys.executable, "-m", "rocover_checks", name, str(path), "--learner", learner]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    printed = json.loads(subprocess.check_output([*command, "--json"], env=environment))
    return printed["expected_cost"] if name == "expect" else None


def commands(bench: Bench) -> str:
    """The commands on the small instances, from start to exit."""
    cases, lines = [case for case in _cases(bench, SMALL) if case.learner == "omd"], []
    for name in ("expect", "check"):
        times = [c.measure(f"rocover {name}", partial(_command, name, c.path)) for c in cases]
        lines.append(f"{name} at most {max(time.seconds for time in times):.2f} s")
    return "; ".join(lines)
