"""Values on which two other implementations of the same conventions agree."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

import rocover
import rocover_checks
from rocover.formats.native import from_native

CASES = json.loads((Path(__file__).parents[1] / "independent_values.json").read_text())

each_case = pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
each_engine = pytest.mark.parametrize("engine", ["reference", "fast"])


@each_case
def test_optima(case):
    solved = rocover.solve(from_native(case["instance"]))
    assert (str(solved.opt), str(solved.lp)) == (case["opt"], case["lp"])


@each_case
@each_engine
def test_expected_costs(case, engine):
    for value in case["values"]:
        cost = rocover.expected_cost(
            from_native(case["instance"]),
            value["learner"],
            value["est"],
            boxed=value.get("boxed", False),
            engine=engine,
        )
        assert type(cost) is Fraction
        assert str(cost) == value["expected_cost"], value


@pytest.mark.parametrize("case", [case for case in CASES if "with_prod_and_est_opt" in case])
@each_engine
def test_real_gains(case, engine):
    verdicts = rocover_checks.check(from_native(case["instance"]), learner="prod", engine=engine)
    for key, value in case["with_prod_and_est_opt"].items():
        claim, field = key.split(".")
        assert str(getattr(verdicts[claim], field)) == value


def test_the_affine_plane_of_order_three():
    points = [(x, y) for x in range(3) for y in range(3)]
    lines = {
        frozenset(points.index(((x + k * dx) % 3, (y + k * dy) % 3)) for k in range(3))
        for x, y in points
        for dx, dy in [(0, 1), (1, 0), (1, 1), (1, 2)]
    }
    plane = rocover.SetCover([1] * 9, sorted(map(sorted, lines)))
    assert (plane.size, rocover.solve(plane).opt) == (12, 5)
    assert rocover.expected_cost(plane) == rocover.expected_cost(plane, "prod", engine="reference")
