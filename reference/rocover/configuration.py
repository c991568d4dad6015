"""From the options that users give to a configured ``Algorithm``."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Literal, TypeAlias

from rocover.algorithm import Algorithm
from rocover.errors import InputError
from rocover.estimate import Doubling, EstRule, FixedEst
from rocover.learning.guarded import GuardedLearner
from rocover.learning.mirror import LEARNERS, MirrorAscent
from rocover.learning.protocol import Learner
from rocover.offline.integer import integer_optimum
from rocover.offline.linear import lp_optimum
from rocover.problems.protocol import Problem
from rocover.rationals import ZERO, Exact, exact, to_text

Engine: TypeAlias = Literal["fast", "reference"]

EST_MODES = ("opt", "lp", "doubling-lp", "doubling-opt")


@dataclass(frozen=True)
class Options:
    """The choices that the paper leaves open, as users name them."""

    learner: str | Learner = "omd"
    est: Exact = "opt"
    boxed: bool = False


def configure(problem: Problem, options: Options) -> Algorithm:
    """The algorithm that ``options`` name."""
    learner = learner_named(options.learner)
    boxed = options.boxed or not problem.repeatable
    return Algorithm(problem, learner, est_rule(problem, options.est), boxed)


def learner_named(learner: str | Learner) -> Learner:
    """The learner of that name, or the object itself, guarded if it is a user's."""
    if not isinstance(learner, str):
        return learner if isinstance(learner, MirrorAscent) else GuardedLearner(learner)
    if learner not in LEARNERS:
        raise InputError(f"unknown learner {learner!r}; choose {' or '.join(LEARNERS)}")
    return LEARNERS[learner]


def is_fast(engine: str) -> bool:
    """Whether ``engine`` names the fast engine."""
    if engine not in ("fast", "reference"):
        raise InputError(f"unknown engine {engine!r}; choose fast or reference")
    return engine == "fast"


def est_rule(problem: Problem, est: Exact) -> EstRule:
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
    return Doubling(min(problem.costs, default=ZERO), everyone, optimum)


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
