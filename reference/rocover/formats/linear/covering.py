"""Which covering problem a model is, or the row or column that makes it none."""

import math
from dataclasses import dataclass
from fractions import Fraction

from rocover.formats.linear.facilities import facility_location
from rocover.formats.linear.model import Column, Constraint, Model
from rocover.formats.linear.notes import read_notes
from rocover.formats.protocol import Options
from rocover.formats.text import FileError, Source, quote
from rocover.problems import Instance
from rocover.problems.cip import CoveringProgram
from rocover.problems.multicover import Multicover
from rocover.problems.native import ElementError
from rocover.problems.protocol import Names
from rocover.problems.set_cover import SetCover
from rocover.rationals import ONE, to_text


@dataclass(frozen=True)
class _Row:
    """A row ⟨a,x⟩ ≥ b with a > 0."""

    stated: Constraint
    demand: int | None
    """How many of its 0/1 variables it needs, if it does no more than count them."""


def to_instance(source: Source, model: Model, options: Options) -> Instance:
    """The instance that ``model`` states."""
    notes = read_notes(source)
    _drop_pyomo_constant(model)
    for column in model.columns:
        column.cost = notes.cost(column.name, column.cost)
        if column.cost.numerator < 0:
            cause = f"has the negative cost {to_text(column.cost)}"
            raise source.error(column.line, f"column {quote(column.name)} {cause}")
    for row in model.rows:
        _normalise(row)
    if not model.rows_are_named:
        notes.unnamed.add("row")
    if (options.problem or notes.problem) == "facility-location":
        return facility_location(source, model, notes)

    rows = [_covering_row(source, model, row) for row in model.rows]
    for column in model.columns:
        _check_column(source, column)
    names = Names(
        notes.true_names("row", [row.name for row in model.rows]),
        notes.true_names("column", [column.name for column in model.columns]),
    )
    binary = all(column.upper == 1 for column in model.columns)
    fits = {
        "set-cover": all(row.demand == 1 for row in rows),
        "multicover": binary
        and all(row.demand is not None for row in rows)
        and all(column.cost == 1 for column in model.columns),
    }
    choices = (options.problem, notes.problem, *(fits if binary else ()), "cip")
    kind = next(kind for kind in choices if kind and fits.get(kind, True))
    costs = [column.cost for column in model.columns]
    supports = [row.terms for row in model.rows]
    try:
        if kind == "set-cover":
            return SetCover(costs, supports, names=names)
        if kind == "multicover":
            return Multicover(len(costs), supports, [r.demand or 0 for r in rows], names=names)
        return CoveringProgram(costs, [_scaled(source, model, row) for row in rows], names=names)
    except ElementError as error:
        raise source.error(model.rows[error.element].line, str(error)) from None


def _drop_pyomo_constant(model: Model) -> None:
    """Older Pyomo ends every program with a variable that is fixed to 1, used or not."""
    last = len(model.columns) - 1
    if last < 0 or model.columns[last].name != "ONE_VAR_CONSTANT" or model.columns[last].cost:
        return
    rows = [(row.terms, row.sense, row.bound) for row in model.rows if last in row.terms]
    if rows == [({last: ONE}, "=", ONE)]:
        model.rows = [row for row in model.rows if last not in row.terms]
        model.columns.pop()


def _normalise(row: Constraint) -> None:
    """Drop zero entries, and negate a ≤ row."""
    if row.sense == "<=":
        row.sense, row.bound = ">=", -row.bound
        negated = {id(a): -a for a in _distinct(row)}
        row.terms = {i: negated[id(a)] for i, a in row.terms.items()}
    if not all(_distinct(row)):
        row.terms = {i: a for i, a in row.terms.items() if a}


def _distinct(row: Constraint) -> list[Fraction]:
    """The row's entries, with few repeats: readers share one object among equal spellings."""
    return list({id(a): a for a in row.terms.values()}.values())


def _covering_row(source: Source, model: Model, row: Constraint) -> _Row:
    if row.sense == "=":
        raise _refusal(source, row, "is an equality; a covering row is ≥")
    entries = _distinct(row)
    if row.bound > 0 and not entries:
        raise _refusal(source, row, "cannot be satisfied: it has no entries")
    least = min(entries, default=1)
    if least < 0:
        name = next(model.columns[i].name for i, a in row.terms.items() if a < 0)
        cause = f"has, as a ≥ row, a negative entry in column {quote(name)}"
        raise _refusal(source, row, f"{cause}; a covering row has none")
    if row.bound <= least:
        return _Row(row, int(row.bound > 0))
    demand = row.bound / least
    counts = demand.denominator == 1 and least == max(entries) and demand < 2**63
    return _Row(row, demand.numerator if counts else None)


def _check_column(source: Source, column: Column) -> None:
    line = column.bound_line or column.line
    if not column.integer:
        line, cause = column.line, "is continuous; declare it binary or integer"
    elif column.lower is None or not -1 < column.lower <= 0:
        lower = "-inf" if column.lower is None else to_text(column.lower)
        cause = f"has the lower bound {lower}; it must be 0"
    elif column.upper is not None and column.upper < 1:
        cause = f"has the upper bound {to_text(column.upper)}, which binds"
    else:
        if column.upper is not None and column.upper.denominator != 1:
            column.upper = Fraction(math.floor(column.upper))
        return
    raise source.error(line, f"column {quote(column.name)} {cause}")


def _scaled(source: Source, model: Model, row: _Row) -> dict[int, Fraction]:
    """The row of a CIP. A bound does not bind if that many copies cover the row on their own."""
    stated = row.stated
    if stated.bound <= 0:
        cause = f"has the right side {to_text(stated.bound)} as a ≥ row, so it asks for nothing"
        raise _refusal(source, stated, f"{cause}; give it a positive one or delete it")
    scaled = {id(a): a / stated.bound for a in _distinct(stated)}
    for i, a in stated.terms.items():
        column = model.columns[i]
        if column.upper is not None and column.upper * scaled[id(a)] < 1:
            default = "" if column.bound_line else " (a MARKER column's default; PL lifts it)"
            raise _refusal(
                source,
                stated,
                f"makes the upper bound {to_text(column.upper)} of column {quote(column.name)} "
                f"bind{default}. A CIP has no bounds; multicover needs binary variables, "
                "unit costs, 0/1 rows and whole right sides",
            )
    return {i: scaled[id(a)] for i, a in stated.terms.items()}


def _refusal(source: Source, row: Constraint, cause: str) -> FileError:
    return source.error(row.line, f"row {quote(row.name)} {cause}")
