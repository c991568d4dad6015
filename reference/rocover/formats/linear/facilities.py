"""Facility location from its usual programs.

Each client has a row Σ_i x_ei ≥ 1. Each connection is tied to its facility by y_i − x_ei ≥ 0, or
all of a facility's by one row M·y_i − Σ_e x_ei ≥ 0, where M is too large to be a capacity.
"""

from fractions import Fraction

from rocover.formats import limits
from rocover.formats.linear.model import Constraint, LinearModel
from rocover.formats.linear.notes import Notes
from rocover.formats.text import FileError, Source, quote
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.protocol import Names
from rocover.rationals import to_text, total


def is_link(row: Constraint) -> bool:
    """Whether a ≥ row lets some columns be positive only if one other column is."""
    if row.bound != 0 or row.sense != ">=" or len(row.terms) < 2:
        return False
    return sum(a.numerator > 0 for a in row.terms.values()) == 1


def facility_location(source: Source, model: LinearModel, notes: Notes) -> FacilityLocation:
    """The instance, if ``model`` is that program and nothing more. No row of it is a ≤ row."""

    def refuse(line: int, what: str, name: str, cause: str) -> FileError:
        return source.error(line, f"as facility location, {what} {quote(name)} {cause}")

    clients: list[Constraint] = []
    links: list[tuple[Constraint, int, int]] = []
    for row in model.rows:
        if row.bound > 0 and not row.terms:
            raise refuse(row.line, "row", row.name, "cannot be satisfied: nothing serves it")
        if row.bound > 0 and all(a == row.bound for a in row.distinct()):
            clients.append(row)
        elif is_link(row):
            y = next(i for i, a in row.terms.items() if a.numerator > 0)
            if (short := -total(row.terms.values())) > 0:
                most, load = to_text(row.terms[y]), to_text(row.terms[y] + short)
                cause = f"is a capacity of {most} for a load of up to {load}; there can be none"
                raise refuse(row.line, "row", row.name, cause)
            links += [(row, y, x) for x in row.terms if x != y]
        else:
            raise refuse(row.line, "row", row.name, "is neither Σ x ≥ 1 nor y − x ≥ 0")

    connections = {x for row in clients for x in row.terms}
    facilities = [i for i in range(len(model.columns)) if i not in connections]
    for i, column in enumerate(model.columns):
        if column.lower != 0 or (column.upper is not None and column.upper < 1):
            cause = "must range from 0 to at least 1"
            raise refuse(column.bound_line or column.line, "column", column.name, cause)
        if i not in connections and not column.integer:
            raise refuse(column.line, "column", column.name, "opens a facility but is continuous")

    position = {y: i for i, y in enumerate(facilities)}
    facility_of: dict[int, int] = {}
    for row, y, x in links:
        if (
            y in connections
            or x not in connections
            or facility_of.get(x, position[y]) != position[y]
        ):
            raise refuse(row.line, "row", row.name, "must tie one connection to its one facility")
        facility_of[x] = position[y]

    limits.check_entries(len(clients) * len(facilities), f"{source.name}: the distance matrix")
    distances: list[list[Fraction | None]] = [[None] * len(facilities) for _ in clients]
    for row, near in zip(clients, distances, strict=True):
        for x in row.terms:
            column = model.columns[x]
            if x not in facility_of or near[facility_of[x]] is not None:
                cause = f"holds {quote(column.name)}, which is not its one connection to a facility"
                raise refuse(row.line, "row", row.name, cause)
            near[facility_of.pop(x)] = column.cost
    names = Names(
        notes.true_names("row", [row.name for row in clients]),
        notes.true_names("column", [model.columns[y].name for y in facilities]),
    )
    return FacilityLocation([model.columns[y].cost for y in facilities], distances, names=names)
