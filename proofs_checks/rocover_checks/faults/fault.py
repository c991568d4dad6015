"""The shape of a seeded fault, and the instances on which faults are tried."""

from dataclasses import dataclass
from typing import Any

from rocover import CoveringProgram, FacilityLocation, Instance, Learner, SetCover
from rocover.algorithm import Algorithm
from rocover.configuration import Options, configure
from rocover.errors import InputError
from rocover.estimate import Doubling
from rocover_checks.states.families import on, singletons_and_everything
from rocover_checks.verdicts.replay import Case

TRIANGLE = on(SetCover([1, 2, 2], [[0, 1], [1, 2], [0, 2]]))
STAR = on(singletons_and_everything(3))
FOUR_SETS = on(SetCover([1] * 4, [[0, 1, 2, 3]]))
SLACK_BUDGET = on(SetCover([2, 2, 3], [[0, 1], [2], [0, 1, 2]]), est=8)
DEAR_SET = on(SetCover([1, 10**6], [[0]]))
DOUBLING = on(SetCover([1, 2, 2], [[0], [1, 2], [2]]), est="doubling-lp")
LONG_RUN = {**on(singletons_and_everything(44)), "seed": 3, "order": None}
FRACTIONAL = on(CoveringProgram([1, 2], [["1/3", "1/2"], [1, 0]]))
FAR_FACILITY = on(FacilityLocation([1, 4], [[3, 0], [0, None], [9, 1]]))


@dataclass(frozen=True)
class Fault:
    """One wrong part in an otherwise correct algorithm, with the cases on which it is tried."""

    name: str
    what: str
    trials: tuple[Case, ...]
    algorithm: type[Algorithm] = Algorithm
    doubling: type[Doubling] = Doubling
    learner: Learner | None = None
    problem: type[Instance] | None = None

    def seed(self, instance: Instance, options: Options) -> Algorithm:
        """The faulty algorithm on ``instance``."""
        sound = configure(instance, options)
        if self.problem:
            if self.problem.kind != instance.kind:
                raise InputError(f"the fault {self.name} needs a {self.problem.kind} instance")
            fields: dict[str, Any] = instance.fields()
            instance = self.problem(**fields)
        rule = sound.est_rule
        if isinstance(rule, Doubling):
            rule = self.doubling(rule.first, rule.elements, rule.optimum, rule.integral)
        return self.algorithm(instance, self.learner or sound.learner, rule, sound.boxed)
