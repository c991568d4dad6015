"""The sections of an MPS file, one line of fields at a time."""

import re
from collections.abc import Callable
from fractions import Fraction

from rocover.errors import InputError
from rocover.formats.linear.model import ONLY_MINIMISE, Column, Constraint, LinearModel, bound
from rocover.formats.numbers import Parsed
from rocover.formats.text import quote
from rocover.rationals import ONE, ZERO

_SENSES = {"G": ">=", "L": "<=", "E": "=", "N": "free"}
_DOLLAR = re.compile(r"(?<!\S)\$\S*+")
_BOUNDS_WITH_VALUE = ("UP", "LO", "FX", "LI", "UI")
_BOUNDS_WITHOUT = ("BV", "PL", "MI", "FR")


class MpsReader:
    """``sections[name](line, fields)`` adds one line to ``model``."""

    def __init__(self, numbers: Parsed[Fraction]) -> None:
        self.model = LinearModel(numbers=numbers)
        self.sections: dict[str, Callable[[int, list[str]], None]] = {
            "OBJSENSE": self._sense,
            "OBJNAME": self._objective_name,
            "ROWS": self._row,
            "COLUMNS": self._column,
            "RHS": self._right_side,
            "RANGES": self._range,
            "BOUNDS": self._bound,
        }
        self._rows: dict[str, Constraint] = {}
        self._columns: dict[str, Column] = {}
        self._objective: str | None = None
        self._in_marker = False
        self._have_right_side: set[str] = set()
        self._vectors: dict[str, str] = {}
        self._numbers = numbers
        self._bounds = Parsed(bound)
        self._index = -1

    def finish(self) -> LinearModel:
        """The model. As in CPLEX, Gurobi and HiGHS, a MARKER column with no bounds is binary."""
        if self._objective is not None:
            for i, cost in self._known_row(self._objective).terms.items():
                self.model.columns[i].cost = cost
        for column in self.model.columns:
            if column.integer and not column.bound_line:
                column.upper = ONE
        return self.model

    def without_comment(self, line: str, *, in_rows: bool) -> str:
        """A word that starts with ``$`` starts a comment, unless it is a name."""
        for word in _DOLLAR.finditer(line):
            before = line[: word.start()].split()
            declares = not before or (in_rows and len(before) == 1 and before[0].upper() in _SENSES)
            known = word[0] in self._rows or word[0] in self._columns
            if word[0] == "$" or not (known or declares):
                return line[: word.start()]
        return line

    def _sense(self, line: int, fields: list[str]) -> None:
        if fields[0].upper().startswith("MAX"):
            raise InputError(ONLY_MINIMISE)
        if not fields[0].upper().startswith("MIN") or len(fields) > 1:
            raise InputError(f"expected MIN or MAX, but found {quote(' '.join(fields))}")

    def _objective_name(self, line: int, fields: list[str]) -> None:
        self._objective = fields[0]

    def _row(self, line: int, fields: list[str]) -> None:
        if len(fields) != 2 or fields[0].upper() not in _SENSES:
            raise InputError(
                f"expected N, G, L or E and a name, but found {quote(' '.join(fields))}"
            )
        row = Constraint(fields[1], line, _SENSES[fields[0].upper()])
        if self._rows.setdefault(row.name, row) is not row:
            raise InputError(f"row {quote(row.name)} is declared twice")
        if row.sense != "free":
            self.model.rows.append(row)
        if row.sense == "free" and self._objective is None:
            self._objective = row.name
        elif row.sense != "free" and row.name == self._objective:
            raise InputError(f"the objective {quote(row.name)} must be an N row")

    def _column(self, line: int, fields: list[str]) -> None:
        if len(fields) == 3 and fields[1] not in self._rows and "MARKER" in fields[1].upper():
            marker = fields[2].strip("'\"").upper()
            if marker not in ("INTORG", "INTEND"):
                raise InputError(f"the marker {quote(marker)} is neither INTORG nor INTEND")
            self._in_marker = marker == "INTORG"
            return
        if len(fields) not in (3, 5):
            raise InputError("expected a column and then one or two pairs of a row and a value")
        name, columns = fields[0], self.model.columns
        if not columns or columns[-1].name != name:
            if name in self._columns:
                raise InputError(f"column {quote(name)} is declared twice")
            self._columns[name] = Column(name, line, integer=self._in_marker)
            self._index = len(columns)
            columns.append(self._columns[name])
        for k in range(1, len(fields), 2):
            terms = self._known_row(fields[k]).terms
            if self._index in terms:
                raise InputError(f"column {quote(name)} has two entries in row {quote(fields[k])}")
            terms[self._index] = self._numbers[fields[k + 1]]

    def _right_side(self, line: int, fields: list[str]) -> None:
        if len(fields) not in (2, 3, 4, 5):
            raise InputError("expected one or two pairs of a row and its right side")
        self._one_vector("right sides", fields.pop(0) if len(fields) % 2 else "")
        for name, word in zip(fields[::2], fields[1::2], strict=True):
            if name in self._have_right_side:
                raise InputError(f"row {quote(name)} has two right sides")
            self._have_right_side.add(name)
            self._known_row(name).bound = self._numbers[word]
            if name == self._objective and self._numbers[word]:
                raise InputError(f"the objective {quote(name)} has a constant term")

    def _range(self, line: int, fields: list[str]) -> None:
        name = fields[len(fields) % 2 if len(fields) > 1 else 0]
        raise InputError(f"row {quote(name)} has a range; a covering row has only a lower bound")

    def _bound(self, line: int, fields: list[str]) -> None:
        kind, *rest = fields
        kind = kind.upper()
        if kind not in _BOUNDS_WITH_VALUE + _BOUNDS_WITHOUT:
            raise InputError(f"a covering problem has no bound like {quote(' '.join(fields))}")
        # The name of the bound vector may be missing, and BV may have a value that means nothing.
        if kind in _BOUNDS_WITH_VALUE:
            named = len(rest) != 2
        else:
            named = len(rest) > 2 or (
                len(rest) == 2 and (rest[1] in self._columns or rest[0] not in self._columns)
            )
        vector = rest.pop(0) if named and rest else ""
        if not (kind in _BOUNDS_WITH_VALUE) < len(rest) <= 2:
            raise InputError(f"expected {kind}, the name of the bounds, a column and a value")
        if (column := self._columns.get(rest[0])) is None:
            raise InputError(f"column {quote(rest[0])} is not in COLUMNS")
        self._one_vector("bounds", vector)
        value = self._bounds[rest[1]] if kind in _BOUNDS_WITH_VALUE else None
        if value is None and kind in ("UP", "UI") and rest[1].startswith("-"):
            raise InputError(f"column {quote(column.name)} has the upper bound -inf")
        column.bound_line = line
        column.integer |= kind in ("BV", "LI", "UI")
        if kind in ("LO", "LI", "FX", "MI", "FR"):
            column.lower = value
        if kind in ("UP", "UI", "FX", "PL", "FR"):
            column.upper = value
        if kind == "BV":
            column.lower, column.upper = ZERO, ONE

    def _known_row(self, name: str) -> Constraint:
        if (row := self._rows.get(name)) is None:
            raise InputError(f"row {quote(name)} is not in ROWS")
        return row

    def _one_vector(self, what: str, name: str) -> None:
        if name and self._vectors.setdefault(what, name) != name:
            raise InputError(f"{quote(name)} is a second set of {what}; keep only one")
