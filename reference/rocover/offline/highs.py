"""Proposals from HiGHS, which works in floats. Nothing here is trusted."""

import itertools
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from rocover.offline.elimination import solve_equations
from rocover.problems.program import Program
from rocover.rationals import ZERO, Vector, total

_HUGE = 10**15


@dataclass(frozen=True)
class IntegerProposal:
    """Copies of each resource, and whether HiGHS believes them optimal."""

    copies: tuple[int, ...]
    optimal: bool


def propose_vertex(program: Program) -> tuple[Vector, Vector] | None:
    """The exact primal and dual points of the basis that HiGHS finds optimal."""
    solver = load_model(program, integers=0)
    solver.run()
    return vertex_of(program, solver)


def vertex_of(program: Program, solver: Any) -> tuple[Vector, Vector] | None:
    """The exact primal and dual points of the solver's present basis."""
    from highspy import HighsBasisStatus as Status

    basis = solver.getBasis()
    columns, rows = list(basis.col_status), list(basis.row_status)
    if not basis.valid or (len(columns), len(rows)) != (len(program.costs), len(program.rows)):
        return None
    basic = {j for j, status in enumerate(columns) if status == Status.kBasic}
    x = {
        j: Fraction(upper)
        for j, upper in enumerate(program.upper)
        if upper and columns[j] == Status.kUpper
    }
    tight = {k: program.rows[k] for k, status in enumerate(rows) if status != Status.kBasic}
    by_row = {
        k: {j: a for j, a in row.coefficients.items() if j in basic} for k, row in tight.items()
    }
    by_column: dict[int, dict[int, Fraction]] = {j: {} for j in basic}
    for k, entries in by_row.items():
        for j, a in entries.items():
            by_column[j][k] = a
    x |= solve_equations(
        (by_row[k], row.bound - total(a * x[j] for j, a in row.coefficients.items() if j in x))
        for k, row in tight.items()
    )
    y = solve_equations((entries, program.costs[j]) for j, entries in by_column.items())
    return [x.get(j, ZERO) for j in range(len(columns))], [y.get(k, ZERO) for k in range(len(rows))]


def propose_integers(program: Program, resources: int, seconds: float) -> IntegerProposal | None:
    """The best integer solution that HiGHS finds in ``seconds``."""
    from highspy import HighsModelStatus

    solver = load_model(program, integers=resources)
    solver.setOptionValue("time_limit", float(seconds))
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("mip_abs_gap", 0.0)
    solver.run()
    solution = solver.getSolution()
    if not solution.value_valid:
        return None
    copies = tuple(max(0, round(value)) for value in solution.col_value[:resources])
    return IntegerProposal(copies, solver.getModelStatus() == HighsModelStatus.kOptimal)


def load_model(program: Program, integers: int) -> Any:
    """A quiet solver that holds ``program``, with its first ``integers`` variables integral."""
    import highspy

    model: Any = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(program.costs), len(program.rows)
    largest = max(program.costs, default=ZERO)
    unit = 1 if not largest or 1 <= largest <= 10**9 else largest / 1000
    model.col_cost_ = [float(cost / unit) for cost in program.costs]
    model.col_lower_ = [0.0] * len(program.costs)
    model.col_upper_ = [highspy.kHighsInf if u is None else _float(u) for u in program.upper]
    model.row_lower_ = [_float(row.bound) for row in program.rows]
    model.row_upper_ = [highspy.kHighsInf] * len(program.rows)
    entries = [row.coefficients for row in program.rows]
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = [0, *itertools.accumulate(map(len, entries))]
    model.a_matrix_.index_ = [j for row in entries for j in row]
    model.a_matrix_.value_ = [_float(a) for row in entries for a in row.values()]
    if integers:
        kinds = [highspy.HighsVarType.kInteger] * integers
        model.integrality_ = kinds + [highspy.HighsVarType.kContinuous] * len(program.serves)
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.passModel(model)
    return solver


def _float(value: Fraction | int) -> float:
    try:
        return value.numerator / value.denominator
    except OverflowError:
        return _HUGE if value > 0 else -_HUGE
