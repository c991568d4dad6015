"""Where a table's values are: below the title, and beside the names of rows and columns."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from rocover.formats import limits
from rocover.formats.protocol import Options
from rocover.formats.table.cells import Line, is_number, is_text
from rocover.formats.text import FileError, Source, quote

WEIGHTED = ("cip", "facility-location")
_UNIT = r"(?:\s*[(\[].*|[ _](?:in[ _]|per[ _])\w+|[ _]?(?:eur|usd|gbp|[$€£]))?:?"
COST = re.compile(
    rf"(?:(?:opening|fixed|setup|set|unit)[ _-])?(?:cost|weight|price)s?{_UNIT}", re.I
)
DEMAND = re.compile(rf"(?:(?:demand|requirement|rhs)s?|required|needed){_UNIT}", re.I)
RESOURCE = re.compile(r"(?:set|subset|resource|facility|facilitie)s?(?:[ _](?:id|name))?", re.I)

_CORNER = re.compile(
    rf"(?:#|id|index|name|label|row|element|item|client|customer)s?(?:[ _](?:id|name))?"
    rf"|{RESOURCE.pattern}",
    re.I,
)
_REMARK = re.compile(r"(?:note|comment|remark|description)s?", re.I)
_BOUND = re.compile(rf"(?:capacity|capacities|(?:upper|lower)[ _-]?bounds?){_UNIT}", re.I)
_TOTAL = re.compile(r"(?:grand )?(?:total|sum)s?:?", re.I)


@dataclass(frozen=True)
class Frame:
    """A rectangle of values. A list of names is empty if the table has none."""

    values: list[list[str]]
    lines: list[int]
    header_line: int
    corner: str
    row_names: list[str]
    column_names: list[str]
    columns: list[int]
    """Where each column of values is in the file, counted from 1."""


def frame(source: Source, lines: list[Line], options: Options) -> Frame:
    """The table in ``lines``."""
    lines = _below_title(source, lines)
    left = min(next(k for k, cell in enumerate(line.cells) if cell) for line in lines)
    width = min(len(lines[0].cells), max(_width(line) for line in lines))
    for line in lines:
        if len(line.cells) < width or _width(line) > width:
            cause = f"has {len(line.cells)} cells, but line {lines[0].number} has {width}"
            raise source.error(line.number, f"the row {cause}")
    columns = list(range(left, width))
    if not options.csv_names:
        columns = _without_remarks(lines, columns)
    lines = [Line(line.number, [line.cells[k] for k in columns]) for line in lines]
    if options.csv_names:
        header = options.csv_names in ("both", "columns")
        named = options.csv_names in ("both", "rows")
    else:
        header, named = _find_names(source, lines, options)
    body = lines[header:]
    if not body:
        raise source.error(lines[0].number, "the table has a header but no rows; is it truncated?")
    table = Frame(
        values=[line.cells[named:] for line in body],
        lines=[line.number for line in body],
        header_line=lines[0].number,
        corner=lines[0].cells[0] if header and named else "",
        row_names=[line.cells[0] for line in body] if named else [],
        column_names=lines[0].cells[named:] if header else [],
        columns=[k + 1 for k in columns[named:]],
    )
    sure = options.csv_names is not None
    _check_names(source, "row", table.row_names, table.lines, sure)
    _check_names(source, "column", table.column_names, [table.header_line] * width, sure)
    return table


def _width(line: Line) -> int:
    return next(k for k in range(len(line.cells), 0, -1) if line.cells[k - 1])


def _is_heading(cells: Sequence[str]) -> bool:
    return any(map(is_text, cells)) and not any(map(is_number, cells))


def _lacks_corner(header: Line, body: list[Line], width: int) -> bool:
    """R's ``write.table`` names the rows and the columns, but writes no cell where they meet."""
    return (
        len(header.cells) == width - 1 > 1
        and all(map(is_text, header.cells))
        and bool(body)
        and not _is_heading(body[0].cells[1:])
        and all(line.cells[0] for line in body)
        and (
            all(is_text(line.cells[0]) for line in body)
            or (len(body) > 1 and [line.cells[0] for line in body] == _numbered(len(body), 1))
        )
    )


def _below_title(source: Source, lines: list[Line]) -> list[Line]:
    """A title starts with text, holds no value, and is shorter than the rows of the table."""
    widest = max(map(_width, lines), default=0)
    for k, line in enumerate(lines[: limits.MAX_TITLE_LINES + 1]):
        filled = [cell for cell in line.cells if cell]
        short = len(filled) < widest - 1 or (_width(line) < widest and line.cells[0])
        if short and _lacks_corner(line, lines[k + 1 :], widest):
            return [Line(line.number, ["", *line.cells]), *lines[k + 1 :]]
        if not (short and all(any(map(is_text, cell.split())) for cell in filled)):
            return lines[k:]
    raise source.error(1, "found no table of numbers")


def _without_remarks(lines: list[Line], columns: list[int]) -> list[int]:
    """The columns to read: names first, wherever they stand, and no remarks or spacers."""
    header, *body = (line.cells for line in lines)
    first, *rest = columns
    if not _is_heading([header[k] for k in rest]):
        return columns
    words = [
        k
        for k in rest
        if not header[k] or _CORNER.fullmatch(header[k]) or _REMARK.fullmatch(header[k])
        if all(is_text(row[k]) or not row[k] for row in body)
        if any(row[k] for row in body) or not _CORNER.fullmatch(header[k])
    ]
    names = [k for k in words if not _REMARK.fullmatch(header[k]) and any(row[k] for row in body)]
    if (
        not header[first]
        or _CORNER.fullmatch(header[first])
        or any(is_text(r[first]) for r in body)
    ):
        names = []
    return [*names[:1], first, *sorted(set(rest) - set(words))]


def _find_names(source: Source, lines: list[Line], options: Options) -> tuple[bool, bool]:
    """Whether the first row, and whether the first column, holds names."""
    corner, *top = lines[0].cells
    side = [line.cells[0] for line in lines[1:]]

    def unsure(question: str, line: int = lines[0].number) -> FileError:
        return source.error(line, f"{question}; give --csv-names both, rows, columns or none")

    hashed = [line for line in lines[1:] if line.cells[0].startswith("#")]
    if hashed and len(hashed) < sum(not COST.fullmatch(name) for name in side):
        raise unsure(f"{quote(hashed[0].cells[0])} may start a comment or a name", hashed[0].number)
    if _CORNER.fullmatch(corner):
        return True, True
    if not corner and (_is_heading(top) or any(map(is_text, side))):
        return True, True
    if not corner and all(top + side) and len(set(top)) + len(set(side)) == len(top + side):
        if _counts_up(top) and _counts_up(side) and max(len(top), len(side)) > 2:
            return True, True
        raise unsure("the first row and column may be values or names")
    header = _is_heading(top) or (_is_heading(lines[0].cells) and not any(map(is_text, side)))
    first = side if header else [corner, *side]
    named = any(map(is_text, first))
    if named and not any(map(COST.fullmatch, first)) and any(map(is_number, first)):
        line = next(line for line in lines[header:] if is_text(line.cells[0]))
        raise unsure(f"{quote(line.cells[0])} is text in a column of numbers", line.number)
    if options.problem in WEIGHTED and header != named:
        # Any number is a valid entry here, so names that are numbers would pass for values.
        costs_first = COST.fullmatch(corner) or options.csv_costs == "first"
        if header or not costs_first:
            raise unsure(f"the first {'column' if header else 'row'} may be values or names")
    return header, named


def _counts_up(cells: list[str]) -> bool:
    return any(cells == _numbered(len(cells), start) for start in (0, 1))


def _numbered(count: int, start: int) -> list[str]:
    return [str(k + start) for k in range(count)]


def _check_names(source: Source, axis: str, names: list[str], lines: list[int], sure: bool) -> None:
    counts = Counter(names)
    for k, name in reversed(list(enumerate(names))):
        if not name:
            raise source.error(lines[k], f"{axis} {k + 1} of the values has no name")
        if counts[name] > 1:
            raise source.error(lines[k], f"two {axis}s are named {quote(name)}")
        if not sure and (_TOTAL.fullmatch(name) or _BOUND.fullmatch(name)):
            what = "totals" if _TOTAL.fullmatch(name) else "bounds, which no problem here has"
            cause = f"the {axis} {quote(name)} seems to hold {what}"
            raise source.error(lines[k], f"{cause}; delete it, or keep it with --csv-names")
