"""CSV: a row for each element, a column for each resource, a row of costs, a column of demands."""

import re
from collections.abc import Sequence
from fractions import Fraction

from rocover.errors import InputError
from rocover.formats.matrix import from_matrix
from rocover.formats.protocol import Format, Likeness, Loaded, Options
from rocover.formats.table import cells
from rocover.formats.table.frame import COST, DEMAND, RESOURCE, Frame, frame
from rocover.formats.text import FileError, Source, quote
from rocover.problems.native import ElementError
from rocover.problems.protocol import Names
from rocover.rationals import ONE

WEIGHTED = ("cip", "facility-location")

_FORBIDDEN = ("", "-", "inf", "infinity", "∞")
_COUNTS = re.compile(r"\s*+\d++\s++\d[\d\s]*+")
_ZERO = re.compile(r"0(?:[.,]0*)?(?:e.*)?|false|no")


class _Table:
    """A frame, turned if need be so that each row is an element or the costs."""

    def __init__(self, source: Source, options: Options) -> None:
        mark = cells.separator(source) or ","
        self.source, self.options = source, options
        self.frame = table = frame(source, list(cells.read_lines(source, mark)), options)
        self.turned = _rows_are_resources(source, table, options)
        self.values: Sequence[Sequence[str]] = table.values
        self.row_names, self.column_names = table.row_names, table.column_names
        self.width = len(table.values[0])
        if self.turned:
            self.values, self.width = list(zip(*table.values, strict=True)), len(table.values)
            self.row_names, self.column_names = table.column_names, table.row_names
        distinct = set[str]().union(*table.values)
        self.numbers = cells.numbers(distinct, mark, options.csv_decimal)

    def line(self, r: int, c: int) -> int:
        return self.frame.lines[c if self.turned else r]

    def error(self, r: int, c: int, cause: str, o=None) -> FileError:
        column = self.frame.columns[r if self.turned else c]
        return self.source.error(self.line(r, c), f"column {column}: {cause}", o)

    def number(self, r: int, c: int) -> Fraction:
        if not self.values[r][c]:
            raise self.error(r, c, "the cell is empty, but needs a number")
        try:
            return self.numbers[self.values[r][c]]
        except InputError as error:
            raise self.error(r, c, str(error), error) from None

    def labelled(self, names: list[str], label: re.Pattern[str], what: str) -> int | None:
        found = [k for k, name in enumerate(names) if label.fullmatch(name)]
        if len(found) > 1:
            both = " and ".join(quote(names[k]) for k in found[:2])
            raise self.source.error(self.frame.header_line, f"{both} both seem to hold the {what}")
        return found[0] if found else None

    def cost_row(self) -> int | None:
        if self.options.csv_costs and self.values:
            return {"first": 0, "last": len(self.values) - 1, "unit": None}[self.options.csv_costs]
        row = self.labelled(self.row_names, COST, "costs")
        if row is None and self.options.problem in WEIGHTED:
            cause = "nothing is named 'cost'; give --csv-costs first, last or unit"
            raise self.source.error(self.frame.header_line, cause)
        return row

    def entries(self, r: int, columns: list[int]) -> dict[int, Fraction]:
        problem, row, entries = self.options.problem, self.values[r], {}
        for i, c in enumerate(columns):
            if problem == "facility-location":
                if row[c].lower() not in _FORBIDDEN:
                    entries[i] = self.number(r, c)
            elif row[c] not in ("", "0") and (value := self.number(r, c)):
                if problem != "cip" and value != 1:
                    raise self.error(r, c, self._not_incidence(r, c))
                entries[i] = value
        return entries

    def check_blanks(self, rows: list[int], columns: list[int]) -> None:
        """An empty cell is a 0 only in a table that writes no zeros. Otherwise a value is lost."""
        if self.options.problem == "facility-location":
            return
        written = {self.values[r][c].lower() for r in rows for c in columns}
        if "" in written and any(map(_ZERO.fullmatch, written)):
            r, c = next((r, c) for r in rows for c in columns if not self.values[r][c])
            raise self.error(r, c, "the cell is empty, but other cells spell out 0; fill it in")

    def _not_incidence(self, r: int, c: int) -> str:
        flags = []
        if r in (0, len(self.values) - 1) and not any(map(COST.fullmatch, self.row_names)):
            flags.append(f"--csv-costs {'last' if r else 'first'} if these are the costs")
        if (r == 0 and not self.column_names) or (c == 0 and not self.row_names):
            flags.append("--csv-names if they are names")
        flags.append("--problem cip or facility-location if the entries are amounts")
        return f"{quote(self.values[r][c])} is neither 0 nor 1; give {', or '.join(flags)}"


def _rows_are_resources(source: Source, table: Frame, options: Options) -> bool:
    if options.csv_rows:
        return options.csv_rows == "resources"
    rows, columns = table.row_names, table.column_names
    upright = any(map(COST.fullmatch, rows)) or any(map(DEMAND.fullmatch, columns))
    turned = any(map(COST.fullmatch, columns)) or any(map(DEMAND.fullmatch, rows))
    if upright == turned and (turned or RESOURCE.fullmatch(table.corner)):
        cause = "each row may be an element or a resource; give --csv-rows elements or resources"
        raise source.error(table.header_line, cause)
    return turned


def _read(source: Source, options: Options) -> Loaded:
    table = _Table(source, options)
    cost_row = table.cost_row()
    demand_column = table.labelled(table.column_names, DEMAND, "demands")
    rows = [r for r in range(len(table.values)) if r != cost_row]
    columns = [c for c in range(table.width) if c != demand_column]
    costs = [ONE if cost_row is None else table.number(cost_row, c) for c in columns]
    demands = None if demand_column is None else [table.number(r, demand_column) for r in rows]
    table.check_blanks(rows, columns)
    entries = [table.entries(r, columns) for r in rows]
    names = Names(
        tuple(table.row_names[r] for r in rows) if table.row_names else (),
        tuple(table.column_names[c] for c in columns) if table.column_names else (),
    )
    if not rows or not columns:
        missing = "resources" if rows else "elements"
        raise source.error(source.last_line, f"the table has no {missing}; is it truncated?")
    with source.at(table.line(cost_row or 0, 0)):
        try:
            return Loaded(from_matrix(options.problem, entries, costs, demands, names))
        except ElementError as error:
            raise source.error(table.line(rows[error.element], 0), str(error)) from None


def _likeness(source: Source) -> Likeness:
    mark = cells.separator(source)
    if mark is None:
        return Likeness.NONE
    lines = [line for _, line in source.opening("#")]
    if mark.isspace():
        widths = {line.count(mark) for line in lines}
        regular = len(widths) == 1
    else:
        counts_first = bool(lines) and _COUNTS.fullmatch(lines[0])
        regular = not counts_first and 2 * sum(mark in line for line in lines) > len(lines)
    return Likeness.USUAL if regular else Likeness.POSSIBLE


FORMAT = Format("csv", _likeness, _read)
