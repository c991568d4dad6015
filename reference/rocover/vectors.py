"""The two things that a step does with the weights p.

They dispatch on the vector's type, so that a learner may keep p in a form that makes them cheap.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import singledispatch

from rocover.rationals import Vector, total


@singledispatch
def scaled(p: Vector, factor: Fraction) -> Vector:
    """factor·p."""
    return tuple(factor * weight for weight in p)


@singledispatch
def weighted_sum(p: Vector, terms: Iterable[tuple[int, Fraction]]) -> Fraction:
    """Σ a·p_i over the ``terms`` (i, a)."""
    return total(a * p[i] for i, a in terms)
