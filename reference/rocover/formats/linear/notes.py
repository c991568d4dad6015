"""Comments that carry what MPS and LP cannot say, so that a written instance reads back as itself.

Each is one line, ``rocover VERSION KEY ...``:

    problem multicover       which problem it is, where the program fits several
    unnamed rows             the names of the rows (or columns) are made up
    row r0 "first, row"      a name that the format cannot spell (or ``column``)
    cost x0 1/3              the exact value of a cost that is written rounded
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from rocover.errors import InputError
from rocover.formats.floats import unprinted
from rocover.formats.numbers import Parsed, exact_amount
from rocover.formats.text import Source, quote
from rocover.problems import PROBLEMS
from rocover.rationals import parse, to_decimal, to_text

VERSION = 1

_GAP = r"[^\S\n]++"
_NOTE = re.compile(rf"[*\\]{_GAP}rocover{_GAP}(\d{{1,9}}){_GAP}([a-z]++){_GAP}(\S++)(.*)", re.I)


@dataclass
class Notes:
    """What the comments of one file say. An axis is ``row`` or ``column``."""

    problem: str | None = None
    unnamed: set[str] = field(default_factory=set)
    names: dict[tuple[str, str], str] = field(default_factory=dict)
    costs: dict[str, Fraction] = field(default_factory=dict)

    def numbers(self) -> Parsed[Fraction]:
        """Reads the file's numbers. Solvers print floats, but rocover means every digit."""
        return Parsed(parse if self.problem else unprinted)

    def cost(self, column: str, written: Fraction) -> Fraction:
        """The exact cost. A number that was edited after it was written overrules its note."""
        exact = self.costs.get(column)
        return exact if exact is not None and parse(rounded(exact)) == written else written

    def true_names(self, axis: str, written: list[str]) -> tuple[str, ...]:
        """The names that ``written`` stand for."""
        if axis in self.unnamed:
            return ()
        return tuple(self.names.get((axis, name), name) for name in written)

    def lines(self, comment: str) -> Iterator[str]:
        """The notes as comment lines."""
        start = f"{comment} rocover {VERSION}"
        yield f"{start} problem {self.problem}"
        yield from (f"{start} unnamed {axis}s" for axis in sorted(self.unnamed))
        for (axis, written), name in self.names.items():
            yield f"{start} {axis} {written} {json.dumps(name)}"
        yield from (f"{start} cost {name} {to_text(cost)}" for name, cost in self.costs.items())


def rounded(cost: Fraction) -> str:
    """``cost`` to as many digits as a solver's float can use."""
    return to_decimal(cost, 17)


def read_notes(source: Source) -> Notes:
    """The notes in a file. Another program's file has none."""
    notes = Notes()
    for note in _NOTE.finditer(source.text):
        try:
            _add(notes, int(note[1]), note[2].lower(), note[3], note[4].strip())
        except (ValueError, RecursionError) as error:
            cause = f"in the comment {quote(note[0])}: {error}"
            raise source.error(source.line_at(note.start()), cause, error) from None
    return notes


def _add(notes: Notes, version: int, key: str, subject: str, value: str) -> None:
    if version != VERSION:
        raise InputError(f"this rocover reads version {VERSION}; upgrade it to read a newer file")
    if key == "problem" and subject.lower() in PROBLEMS:
        notes.problem = subject.lower()
    elif key == "unnamed" and subject.lower() in ("rows", "columns"):
        notes.unnamed.add(subject.lower().removesuffix("s"))
    elif key in ("row", "column") and value.startswith('"'):
        notes.names[key, subject] = json.loads(value)
    elif key == "cost":
        notes.costs[subject] = exact_amount(value)
    else:
        raise InputError("it is not a note that rocover writes; correct it or delete it")
