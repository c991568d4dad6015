"""The offline problem as data: minimise ⟨c,x⟩ subject to rows ⟨a,x⟩ ≥ b and x ≥ 0."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from rocover.rationals import Sparse, Vector


@dataclass(frozen=True)
class Row:
    """The constraint ⟨coefficients, x⟩ ≥ bound."""

    coefficients: Sparse
    bound: Fraction


@dataclass(frozen=True)
class Program:
    """A linear program with costs ≥ 0. The resources' variables come first and are the integers.

    ``upper`` has each variable's upper bound, or ``None``. ``serves`` names, for each variable
    after the resources, the element whose service it pays for.
    """

    costs: Vector
    rows: Sequence[Row]
    upper: Sequence[int | None]
    serves: Sequence[int] = ()
