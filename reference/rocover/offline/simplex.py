"""The dual simplex method in rationals, for tiny programs."""

from fractions import Fraction

from rocover.errors import InputError
from rocover.problems.program import Program, Row
from rocover.rationals import ONE, ZERO, Vector

_CONSTANT = -1


def dual_simplex(program: Program) -> tuple[Vector, Vector]:
    """A primal and a dual optimum. Costs ≥ 0 make the slack basis dual feasible.

    The tableau maps each basic variable to an affine function of the others. Bland's rule picks
    the pivots, so the method ends and its answer is the same everywhere.
    """
    width = len(program.costs)
    caps = [Row({j: -ONE}, Fraction(-u)) for j, u in enumerate(program.upper) if u is not None]
    tableau = {
        width + k: {**row.coefficients, _CONSTANT: -row.bound}
        for k, row in enumerate([*program.rows, *caps])
    }
    objective = dict(enumerate(program.costs))
    while short := [basic for basic, row in tableau.items() if row.get(_CONSTANT, ZERO) < 0]:
        leaving = min(short)
        row = tableau.pop(leaving)
        ratios = [(objective.get(j, ZERO) / a, j) for j, a in row.items() if j >= 0 and a > 0]
        if not ratios:
            raise InputError("the offline program is infeasible")
        _, entering = min(ratios)
        pivot = row.pop(entering)
        solved = {j: -a / pivot for j, a in row.items()} | {leaving: 1 / pivot}
        for other in (*tableau.values(), objective):
            if factor := other.pop(entering, ZERO):
                for j, a in solved.items():
                    if value := other.pop(j, ZERO) + factor * a:
                        other[j] = value
        tableau[entering] = solved
    x = [tableau.get(j, {}).get(_CONSTANT, ZERO) for j in range(width)]
    return x, [objective.get(width + k, ZERO) for k in range(len(program.rows))]
