"""What ``mypy --strict`` must accept. An ignored line is one that it must reject."""

from decimal import Decimal
from fractions import Fraction

import numpy as np

import rocover

by_name = {"north": 3, "south": 1}
by_index = {1: Fraction(1, 2), 0: Fraction(2)}
mixed: list[int | str | Fraction] = [1, "3/2"]
sets = [{0, 1}, {1}]
sparse = [{0: "1/2"}, {1: "1/3"}]
names = rocover.Names(["a", "b"], (name for name in by_name))

instances: list[rocover.Instance] = [
    rocover.SetCover(by_name, {"a": ["north"], "b": ["north", "south"]}),
    rocover.SetCover(by_index, sets, names=names),
    rocover.SetCover(mixed, ([i] for i in range(2))),
    rocover.SetCover(np.array([1, 2]), np.array([[0], [1]])),
    rocover.SetCover([np.int64(1), Decimal("0.1"), "3/2"], [[np.int32(0)], range(3)]),
    rocover.Multicover(np.int64(2), sets, {1: 1, 0: 2}),
    rocover.CoveringProgram(range(1, 3), sparse),
    rocover.CoveringProgram(by_name, [[1, "1/2"], {"south": Fraction(1, 3)}]),
    rocover.FacilityLocation(by_name, [[0, None], {"south": "3/2"}]),
    rocover.from_data({"north": {1, 2}, "south": {2}}, costs=by_name),
]
optima: list[Fraction | None] = [rocover.solve(i, time_limit=Fraction(9)).opt for i in instances]


def mistakes() -> None:
    rocover.SetCover([0.1], [[0]])  # type: ignore[list-item]
    rocover.SetCover([1], [[0.0]])  # type: ignore[list-item]
    rocover.Multicover(2.0, [[0]], [1])  # type: ignore[arg-type]
    rocover.CoveringProgram([1], [[None]])  # type: ignore[list-item]
    rocover.solve("instance.json")  # type: ignore[arg-type]
    rocover.expected_cost(instances[0], learner="prd")  # type: ignore[arg-type]
