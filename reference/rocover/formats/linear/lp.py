"""CPLEX LP."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction

from rocover.formats.linear.covering import to_instance
from rocover.formats.linear.export import decimal, to_model
from rocover.formats.linear.lp_reader import LpReader
from rocover.formats.linear.lp_tokens import SUBJECT_TO, objective_line
from rocover.formats.linear.model import OBJECTIVE, ONLY_MINIMISE
from rocover.formats.linear.notes import read_notes
from rocover.formats.protocol import Format, Likeness, Loaded, ReadingFlags
from rocover.formats.text import Source
from rocover.problems import Instance
from rocover.rationals import ZERO

_ROWS = re.compile(rf"\n[ \t]*+(?:{SUBJECT_TO})(?![^\s:])", re.IGNORECASE)
# Solvers take a name that starts like a number (e1, inf..., nan...) for one.
_SPELLING = re.compile(r"(?!e(?:\d|$)|inf|nan)[a-z_][\w.(),]{0,254}", re.IGNORECASE | re.ASCII)
_WIDTH = 78


def _likeness(source: Source) -> Likeness:
    if (objective := objective_line(source)) is None:
        return Likeness.NONE
    if _ROWS.search(source.text) and ("=" in source.text or ">" in source.text):
        return Likeness.CERTAIN
    return Likeness.USUAL if len(objective[1].split()) == 1 else Likeness.POSSIBLE


def _read(source: Source, options: ReadingFlags) -> Loaded:
    if (objective := objective_line(source)) is None:
        raise source.error(1, "expected a line that starts with Minimize")
    start, line = objective
    if line.lstrip().lower().startswith("max"):
        raise source.error(start, ONLY_MINIMISE)
    source.check_ending("End")
    notes = read_notes(source)
    return to_instance(source, LpReader(source, start, notes.numbers()).read(), notes, options)


def _wrapped(words: Iterable[str]) -> Iterator[str]:
    line = ""
    for word in words:
        if line and len(line) + len(word) > _WIDTH:
            yield line
            line = "  "
        line += f" {word}"
    yield line


def _lines(instance: Instance) -> Iterator[str]:
    model, notes = to_model(instance, _SPELLING)

    def terms(pairs: Iterable[tuple[int, Fraction]]) -> Iterator[str]:
        for i, a in pairs:
            number = decimal(a)
            sign, size = ("-", number[1:]) if number[0] == "-" else ("+", number)
            yield f"{sign} {'' if size == '1' else size + ' '}{model.columns[i].name}"

    yield from notes.lines("\\")
    yield "Minimize"
    # Columns are numbered as they first appear, so those that cost nothing are listed too.
    yield from _wrapped([f"{OBJECTIVE}:", *terms(enumerate(c.cost for c in model.columns))])
    yield "Subject To"
    for row in model.rows:
        pairs = row.terms or ({0: ZERO} if model.columns else {})
        yield from _wrapped([f"{row.name}:", *terms(pairs.items()), f">= {decimal(row.bound)}"])
    for section, binary in (("Binaries", True), ("Generals", False)):
        if names := [c.name for c in model.columns if c.integer and bool(c.upper) == binary]:
            yield section
            yield from _wrapped(names)
    yield "End\n"


FORMAT = Format("lp", _likeness, _read, lambda instance: "\n".join(_lines(instance)))
