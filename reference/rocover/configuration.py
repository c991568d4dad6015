"""From the options that users give to a configured ``Algorithm``."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Literal, TypeAlias, cast, get_args

from rocover.algorithm import Algorithm
from rocover.errors import InputError
from rocover.estimate import Doubling, EstRule, FixedEst
from rocover.learning.guarded import GuardedLearner
from rocover.learning.mirror import ETA, LearnerName, MirrorAscent, step_size
from rocover.learning.protocol import Learner
from rocover.offline.integer import integer_optimum
from rocover.offline.linear import lp_optimum
from rocover.problems.protocol import Problem
from rocover.rationals import ZERO, Exact, exact, to_text

Engine: TypeAlias = Literal["fast", "reference"]
LearnerChoice: TypeAlias = LearnerName | Learner
EstMode: TypeAlias = Literal["opt", "lp", "doubling-lp", "doubling-opt"]
EstChoice: TypeAlias = EstMode | Exact

EST_MODES: tuple[EstMode, ...] = get_args(EstMode)


@dataclass(frozen=True)
class Options:
    """The choices that the paper leaves open, as users name them.

    With ``eta=None`` a learner given by name has η = 1/2, and an object keeps its own.
    """

    learner: str | Learner = "omd"
    est: EstChoice = "opt"
    boxed: bool = False
    eta: Exact | None = None


def configure(problem: Problem, options: Options) -> Algorithm:
    """The algorithm that ``options`` name."""
    learner = learner_named(options.learner, options.eta)
    boxed = options.boxed or not problem.repeatable
    return Algorithm(problem, learner, est_rule(problem, options.est), boxed)


def learner_named(learner: str | Learner, eta: Exact | None = None) -> Learner:
    """The learner of that name, or the object itself, guarded if it is a user's."""
    if isinstance(learner, str):
        return MirrorAscent(cast(LearnerName, learner), ETA if eta is None else eta)
    if isinstance(learner, type) or not callable(getattr(learner, "start", None)):
        raise InputError(
            f"the learner is {learner!r:.60}; give omd, prod or an object with start(region)"
        )
    own = learner.eta if isinstance(learner, MirrorAscent) else None
    if eta is not None and step_size(eta) != own:
        raise InputError(
            "eta sets the step size of omd or prod, but this learner is an object with its own; "
            "leave eta out, or give the learner by name"
        )
    return learner if isinstance(learner, MirrorAscent) else GuardedLearner(learner)


def is_fast(engine: str) -> bool:
    """Whether ``engine`` names the fast engine."""
    if engine not in ("fast", "reference"):
        raise InputError(f"unknown engine {engine!r}; choose fast or reference")
    return engine == "fast"


def est_rule(problem: Problem, est: EstChoice) -> EstRule:
    """The rule for a mode in ``EST_MODES``, or for a number."""
    if est not in EST_MODES:
        return FixedEst(_given_est(problem, est))

    @cache
    def optimum(elements: frozenset[int]) -> Fraction:
        if est in ("lp", "doubling-lp"):
            return lp_optimum(problem.program(sorted(elements))).value
        return integer_optimum(problem, sorted(elements))

    everyone = frozenset(range(problem.size))
    if est in ("opt", "lp"):
        return FixedEst(optimum(everyone))
    return Doubling(min(problem.costs, default=ZERO), everyone, optimum, est == "doubling-opt")


def _given_est(problem: Problem, given: Exact) -> Fraction:
    if isinstance(given, str) and not any(map(str.isdigit, given)):
        raise InputError(f"unknown Est {given!r}; give a number or one of {', '.join(EST_MODES)}")
    est, nothing = exact(given, "Est"), problem.initial()
    for element in range(problem.size):
        if est < (kappa := problem.augmentation_cost(element, nothing)):
            raise InputError(
                f"Est = {to_text(est)} is below κ = {to_text(kappa)} of "
                f"{problem.names.element(element)}, so q = κ·p/Est would be no probability; "
                "give a larger Est, or the mode lp"
            )
    return est
