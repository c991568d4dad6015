"""MPS, fixed and free."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from rocover.errors import InputError, LimitError
from rocover.formats.linear.covering import to_instance
from rocover.formats.linear.export import decimal, to_model
from rocover.formats.linear.model import OBJECTIVE, ONLY_MINIMISE, LinearModel, check_end
from rocover.formats.linear.mps_reader import MpsReader
from rocover.formats.linear.notes import Notes, read_notes
from rocover.formats.protocol import Format, Likeness, Loaded, ReadingFlags
from rocover.formats.text import FileError, Source, quote
from rocover.problems import Instance

_ROW = re.compile(r"\s*+(?:[NGLE]\s++\S|COLUMNS\s*+$)", re.IGNORECASE)
_FIXED = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}).*")
_MAXIMISE_COMMENT = re.compile(r"\*\s*+SENSE:\s*+MAX", re.IGNORECASE)
_SENSE_LINE = re.compile(r"\s*+OBJ(?:SENSE?|NAME)\b", re.IGNORECASE)
_SECTION = re.compile(
    r"\s*+(?:ROWS|COLUMNS|RHS|RANGES|BOUNDS|OBJSENSE|QMATRIX|QUADOBJ|SOS|ENDATA)\s*+$",
    re.IGNORECASE,
)
_SPELLING = re.compile(r"(?![$*'\"#])[!-~]{1,255}")


def _likeness(source: Source) -> Likeness:
    lines = [line for _, line in source.opening(r"[*#$]")]
    if any(
        a.partition("$")[0].strip().upper() == "ROWS" and _ROW.match(b) for a, b in pairwise(lines)
    ):
        return Likeness.CERTAIN
    return Likeness.POSSIBLE if lines and lines[0].split()[:1] == ["NAME"] else Likeness.NONE


def _free(line: str) -> list[str]:
    return line.split(None, 6)


def _fixed(line: str) -> list[str]:
    """The fields by position, so that names may hold spaces."""
    if (fields := _FIXED.fullmatch(line.ljust(61))) is None or line[61:62].strip():
        return _free(line)
    return [field.strip() for field in fields.groups() if not field.isspace()]


def _parse(source: Source, split: Callable[[str], list[str]], notes: Notes) -> LinearModel:
    reader, number = MpsReader(notes.numbers()), 1
    add: Callable[[int, list[str]], None] | None = None
    in_title = True
    try:
        for number, line in source.lines():
            if "$" in line:
                line = reader.without_comment(line, in_rows=add == reader.sections["ROWS"])
            if not (fields := _free(line)):
                continue
            if line[0] in "*#" or fields[0] == "*":
                if _MAXIMISE_COMMENT.match(line):  # PuLP's only sign of it.
                    raise InputError(ONLY_MINIMISE)
            elif in_title and _SENSE_LINE.match(line):
                add = reader.sections["OBJNAME" if fields[0].upper() == "OBJNAME" else "OBJSENSE"]
                if fields[1:]:
                    add(number, fields[1:])
            elif in_title and fields[0].upper() == "NAME":
                add = None
            elif len(fields) == 1 and fields[0].upper() in reader.sections:
                add, in_title = reader.sections[fields[0].upper()], False
            elif len(fields) == 1 and fields[0].upper() == "ENDATA" and not in_title:
                check_end(source, number, _SECTION, "ENDATA")
                return reader.finish()
            elif len(fields) == 1 and not in_title and add != reader.sections["OBJSENSE"]:
                cause = "is neither a whole line of data nor a section of a covering problem"
                raise InputError(f"{quote(fields[0])} {cause}")
            elif add:
                add(number, fields if split is _free else split(line))
    except FileError:
        raise
    except InputError as error:
        cut = number == source.last_line and not isinstance(error, LimitError)
        raise source.error(number, str(error) + "; is the file truncated?" * cut, error) from None
    cause = "has no ROWS section" if in_title else "ends without ENDATA; is it truncated?"
    raise source.error(number, f"the file {cause}")


def _read(source: Source, options: ReadingFlags) -> Loaded:
    source.check_line_lengths()
    source.check_ending("ENDATA")
    faults, notes = [], read_notes(source)
    for split in (_free, _fixed):
        try:
            model = _parse(source, split, notes)
        except FileError as error:
            faults.append(error.with_traceback(None))
        else:
            return to_instance(source, model, notes, options)
    raise max(faults, key=lambda fault: fault.line)


def _lines(instance: Instance) -> Iterator[str]:
    """Fields sit in the fixed columns where they fit, and the file is always valid free MPS."""
    model, notes = to_model(instance, _SPELLING)
    yield from notes.lines("*")
    yield from (f"NAME          {instance.kind}", "ROWS", f" N  {OBJECTIVE}")
    entries = [[(OBJECTIVE, column.cost)] for column in model.columns]
    for row in model.rows:
        yield f" G  {row.name}"
        for i, value in row.terms.items():
            entries[i].append((row.name, value))
    yield "COLUMNS"
    for integer, run in groupby(zip(model.columns, entries, strict=True), lambda c: c[0].integer):
        if integer:
            yield "    MARKER    'MARKER'                 'INTORG'"
        for column, pairs in run:
            yield from (f"    {column.name:8}  {name:8}  {decimal(a)}" for name, a in pairs)
        if integer:
            yield "    MARKER    'MARKER'                 'INTEND'"
    yield "RHS"
    yield from (f"    RHS       {r.name:8}  {decimal(r.bound)}" for r in model.rows if r.bound)
    yield "BOUNDS"
    for column in model.columns:
        if column.integer:
            yield f" {'BV' if column.upper else 'PL'} BND       {column.name}"
    yield "ENDATA\n"


FORMAT = Format("mps", _likeness, _read, lambda instance: "\n".join(_lines(instance)))
