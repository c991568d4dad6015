"""What ``mypy --strict`` must accept. An ignored line is one that it must reject."""

from decimal import Decimal
from fractions import Fraction

import numpy as np

import rocover
from rocover_checks import oracle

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

cover = instances[0]
steps: list[rocover.Step] = []
runs: list[rocover.Run] = [
    rocover.run(cover, order=reversed(range(2)), seed=np.int64(1), observers=[steps.append]),
    rocover.run(cover, order=["b", "a"], learner="prod", eta="1/4", est=Fraction(9, 2)),
    rocover.run(cover, order=np.arange(2), learner=rocover.MirrorAscent("omd", Decimal("0.1"))),
]
variance: Fraction = rocover.cost_distribution(cover, "prod", 4, max_states=10**6).variance
backups: Fraction = rocover.expected_sum(cover, lambda step: len(step.arrival.backup))
paid: Fraction = rocover.Online("cip", costs=by_name).serve({"south": "1/2"}).paid
bought: dict[int, int] = rocover.Online("multicover", resources=2).serve({0, 1}, demand=2).bought
point = rocover.MirrorAscent().start(rocover.Region([1, "3/2"], 2, True)).update({0: 1}).weights


def mistakes() -> None:
    rocover.SetCover([0.1], [[0]])  # type: ignore[list-item]
    rocover.SetCover([1], [[0.0]])  # type: ignore[list-item]
    rocover.Multicover(2.0, [[0]], [1])  # type: ignore[arg-type]
    rocover.CoveringProgram([1], [[None]])  # type: ignore[list-item]
    rocover.solve("instance.json")  # type: ignore[arg-type]
    rocover.expected_cost(instances[0], learner="prd")  # type: ignore[arg-type]
    rocover.run(cover, learner="prd")  # type: ignore[arg-type]
    rocover.Online("cip", costs=[1], learner="prd")  # type: ignore[arg-type]
    oracle.search(oracle.Command("mine"), learner="prd")  # type: ignore[arg-type]
    oracle.assert_conforms(oracle.Command("mine"), learner="prd")  # type: ignore[arg-type]
    rocover.run(cover, eta=0.25)  # type: ignore[arg-type]
    rocover.run(cover, engine="quick")  # type: ignore[arg-type]
