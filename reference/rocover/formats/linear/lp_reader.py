"""The grammar of a CPLEX LP file."""

from fractions import Fraction

from rocover.errors import InputError
from rocover.formats.linear.lp_tokens import SECTION, SECTIONS, Tokens
from rocover.formats.linear.model import Column, Constraint, LinearModel, bound, check_end
from rocover.formats.numbers import Parsed
from rocover.formats.text import FileError, Source, quote
from rocover.rationals import ONE, ZERO

_INFINITY = ("inf", "infinity")


class LpReader:
    """Reads from the objective, which starts at line ``start``, to End."""

    def __init__(self, source: Source, start: int, numbers: Parsed[Fraction]) -> None:
        self._source = source
        self._tokens = Tokens(source, start)
        self._model = LinearModel(rows_are_named=False, numbers=numbers)
        self._columns: dict[str, int] = {}
        self._labels: set[str] = set()
        self._binaries: list[Column] = []
        self._numbers = numbers
        self._bounds = Parsed(bound)

    def read(self) -> LinearModel:
        """The model."""
        tokens = self._tokens
        try:
            self._objective()
            while tokens.now.kind != "end":
                if tokens.now.kind not in SECTIONS[:-1]:
                    raise tokens.expected("+, - or Subject To")
                section = tokens.take()
                while tokens.now.kind not in SECTIONS:
                    if section.kind == "other":
                        raise InputError(f"a covering problem has no {quote(section.text)} section")
                    if section.kind == "rows":
                        self._row()
                    elif section.kind == "bounds":
                        self._bound()
                    else:
                        self._integer(binary=section.kind == "binary")
        except FileError:
            raise
        except InputError as error:
            raise self._source.error(tokens.now.line, str(error), error) from None
        check_end(self._source, tokens.now.line, SECTION, "End")
        for column in self._binaries:
            column.upper = ONE if column.upper is None else min(column.upper, ONE)
            column.lower = ZERO if column.lower is None else max(column.lower, ZERO)
        return self._model

    def _objective(self) -> None:
        line = self._tokens.now.line
        self._label()
        terms, constant = self._sum()
        if constant and self._tokens.now.kind in SECTIONS[:-1]:
            raise self._source.error(
                line, "the objective has a constant term, or a name that is a number"
            )
        for i, cost in terms.items():
            self._model.columns[i].cost = cost

    def _row(self) -> None:
        tokens, rows, line = self._tokens, self._model.rows, self._tokens.now.line
        if label := self._label():
            if label in self._labels:
                raise self._source.error(line, f"row {quote(label)} is declared twice")
            self._labels.add(label)
            self._model.rows_are_named = True
        name = label or f"R{len(rows) + 1}"
        terms, constant = self._sum()
        sense, sign = self._sense(f"+, - or a comparison in row {quote(name)}"), self._sign()
        if tokens.now.kind != "number" or (not terms and tokens.next.kind == "name" and constant):
            raise tokens.expected(f"a number as the whole right side of row {quote(name)}")
        right = self._numbers[sign + tokens.now.text]
        last = tokens.take().line
        if tokens.now.line == last and tokens.now.kind not in SECTIONS and tokens.next.text != ":":
            raise tokens.expected(f"the end of row {quote(name)}")
        rows.append(Constraint(name, line, sense, terms, right - constant if constant else right))

    def _sum(self) -> tuple[dict[int, Fraction], Fraction]:
        """A linear expression, which may be empty: its terms and its constant."""
        tokens, constant = self._tokens, ZERO
        terms: dict[int, Fraction] = {}
        more = tokens.now.kind in ("sign", "number", "name")
        while more:
            sign = self._sign()
            has_number = tokens.now.kind == "number"
            value = self._numbers[sign + (tokens.now.text if has_number else "1")]
            if has_number:
                tokens.take()
                if tokens.now.text == "*":
                    tokens.take()
            if has_number and tokens.now.kind != "name":
                constant += value
            else:
                i = self._variable()
                terms[i] = terms[i] + value if i in terms else value
            more = tokens.now.kind == "sign"
        return terms, constant

    def _bound(self) -> None:
        """``x free``, ``x ≤ u``, ``l ≤ x`` or ``l ≤ x ≤ u``, with any comparison."""
        tokens, line = self._tokens, self._tokens.now.line
        sides = []
        if tokens.now.kind != "name" or tokens.now.text.lower() in _INFINITY:
            value = self._bound_value()
            sense = self._sense("a comparison")
            sides.append(({"<=": ">=", ">=": "<=", "=": "="}[sense], value))
        column = self._model.columns[self._variable()]
        column.bound_line = line
        if not sides and tokens.now.text.lower() == "free":
            tokens.take()
            column.lower = column.upper = None
        elif not sides or tokens.now.kind == "sense":
            sides.append((self._sense("a comparison or 'free'"), self._bound_value()))
        for sense, value in sides:
            if sense != "<=":
                column.lower = self._bounds[value]
            if sense != ">=":
                column.upper = self._bounds[value]
                if column.upper is None and value.startswith("-"):
                    raise InputError(f"column {quote(column.name)} has the upper bound -inf")

    def _bound_value(self) -> str:
        sign, now = self._sign(), self._tokens.now
        if now.kind != "number" and now.text.lower() not in _INFINITY:
            raise self._tokens.expected("a number")
        self._bounds[sign + now.text]  # A fault is raised while its line is still the current one.
        return sign + self._tokens.take().text

    def _integer(self, *, binary: bool) -> None:
        line = self._tokens.now.line
        column = self._model.columns[self._variable()]
        column.integer, column.bound_line = True, column.bound_line or line
        if binary:
            self._binaries.append(column)

    def _variable(self) -> int:
        kind, name, line = self._tokens.now
        if kind != "name":
            raise self._tokens.expected("a variable")
        if name not in self._columns:
            if name.lower() in ("nan", *_INFINITY):
                raise InputError(f"{quote(name)} is not a finite number")
            self._columns[name] = len(self._columns)
            self._model.columns.append(Column(name, line))
        self._tokens.take()
        return self._columns[name]

    def _label(self) -> str | None:
        if self._tokens.next.text != ":" or self._tokens.now.kind not in ("name", "number"):
            return None
        label, _ = self._tokens.take(), self._tokens.take()
        return label.text

    def _sign(self) -> str:
        negative = False
        while self._tokens.now.kind == "sign":
            negative ^= self._tokens.take().text == "-"
        return "-" if negative else ""

    def _sense(self, what: str) -> str:
        if self._tokens.now.kind != "sense":
            raise self._tokens.expected(what)
        text = self._tokens.take().text
        return "<=" if "<" in text else ">=" if ">" in text else "="
