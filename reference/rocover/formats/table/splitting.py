"""From text to lines of cells."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rocover.errors import InputLimitError
from rocover.formats import limits
from rocover.formats.numbers import Parsed
from rocover.formats.table import words
from rocover.formats.table.cells import SHORT_MARKS, is_empty, is_text
from rocover.formats.text import Source

_STATED = re.compile(r'\s*+"?sep=(.)"?[ ,;\t]*$', re.IGNORECASE | re.MULTILINE)
_QUOTED_APART = re.compile(r'"[^"]*+" ++[^\s,;|]')
_RULE = re.compile(r":?-{3,}:?|")
_SAMPLED = 2**12


class CellLine(NamedTuple):
    """A row of the file that is not blank."""

    number: int
    cells: list[str]

    @property
    def start(self) -> int:
        """The first cell that is filled."""
        return next(k for k, cell in enumerate(self.cells) if cell)

    @property
    def width(self) -> int:
        """The number of cells up to the last that is filled."""
        return next((k for k in range(len(self.cells), 0, -1) if self.cells[k - 1]), 0)


def separator(source: Source) -> str | None:
    """The separator that the file states or its header shows, or that shows the most values."""
    if stated := _STATED.match(source.text):
        return stated[1]
    sample = [line for _, line in source.opening("#")]
    if sample[1:] and all(map(_QUOTED_APART.match, sample[:2])):
        return " "  # R's write.table. Other marks are within its quotes.
    split = {mark: [_split(line, mark) for line in sample] for mark in "\t;,| "}
    scores = {mark: _score(rows) for mark, rows in split.items()}
    best = max("\t;,|", key=scores.__getitem__)
    widths = [len(_split(line.strip(), " ")) for line in sample]
    if (
        widths[1:]
        and widths[0] == widths[1] - 1
        and (sample[0][0] == '"' or any(map(is_text, split[" "][0])))
    ):
        del widths[0]  # A header without its corner.
    spaced = len(set(widths)) == 1 and widths[0] > 1

    # A cell that lists members has a separator of its own, which may be the more frequent.
    for mark in sorted("\t;,|", key=scores.__getitem__, reverse=True):
        if any(heads_records(row) for row in split[mark][:5]) and 2 * scores[mark][1] > len(sample):
            return mark
    if sample[1:] and heads_records(split[" "][0]) and (spaced or not scores[best][1]):
        return " "
    if best == "," and spaced and scores[" "][0] > scores[best][0]:
        return " "  # The commas are decimal marks.
    if scores[best][0] or (scores[best][1] and scores[best][1] >= max(len(sample) - 2, 2)):
        return best
    if scores[best][1] == len(sample) > 0:
        return best
    named = len(sample) > 2 and all(words.series(row[-1]) for row in split[" "][1:] if row)
    return " " if spaced and (scores[" "][0] or named) else None


def heads_records(cells: Sequence[str]) -> bool:
    """Whether the cells head a column of elements and one of resources, or a list of members."""
    if not 1 < len(cells) < 50 or any(len(cell.split()) > 3 or "," in cell for cell in cells):
        return False
    plain = [cell for cell in cells if not words.is_label(cell) and not words.series(cell)]
    roles = [role for role in map(words.role, plain) if role]
    listing = any(words.MEMBERS.fullmatch(c) or words.HOLDERS.fullmatch(c) for c in cells[1:])
    ends = sum(bool(words.ENDS.fullmatch(cell)) for cell in cells)
    return listing or ends == 2 or (len(roles) == 2 and roles[0] * roles[1] < 0)


def read_lines(source: Source, mark: str, *, headed: bool) -> Iterator[CellLine]:
    """The rows, without blank ones, comments and the line that states the separator.

    If the table may be ``headed``, a comment just above it may be its header.
    """
    source.check_line_lengths()
    limits.check_entries(source.text.count(mark), f"{source.name}: the table")
    if source.text.count("\n") > (most := limits.MAX_TABLE_LINES):
        raise InputLimitError(f"{source.name}: a table has a limit of {most:,} lines")
    texts = (
        f"{line}\n" for block in source.blocks() for line in block.removesuffix("\n").split("\n")
    )
    reader = csv.reader(texts, delimiter=mark, skipinitialspace=True)
    clean = Parsed(lambda cell: unicodedata.normalize("NFC", cell.strip()))
    stated, number, started = _STATED.match(source.text) is not None, 1, False
    comment: CellLine | None = None
    try:
        for row in reader:
            cells = list(map(clean.__getitem__, row))
            if not any(cells) or (mark == "|" and all(map(_RULE.fullmatch, cells))):
                pass
            elif stated:
                stated = False
            elif _is_comment(cells, mark):
                comment = CellLine(number, cells)
            else:
                if comment and not started and headed:
                    yield from _as_header(comment, cells, mark)
                yield CellLine(number, cells)
                started = True
            number = reader.line_num + 1
    except csv.Error as error:
        raise source.error(number, f"{error}; is a closing quote missing?") from None


def _split(line: str, mark: str) -> list[str]:
    row = next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    return [cell.strip() for cell in row[:_SAMPLED]]


def _score(rows: list[list[str]]) -> tuple[int, int]:
    split = [row for row in rows if len(row) > 1]
    values = Parsed(lambda c: bool(c) and (not is_text(c) or c.lower() in SHORT_MARKS))
    return sum(values[cell] for row in split for cell in row), len(split)


def _is_comment(cells: Sequence[str], mark: str) -> bool:
    if not cells[0].startswith("#") or is_empty(cells[0]):
        return False
    values = [cell for cell in cells[1:] if cell and not is_text(cell)]
    return mark == " " or (not values and cells[0] != "#")


def _as_header(comment: CellLine, below: list[str], mark: str) -> Iterator[CellLine]:
    """``numpy.savetxt`` writes its header as a comment. It is kept if it says what a column is."""
    names = [cell for cell in (comment.cells[0].lstrip("# "), *comment.cells[1:]) if cell]
    if len(names) != sum(map(bool, below)) or any(map(is_text, below)):
        return
    rest = [n for n in names if not (words.is_label(n) or words.ATTRIBUTE.fullmatch(n))]
    odd = words.odd_ones(rest)
    prose = odd is None and (mark == " " or any(len(name.split()) > 2 for name in names))
    telling = len(rest) < len(names) or odd or words.role_of_names(rest) < 0
    if heads_records(names) or (telling and not prose):
        yield CellLine(comment.number, names)
