"""The exact optimum of the LP relaxation."""

from rocover.offline import clock
from rocover.offline.basis import Basis, vertex
from rocover.offline.certificate import Certificate, certify
from rocover.offline.highs import Model
from rocover.offline.pivoting import optimal_basis
from rocover.offline.simplex import dual_simplex
from rocover.problems.program import Program
from rocover.rationals import Vector

TINY = 100
"""Up to this many non-zeros, the exact simplex method is quicker than a call to HiGHS."""


def nonzeros(program: Program) -> int:
    """The size of the constraint matrix."""
    return sum(len(row.coefficients) for row in program.rows)


def lp_optimum(program: Program) -> Certificate:
    """A certified optimum."""
    if nonzeros(program) <= TINY:
        return _certified(program, *dual_simplex(program))
    model = Model(program)
    model.solve()
    clock.check()
    return optimum_from(program, model.basis())


def optimum_from(program: Program, basis: Basis) -> Certificate:
    """The optimum at ``basis``; if the checker rejects that, where exact pivoting leads from it."""
    return certify(program, *vertex(program, basis)) or _certified(
        program, *vertex(program, optimal_basis(program, basis))
    )


def _certified(program: Program, x: Vector, y: Vector) -> Certificate:
    certificate = certify(program, x, y)
    if certificate is None:
        raise ArithmeticError("the exact simplex method gave a pair that is not optimal")
    return certificate
