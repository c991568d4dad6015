"""The speed targets of ``expect`` and ``check``, with Est = OPT and both learners."""

import resource
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import TypeVar

import plain_walk
from measuring import Measure, measure, verdict

import rocover
import rocover_checks

T = TypeVar("T")

LEARNERS = ("omd", "prod")


def _load_libraries() -> None:
    """Import the solver and the interval arithmetic, on instances that are not measured."""
    rocover.solve(rocover.SetCover([1] * 60, [range(60)] * 2))
    rocover_checks.check(rocover.SetCover([1, 7], [[0], [1]]))


def _measure(work: Callable[..., T], instance: rocover.Instance, learner: str) -> Measure[T]:
    return measure(partial(work, instance, learner=learner), _load_libraries)


def _cases(data: Path, *patterns: str) -> Iterator[tuple[str, Path, rocover.Instance, str]]:
    for pattern in patterns:
        if not (paths := sorted(data.glob(pattern))):
            raise rocover.InputError(f"there is no {data / pattern}")
        for path in paths:
            for learner in LEARNERS:
                yield f"  {path.stem}, {learner}", path, rocover.load(path), learner


def _against(
    name: str, baseline: Callable[..., Fraction], data: Path, pattern: str
) -> Iterator[float]:
    for label, _, instance, learner in _cases(data, pattern):
        fast = _measure(rocover.expected_cost, instance, learner)
        slow = _measure(baseline, instance, learner)
        if fast.value != slow.value:
            raise ArithmeticError(f"the fast engine and {name} disagree on {label.strip()}")
        print(f"{label}: fast {fast}; {name} {slow}; {slow.seconds / fast.seconds:,.0f}×")
        yield slow.seconds / fast.seconds


def ratio(data: Path) -> None:
    """Against the plain walk."""
    print("expect against a plain Fraction walk:")
    ratios = list(_against("plain", plain_walk.expected_cost, data, "bench/ratio-*.json"))
    mean, least = statistics.geometric_mean(ratios), min(ratios)
    print(f"  geometric mean {mean:,.0f}× (target 100×: {verdict(mean >= 100)})")
    print(f"  least {least:,.0f}× (target 20×: {verdict(least >= 20)})")


def reference(data: Path) -> None:
    """Against the reference engine, which skips idle elements and idle coins. It has no target."""
    print("expect against the reference engine:")
    slow = partial(rocover.expected_cost, engine="reference")
    ratios = list(_against("reference", slow, data, "bench/ratio-*.json"))
    print(f"  geometric mean {statistics.geometric_mean(ratios):,.0f}×, least {min(ratios):,.0f}×")


def library(data: Path) -> None:
    """Against icepool."""
    import icepool_walk

    print("expect against icepool:")
    least = min(_against("icepool", icepool_walk.expected_cost, data, "bench/ratio-set-cover.json"))
    print(f"  least {least:,.0f}× (target 10×: {verdict(least >= 10)})")


def reach(data: Path) -> None:
    """The largest instances, within the default limit."""
    print("the reach of expect:")
    seconds = mebibytes = 0.0
    for label, _, instance, learner in _cases(data, "bench/reach-*.json", "stn15.txt"):
        fast = _measure(rocover.expected_cost, instance, learner)
        print(f"{label}: {fast}; a denominator of {fast.value.denominator.bit_length():,} bits")
        seconds, mebibytes = max(seconds, fast.seconds), max(mebibytes, fast.mebibytes)
    met = verdict(seconds <= 60 and mebibytes <= 2048)
    print(f"  at most {seconds:.3g} s and {mebibytes:.0f} MiB (target 60 s and 2 GiB: {met})")


def _command_seconds(name: str, path: Path, learner: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-m", "rocover_checks", name, str(path), "--learner", learner]
    subprocess.run([*command, "--json"], check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _checked_cost(instance: rocover.Instance, learner: str) -> object:
    return rocover_checks.check(instance, learner=learner)["competitive-ratio"].lhs


def _check_and_expect(label: str, instance: rocover.Instance, learner: str) -> tuple[str, float]:
    expected = _measure(rocover.expected_cost, instance, learner)
    checked = _measure(_checked_cost, instance, learner)
    if checked.value != expected.value:
        raise ArithmeticError(f"check and expect disagree on the cost of {label.strip()}")
    times = checked.seconds / expected.seconds
    return f"{label}: check {checked}; expect {expected}; {times:.0f}×", times


def check(data: Path) -> None:
    """``check`` against ``expect``: the two functions, and the two commands from start to exit."""
    print("check against expect:")
    calls = commands = 0.0
    for label, path, instance, learner in _cases(data, "bench/ratio-*.json"):
        line, times = _check_and_expect(label, instance, learner)
        checked, expected = (_command_seconds(name, path, learner) for name in ("check", "expect"))
        print(
            f"{line}; as commands {checked:.2f} s and {expected:.2f} s, {checked / expected:.1f}×"
        )
        calls, commands = max(calls, times), max(commands, checked / expected)
    print(f"  as functions at most {calls:.0f}× (target 10×: {verdict(calls <= 10)})")
    print(f"  as commands at most {commands:.1f}× (target 10×: {verdict(commands <= 10)})")


def check_reach(data: Path) -> None:
    """``check`` on the largest instances. It has no target."""
    print("the reach of check:")
    for label, _, instance, learner in _cases(data, "bench/reach-*.json"):
        print(_check_and_expect(label, instance, learner)[0])
