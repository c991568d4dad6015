"""From the options that users give to a configured ``Algorithm``."""

from collections.abc import Callable, Sequence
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
from rocover.problems.protocol import Holdings, Problem, checked_problem
from rocover.rationals import ZERO, Exact, exact, shown, to_text
from rocover.values import flag

Engine: TypeAlias = Literal["fast", "reference"]
LearnerChoice: TypeAlias = LearnerName | Learner
EstMode: TypeAlias = Literal["opt", "lp", "doubling-lp", "doubling-opt"]
EstChoice: TypeAlias = EstMode | Exact
Optimum: TypeAlias = Callable[[frozenset[int], bool], Fraction]
"""The optimum for some elements: the integer one if the flag is true, and else the LP's."""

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


def configure(problem: Problem, options: Options, optimum: Optimum | None = None) -> Algorithm:
    """The algorithm that ``options`` name. ``optimum`` is for a caller who solves prefixes too."""
    checked_problem(problem)
    learner = learner_named(options.learner, options.eta)
    boxed = flag(options.boxed, "boxed") or not problem.repeatable
    return Algorithm(problem, learner, est_rule(problem, options.est, optimum), boxed)


def learner_named(learner: str | Learner, eta: Exact | None = None) -> Learner:
    """The learner of that name, or the object itself, guarded if it is a user's."""
    if isinstance(learner, str):
        return MirrorAscent(cast(LearnerName, learner), ETA if eta is None else eta)
    if isinstance(learner, type) or not callable(getattr(learner, "start", None)):
        raise InputError(
            f"the learner is {shown(learner)}; give omd, prod or an object with start(region)"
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
    if not isinstance(engine, str) or engine not in ("fast", "reference"):
        raise InputError(f"unknown engine {shown(engine)}; choose fast or reference")
    return engine == "fast"


def est_rule(problem: Problem, est: EstChoice, optimum: Optimum | None = None) -> EstRule:
    """The rule for a mode in ``EST_MODES``, or for a number."""
    if not isinstance(est, str) or est not in EST_MODES:
        given = _given_est(est)
        require_probabilities(problem, given, problem.initial())
        return FixedEst(given)
    everyone, integral = frozenset(range(problem.size)), est in ("opt", "doubling-opt")

    @cache
    def solved(elements: frozenset[int]) -> Fraction:
        if optimum:
            return optimum(elements, integral)
        return optimum_of(problem, sorted(elements), integral=integral)

    if est in ("opt", "lp"):
        return FixedEst(solved(everyone))
    return Doubling(min(problem.costs, default=ZERO), everyone, solved, integral)


def optimum_of(problem: Problem, elements: Sequence[int], *, integral: bool) -> Fraction:
    """The integer optimum for ``elements``, or the LP's. One that is not established is refused."""
    if integral:
        return integer_optimum(problem, elements)
    return lp_optimum(problem.program(elements)).value


def require_probabilities(problem: Problem, est: Fraction, nothing: Holdings) -> None:
    """Refuse an Est below the κ that some element has when ``nothing`` has been bought."""
    for element in range(problem.size):
        if est < (kappa := problem.augmentation_cost(element, nothing)):
            raise InputError(
                f"Est = {to_text(est)} is below κ = {to_text(kappa)} of "
                f"{problem.names.element(element)}, so q = κ·p/Est would be no probability; "
                "give a larger Est, or a mode such as doubling-lp"
            )


def _given_est(given: object) -> Fraction:
    if isinstance(given, str) and not any(map(str.isdigit, given)):
        modes = ", ".join(EST_MODES)
        raise InputError(f"unknown Est {shown(given)}; give a number or one of {modes}")
    return exact(given, "Est")
