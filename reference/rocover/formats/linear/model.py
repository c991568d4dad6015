"""A linear program as a solver's file states it, before it is known to be a covering problem."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from rocover.formats.text import Source, quote
from rocover.rationals import ZERO, parse

OBJECTIVE = "obj"
ONLY_MINIMISE = "the objective is a maximisation; a covering problem minimises its cost"

_INFINITY = re.compile(r"[+-]?inf(?:inity)?", re.IGNORECASE)
_SOLVERS_INFINITY = 10**20


@dataclass(slots=True)
class Column:
    """A variable. A bound of ``None`` is infinite."""

    name: str
    line: int = 0
    cost: Fraction = ZERO
    integer: bool = False
    lower: Fraction | None = ZERO
    upper: Fraction | None = None
    bound_line: int = 0
    """The last line that bounds it, or 0 if its bounds are the defaults."""


@dataclass(slots=True)
class Constraint:
    """⟨terms, x⟩ ``sense`` ``bound``, where the sense is ``>=``, ``<=`` or ``=``."""

    name: str
    line: int = 0
    sense: str = ">="
    terms: dict[int, Fraction] = field(default_factory=dict)
    bound: Fraction = ZERO

    def distinct(self) -> list[Fraction]:
        """The entries, with few repeats: readers share one object among equal spellings."""
        return list({id(a): a for a in self.terms.values()}.values())


@dataclass
class LinearModel:
    """Minimise the columns' cost subject to the rows."""

    columns: list[Column] = field(default_factory=list)
    rows: list[Constraint] = field(default_factory=list)
    rows_are_named: bool = True
    numbers: Mapping[str, Fraction] = field(default_factory=dict)
    """Each number as the file spells it."""


def check_end(source: Source, last: int, section: re.Pattern[str], keyword: str) -> None:
    """Remarks may follow the ``keyword`` at line ``last``, but not more of a program."""
    if last < source.last_line:
        for number, line in source.lines():
            if number > last and section.match(line):
                cause = f"{quote(line.strip())} follows the {keyword} of line {last}"
                raise source.error(number, f"{cause}; a file holds one program")


def bound(word: str) -> Fraction | None:
    """The value of a bound, or ``None`` for what solvers take to be infinite."""
    if _INFINITY.fullmatch(word):
        return None
    value = parse(word)
    return value if abs(value) < _SOLVERS_INFINITY else None
