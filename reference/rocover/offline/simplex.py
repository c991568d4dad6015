"""The dual simplex method in rationals, for tiny programs."""

from fractions import Fraction

from gmpy2 import mpq

from rocover.errors import InputError
from rocover.offline import clock
from rocover.offline.gmp import to_fraction
from rocover.problems.program import Program
from rocover.rationals import ONE, ZERO, Vector

_CONSTANT = -1


def dual_simplex(program: Program) -> tuple[Vector, Vector]:
    """A primal and a dual optimum. Costs ≥ 0 make the slack basis dual feasible.

    The tableau maps each basic variable to an affine function of the others. Bland's rule picks
    the pivots, so the method ends and its answer is the same everywhere.
    """
    width = len(program.costs)
    rows = [{**row.coefficients, _CONSTANT: -row.bound} for row in program.rows]
    rows += [
        {j: -ONE, _CONSTANT: Fraction(u)} for j, u in enumerate(program.upper) if u is not None
    ]
    tableau = {width + k: {j: mpq(a) for j, a in row.items()} for k, row in enumerate(rows)}
    objective = dict(enumerate(map(mpq, program.costs)))
    while short := [basic for basic, row in tableau.items() if row.get(_CONSTANT, 0) < 0]:
        clock.check()
        leaving = min(short)
        row = tableau.pop(leaving)
        ratios = [(objective.get(j, 0) / a, j) for j, a in row.items() if j >= 0 and a > 0]
        if not ratios:
            raise InputError("the offline program is infeasible")
        _, entering = min(ratios)
        pivot = row.pop(entering)
        solved = {j: -a / pivot for j, a in row.items()} | {leaving: 1 / pivot}
        for other in (*tableau.values(), objective):
            if factor := other.pop(entering, 0):
                for j, a in solved.items():
                    if value := other.pop(j, 0) + factor * a:
                        other[j] = value
        tableau[entering] = solved
    x = [tableau.get(j, {}).get(_CONSTANT) for j in range(width)]
    y = [objective.get(width + k) for k in range(len(program.rows))]
    return [to_fraction(v) if v else ZERO for v in x], [to_fraction(v) if v else ZERO for v in y]
