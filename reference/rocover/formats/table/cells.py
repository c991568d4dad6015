"""From CSV text to rows of cells, and from a cell to its number."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from rocover.errors import InputError, InputLimitError
from rocover.formats import limits
from rocover.formats.numbers import Parsed, amount
from rocover.formats.text import Source, quote
from rocover.rationals import ONE, ZERO

MARKS = {
    **dict.fromkeys(("x", "true", "yes", "✓", "✔"), ONE),
    **dict.fromkeys(("false", "no"), ZERO),
}

_STATED = re.compile(r'\s*+"?sep=(.)"?[ ,;\t]*$', re.IGNORECASE | re.MULTILINE)
_NUMERIC = re.compile(r"[-+]?[.,]?[0-9][0-9.,]*+(?:[eE][-+]?[0-9]++|/[0-9]++)?")
_POINT = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*+)(?:\.\d*+)?(?:[eE].*|/\d+)?")
_SPACED = re.compile(r"[1-9]\d{0,2}(?:[ \xa0\u202f'’]\d{3})+(?:[.,]\d+)?")
_SWAP = str.maketrans(",.", ".,")


class Line(NamedTuple):
    """A row of the file that is not blank."""

    number: int
    cells: list[str]


def is_number(cell: str) -> bool:
    """Whether the cell is a number, with a decimal point or a decimal comma."""
    numeric = _NUMERIC.fullmatch(cell) or _SPACED.fullmatch(cell)
    return bool(numeric) and any(map(_POINT.fullmatch, _spellings(cell)))


def is_text(cell: str) -> bool:
    """Whether the cell can only be a name."""
    return bool(cell) and cell.lower() not in MARKS and not is_number(cell)


def separator(source: Source) -> str | None:
    """The separator that the file states, or else the one that shows the most values."""
    if stated := _STATED.match(source.text):
        return stated[1]
    sample = [line for _, line in source.opening("#")]

    def rows(mark: str) -> list[list[str]]:
        return [next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for line in sample]

    def score(mark: str) -> tuple[int, int]:
        split = [[cell.strip() for cell in row] for row in rows(mark) if len(row) > 1]
        return sum(bool(c) and not is_text(c) for row in split for c in row), len(split)

    scores = {mark: score(mark) for mark in "\t;,|"}
    best = max(scores, key=scores.__getitem__)
    if scores[best][0] or (scores[best][1] == len(sample) > 0):
        return best
    widths = [sum(map(bool, row)) for row in rows(" ")]
    if widths[1:] and widths[0] == widths[1] - 1 and all(map(is_text, sample[0].split())):
        del widths[0]  # A header without its corner.
    return " " if len(set(widths)) == 1 and widths[0] > 1 and score(" ")[0] else None


def read_lines(source: Source, mark: str) -> Iterator[Line]:
    """The rows, without blank ones, comments and the line that states the separator."""
    source.check_line_lengths()
    limits.check_entries(source.text.count(mark), f"{source.name}: the table")
    if source.text.count("\n") > limits.MAX_TABLE_LINES:
        raise InputLimitError(
            f"{source.name}: a table has a limit of {limits.MAX_TABLE_LINES:,} lines"
        )
    texts = (
        f"{line}\n" for block in source.blocks() for line in block.removesuffix("\n").split("\n")
    )
    reader = csv.reader(texts, delimiter=mark, skipinitialspace=True)
    clean = Parsed(lambda cell: unicodedata.normalize("NFC", cell.strip()))
    stated, number = _STATED.match(source.text) is not None, 1
    try:
        for row in reader:
            cells = list(map(clean.__getitem__, row))
            if stated and any(cells):
                stated = False
            elif any(cells) and not _is_comment(cells, mark):
                yield Line(number, cells)
            number = reader.line_num + 1
    except csv.Error as error:
        raise source.error(number, f"{error}; is a closing quote missing?") from None


def numbers(cells: Iterable[str], mark: str, decimal: str | None) -> Parsed[Fraction]:
    """Reads the values of a table that holds ``cells``. They show which decimal mark it has."""
    shown = set()
    for cell in filter(is_number, cells):
        point, comma = (bool(_POINT.fullmatch(spelling)) for spelling in _spellings(cell))
        if point != comma:
            shown.add("point" if point else "comma")
    style = decimal or (shown.pop() if len(shown) == 1 else None)

    def read(cell: str) -> Fraction:
        if cell.lower() in MARKS:
            return MARKS[cell.lower()]
        if not is_number(cell):
            return amount(cell)
        if style is None and ("," in cell or ("." in cell and (mark == ";" or shown))):
            cause = "the table has both decimal marks" if shown else "it can be read in two ways"
            raise InputError(f"{quote(cell)}: {cause}; give --csv-decimal point or comma")
        spelling = _spellings(cell)[style == "comma"]
        if not _POINT.fullmatch(spelling):
            raise InputError(f"{quote(cell)} is not a number with a decimal {style}")
        return amount(spelling.replace(",", ""))

    return Parsed(read)


def _spellings(cell: str) -> tuple[str, str]:
    """The cell with a decimal point, if it has a decimal point and if it has a decimal comma."""
    if _SPACED.fullmatch(cell):
        cell = re.sub(r"[^\d.,]", "", cell)
    return cell, cell.translate(_SWAP)


def _is_comment(cells: Sequence[str], mark: str) -> bool:
    if not cells[0].startswith("#"):
        return False
    values = [cell for cell in cells[1:] if cell and not is_text(cell)]
    return mark == " " or (not values and cells[0] != "#")
