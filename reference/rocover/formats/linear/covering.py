"""Which covering problem a model is, or the row or column that makes it none."""

import math
from fractions import Fraction

from rocover.formats import floats
from rocover.formats.linear import trimming
from rocover.formats.linear.facilities import facility_location, is_link
from rocover.formats.linear.model import Column, Constraint, LinearModel
from rocover.formats.linear.notes import Notes
from rocover.formats.protocol import Loaded, ReadingFlags
from rocover.formats.text import FileError, Source, listing, quote
from rocover.problems import PROBLEMS, Instance
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.multicover import Multicover
from rocover.problems.protocol import Names
from rocover.problems.schema import ElementError
from rocover.problems.set_cover import SetCover
from rocover.rationals import to_text

_ADVICE = "for {}, multiply its row by the denominator, or give the fraction in CSV or JSON"


def to_instance(source: Source, model: LinearModel, notes: Notes, options: ReadingFlags) -> Loaded:
    """The instance that ``model`` states."""
    trimming.drop_pyomo_constant(model)
    for row in model.rows:
        trimming.normalise(row)
    left_out = {"columns that are fixed to 0": trimming.drop_fixed_columns(source, model)}
    for column in model.columns:
        column.cost = notes.cost(column.name, column.cost)
        if column.cost.numerator < 0:
            cause = f"has the negative cost {to_text(column.cost)}"
            raise source.error(column.line, f"column {quote(column.name)} {cause}")
    if not model.rows_are_named:
        notes.unnamed.add("row")

    asked = [PROBLEMS[name] for name in (options.problem, notes.problem) if name]
    sites = asked[0] is FacilityLocation if asked else any(map(is_link, model.rows))
    problem = FacilityLocation if sites else _problem(source, model, asked)
    # Multicover can state a demand of 0, so only the other problems lose such a row.
    if problem is not Multicover:
        idle = trimming.drop_idle_rows(model)
        left_out["rows that ask for nothing"] = [] if sites else idle
    instance = (
        facility_location(source, model, notes)
        if sites
        else _covering(source, model, notes, problem)
    )
    warnings = tuple(
        f"{source.name}: {what} are left out: {listing(names)}"
        for what, names in left_out.items()
        if names
    )
    if not notes.problem:
        warnings += floats.rounded(source, model.numbers, _ADVICE, delicate=instance.repeatable)
    return Loaded(instance, warnings)


def _problem(source: Source, model: LinearModel, asked: list[type[Instance]]) -> type[Instance]:
    """The first problem that the program fits, of those ``asked`` for and then of the rest."""
    demands = {_demand(source, model, row) for row in model.rows}
    for column in model.columns:
        _check_column(source, column)
    binary = all(column.upper == 1 for column in model.columns)
    unit = all(column.cost == 1 for column in model.columns)
    fits: dict[type[Instance], bool] = {
        SetCover: demands <= {0, 1},
        Multicover: binary and unit and None not in demands,
        CoveringProgram: True,
    }
    counting = [Multicover, SetCover] if 0 in demands else [SetCover, Multicover]
    return next(p for p in (*asked, *(counting if binary else ()), CoveringProgram) if fits.get(p))


def _covering(
    source: Source, model: LinearModel, notes: Notes, problem: type[Instance]
) -> Instance:
    names = Names(
        notes.true_names("row", [row.name for row in model.rows]),
        notes.true_names("column", [column.name for column in model.columns]),
    )
    costs = [column.cost for column in model.columns]
    try:
        if problem is CoveringProgram:
            rows = [_scaled(source, model, row) for row in model.rows]
            return CoveringProgram(costs, rows, names=names)
        supports = [list(row.terms) for row in model.rows]
        if problem is SetCover:
            return SetCover(costs, supports, names=names)
        demands = [_demand(source, model, row) or 0 for row in model.rows]
        return Multicover(len(costs), supports, demands, names=names)
    except ElementError as error:
        raise source.error(model.rows[error.element].line, str(error)) from None


def _demand(source: Source, model: LinearModel, row: Constraint) -> int | None:
    """How many 0/1 variables a covering row needs, if it does no more than count them."""
    if row.sense == "=":
        raise _refusal(source, row, "is an equality; a covering row is ≥")
    entries = row.distinct()
    if row.bound > 0 and not entries:
        raise _refusal(source, row, "cannot be satisfied: nothing covers it")
    least = min(entries, default=1)
    if least < 0:
        name = next(model.columns[i].name for i, a in row.terms.items() if a < 0)
        cause = f"has, as a ≥ row, a negative entry in column {quote(name)}"
        raise _refusal(source, row, f"{cause}; a covering row has none")
    if row.bound <= least:
        return int(row.bound > 0)
    demand = row.bound / least
    counts = demand.denominator == 1 and least == max(entries) and demand < 2**63
    return demand.numerator if counts else None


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


def _scaled(source: Source, model: LinearModel, stated: Constraint) -> dict[int, Fraction]:
    """The row of a CIP. A bound does not bind if that many copies cover the row on their own."""
    scaled = {id(a): a / stated.bound for a in stated.distinct()}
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
