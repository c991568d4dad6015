"""The exact optimum of the LP relaxation."""

from rocover.offline.certificate import Certificate, certify
from rocover.offline.highs import propose_vertex
from rocover.offline.simplex import dual_simplex
from rocover.problems.program import Program

TINY = 100
"""Up to this many non-zeros, the exact simplex method is quicker than a call to HiGHS."""


def nonzeros(program: Program) -> int:
    """The size of the constraint matrix."""
    return sum(len(row.coefficients) for row in program.rows)


def lp_optimum(program: Program) -> Certificate:
    """A certified optimum. HiGHS proposes; if the checker rejects that, exact pivoting does."""
    proposal = propose_vertex(program) if nonzeros(program) > TINY else None
    certificate = proposal and certify(program, *proposal)
    certificate = certificate or certify(program, *dual_simplex(program))
    if certificate is None:
        raise ArithmeticError("the exact simplex method gave a pair that is not optimal")
    return certificate
