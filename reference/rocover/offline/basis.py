"""A basis of a program, and the exact primal and dual points that it stands for."""

from dataclasses import dataclass
from fractions import Fraction

from rocover.offline.elimination import solve_equations
from rocover.offline.gmp import to_fraction
from rocover.problems.program import Program
from rocover.rationals import ZERO, Vector, total


@dataclass(frozen=True)
class Basis:
    """The ``basic`` variables solve the ``tight`` rows. The rest are 0, or ``at_upper``.

    The default is the slack basis, whose point is 0.
    """

    basic: frozenset[int] = frozenset()
    tight: frozenset[int] = frozenset()
    at_upper: frozenset[int] = frozenset()


def vertex(program: Program, basis: Basis) -> tuple[Vector, Vector]:
    """The point and the row multipliers of ``basis``. Neither need be feasible."""
    x = {j: Fraction(program.upper[j] or 0) for j in basis.at_upper}
    by_row = []
    by_column: dict[int, dict[int, Fraction]] = {j: {} for j in sorted(basis.basic)}
    for k in sorted(basis.tight):
        row = program.rows[k]
        entries = {j: a for j, a in row.coefficients.items() if j in by_column}
        fixed = total(a * x[j] for j, a in row.coefficients.items() if j in x)
        by_row.append((entries, row.bound - fixed))
        for j, a in entries.items():
            by_column[j][k] = a
    x |= {j: to_fraction(value) for j, value in solve_equations(by_row).items()}
    y = solve_equations((entries, program.costs[j]) for j, entries in by_column.items())
    return (
        [x.get(j, ZERO) for j in range(len(program.costs))],
        [to_fraction(y[k]) if k in y else ZERO for k in range(len(program.rows))],
    )
