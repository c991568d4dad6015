"""The same exact replay sooner, on a wide instance, with parts of the fast engine."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from rocover import Instance
from rocover.algorithm import Algorithm
from rocover.learning.mirror import MirrorAscent

Screen: TypeAlias = Callable[[Fraction, int], bool]
"""Told each arriving element in turn, says whether the prefix's optimum is at most a bound."""

WIDE = 1000
"""With at most this many resources the reference is quick enough, and NumPy stays unloaded."""


def accelerated(algorithm: Algorithm, est: str) -> tuple[Algorithm, Screen | None]:
    """``algorithm``, and for a doubling mode a screen that serves one replay."""
    problem, learner = algorithm.problem, algorithm.learner
    wide = len(problem.costs) > WIDE
    if not (wide and isinstance(problem, Instance) and isinstance(learner, MirrorAscent)):
        return algorithm, None

    from rocover.fast.run.doubling import LazyDoubling
    from rocover.fast.run.mirror import ScaledAscent

    algorithm = replace(algorithm, learner=ScaledAscent(learner, problem.costs))
    if not est.startswith("doubling"):
        return algorithm, None
    lazy = LazyDoubling(problem, integral=est == "doubling-opt")
    return algorithm, lambda bound, element: lazy.admit(bound, element) == bound
