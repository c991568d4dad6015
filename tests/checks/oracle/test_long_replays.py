"""Long traces: enclosures agree with the exact point, and a replay has progress and a limit."""

import json
import shlex
import sys

import pytest
import sparse_cover
import speed_bugs
from gmpy2 import mpq
from numpy_cover import NumpyCover

from helpers import rocover as cli
from rocover import FacilityLocation, LimitError, SetCover
from rocover.formats.native import to_native
from rocover_checks.oracle import Command, conform, drive, points

TUG = FacilityLocation([0, 5, 7], [[2, 0, None], [2, None, "1/2"]] * 200)


@pytest.fixture
def trace(tmp_path):
    assert drive(NumpyCover, TUG, est=3, uniforms="few", trace=tmp_path / "t").covered.rounds == 400
    return tmp_path / "t"


@pytest.mark.parametrize("boxed", [False, True])
def test_the_rounded_point_stays_short_and_within_its_radius(boxed, monkeypatch):
    monkeypatch.setattr(points, "SHORT", -1)
    costs = [mpq(k, 3) for k in (1, 2, 5, 7, 11)]
    point = points.Ascent(costs, mpq(31, 7), boxed, lambda g: 1 + g / 3).start()
    for t in range(150):
        point = point.update([(i, costs[i] / (5 + t % 7)) for i in (t % 5, t * t % 3)])
    exact = point.exact()
    assert point.rounded and not exact.rounded
    assert all(abs(point.weight(i) / exact.weight(i) - 1) < points.RADIUS for i in range(5))
    assert point.unit.denominator.bit_length() <= 192
    assert max(value.numerator.bit_length() for value in exact.values) > 192


def test_a_late_error_just_beyond_the_tolerance_is_found(trace):
    lines, seen = [json.loads(line) for line in trace.read_text().splitlines()], []
    assert conform(TUG, lines, progress=lambda *done: seen.append(done)) and seen[-1] == (400, 400)
    lines[-1]["weights"][1] *= 1 + 2e-9
    assert conform(TUG, lines).divergence.place == "step 399, weights of resource 1"


@pytest.mark.parametrize(("name", "step"), [(None, None), ("8-bit-element", 257)])
def test_arrivals_sent_ahead_keep_their_places(name, step):
    words = [speed_bugs.__file__, name] if name else [sparse_cover.__file__]
    program = Command(shlex.join([sys.executable, *words]), timeout=60)
    instance = SetCover([1, 1], [[0]] * 256 + [[1]] * 4800)
    order = range(instance.size)
    result = drive(program, instance, order=order, est=2, uniforms="few", shrink=False)
    assert (result.divergence and result.divergence.step) == step


def test_the_time_limit_gives_status_3(trace, tmp_path):
    with pytest.raises(LimitError, match="of 400 steps"):
        conform(TUG, trace, time_limit=1e-9)
    (tmp_path / "i.json").write_text(json.dumps(to_native(TUG)))
    done = cli("conform", tmp_path / "i.json", trace, "--time-limit", "1e-9")
    assert done.returncode == 3 and "raise --time-limit" in done.stderr
