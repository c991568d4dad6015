"""Where a table starts: below its title, at a header that may lack its corner."""

from collections.abc import Sequence

from rocover.formats import limits
from rocover.formats.table import words
from rocover.formats.table.cells import (
    SHORT_MARKS,
    SIGNS,
    counts_from,
    is_number,
    is_numeral,
    is_text,
)
from rocover.formats.table.splitting import CellLine, heads_records


def is_heading(row: Sequence[str]) -> bool:
    """Whether the cells hold a name, and no number."""
    return any(map(is_text, row)) and not any(map(is_number, row))


def below_title(lines: list[CellLine], *, quoted: bool) -> list[CellLine]:
    """A title starts with text, holds no value, and is shorter than the rows of the table.

    ``quoted`` says that the file starts with a quotation mark, as those of R do.
    """
    widest = max((line.width for line in lines), default=0)
    left = min((line.start for line in lines), default=0)
    opening = lines[: limits.MAX_TITLE_LINES + 1]
    unnamed = 1 + any(sign in line.cells for line in opening for sign in SIGNS)
    for k, line in enumerate(opening):
        filled = [cell for cell in line.cells if cell]
        short = len(filled) < widest - left - unnamed or (
            line.width < widest and line.start == left
        )
        if short and _lacks_corner(line, lines[k + 1 :], quoted=quoted and not k):
            return [CellLine(line.number, ["", *line.cells]), *lines[k + 1 :]]
        labels = line.start > left and all(map(words.is_label, filled)) and line.width == widest
        if labels or not (short and all(any(map(is_text, cell.split())) for cell in filled)):
            return lines[k:]
    return []


def below_record_title(lines: list[CellLine], *, quoted: bool) -> list[CellLine]:
    """Records differ in length, so only a header or a lone cell shows where their title ends."""
    opening = lines[: limits.MAX_TITLE_LINES + 1]
    start = next((k for k, line in enumerate(opening) if sum(map(bool, line.cells)) > 1), None)
    if start is None:
        return []
    for k, line in enumerate(opening[start : start + 3], start):
        if heads_records(line.cells) and all(" " in "".join(a.cells) for a in opening[start:k]):
            start = k
            break
    header, *body = lines[start:]
    widths, side = {len(line.cells) for line in body}, [line.cells[0] for line in body]
    numbered = counts_from(side) == 1 or (quoted and all(map(is_numeral, side)))
    if widths == {len(header.cells) + 1} and numbered:
        header = CellLine(header.number, ["", *header.cells])
    return [header, *body]


def _lacks_corner(header: CellLine, body: list[CellLine], *, quoted: bool) -> bool:
    """R's ``write.table`` names the rows and the columns, but writes no cell where they meet."""
    side = [line.cells[0] for line in body]
    widths = {len(line.cells) - 1 for line in body}
    if not (widths == {len(header.cells)} != {1} and all(header.cells) and all(side)):
        return False
    if quoted and len(set(side)) == len(side):
        return True
    numerals = [name for name in side if not words.is_label(name)]
    counted = [name for name in header.cells if not words.is_label(name)]
    return (is_heading(header.cells) or counts_from(counted) in (0, 1)) and (
        counts_from(numerals) in (1, 1 + (side[0] not in numerals))
        or (counts_from(numerals) == 0 and len(numerals) > 2)
        or (is_heading(side) and not _heads_values(body[0].cells[1:]))
    )


def _heads_values(row: list[str]) -> bool:
    return is_heading(row) and not all(cell.lower() in SHORT_MARKS for cell in row if cell)
