"""The cells of a table: below its title, with its columns numbered as in the file."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from fractions import Fraction

from rocover.errors import InputError, LimitError
from rocover.formats.matrix import Entries
from rocover.formats.numbers import Parsed
from rocover.formats.protocol import ReadingFlags
from rocover.formats.table import cells, words
from rocover.formats.table.cells import SHORT_MARKS, is_text
from rocover.formats.table.splitting import CellLine
from rocover.formats.text import FileError, Source


@dataclass(frozen=True)
class Sheet:
    """Lines of cells, and which of their ``columns`` are still in use."""

    source: Source
    options: ReadingFlags
    lines: list[CellLine]
    columns: list[int]
    numbers: Parsed[Fraction]
    kept: frozenset[str] = frozenset()
    """Names that the user declared ordinary, whatever they suggest."""
    left_out: list[str] = field(default_factory=list)

    @property
    def entries(self) -> Entries:
        """What the problem's entries are."""
        return Entries.of(self.options.problem)

    def error(self, r: int, c: int, cause: str, origin: Exception | None = None) -> FileError:
        """The error for the cell in line ``r`` and column ``c``."""
        return self.source.error(self.lines[r].number, f"column {c + 1}: {cause}", origin)

    def number(self, r: int, c: int) -> Fraction:
        """The number that the cell must hold."""
        if not (cell := self.lines[r].cells[c]):
            raise self.error(r, c, "the cell is empty, but needs a number")
        try:
            return self.numbers[cell]
        except InputError as error:
            raise self.error(r, c, str(error), error) from None

    def value(self, cell: str) -> Fraction | None:
        """The cell's number, if it has one."""
        try:
            return self.numbers[cell]
        except (InputError, LimitError):
            return None

    def column(self, c: int, start: int = 1) -> list[str]:
        """The cells of a column, by default below the first line."""
        return [line.cells[c] if c < len(line.cells) else "" for line in self.lines[start:]]

    def without(self, columns: Collection[int], *, headed: bool = True) -> "Sheet":
        """The sheet that leaves ``columns`` out."""
        top = self.lines[0].cells
        gone = [top[c] if headed and top[c:] and top[c] else f"column {c + 1}" for c in columns]
        rest = [c for c in self.columns if c not in columns]
        return replace(self, columns=rest, left_out=self.left_out + gone)


def sheet(source: Source, options: ReadingFlags, lines: list[CellLine], mark: str) -> Sheet:
    """The sheet of ``lines``, which were split at ``mark``."""
    left = min(line.start for line in lines)
    columns = list(range(left, max(line.width for line in lines)))
    distinct = set[str]().union(*(line.cells for line in lines))
    if any(cell.lower() in SHORT_MARKS for cell in distinct):
        lines = _with_marks_spelt_out(lines, left)
    numbers = cells.numbers(distinct, mark, options.csv_decimal)
    whole = Sheet(source, options, lines, columns, numbers)
    if distinct.isdisjoint(cells.SIGNS):
        return whole
    signs = [c for c in columns if {""} != set(whole.column(c)) <= {"", *cells.SIGNS}]
    return whole.without(signs)


def _with_marks_spelt_out(lines: list[CellLine], left: int) -> list[CellLine]:
    """Y, N, T and F become yes and no, in each column that holds no other text below its top."""
    is_name = Parsed(lambda cell: is_text(cell) and cell.lower() not in SHORT_MARKS)
    top, *body = lines
    named = {c for line in body for c, cell in enumerate(line.cells) if is_name[cell]}

    def spelt(line: CellLine, spared: Collection[int]) -> CellLine:
        row = [
            x if c in spared else SHORT_MARKS.get(x.lower(), x) for c, x in enumerate(line.cells)
        ]
        return CellLine(line.number, row)

    marked = [spelt(line, {*named, left}) for line in body]
    if body and marked == body:
        return lines
    corner, *rest = top.cells[left:]
    heads = any(is_name[cell] for cell in rest)
    cornered = bool(words.CORNER.fullmatch(corner) or (words.role(corner) and corner.isalpha()))
    if cornered or (heads and not corner):
        named.add(left)
    headed = heads or cornered or (left in named and not corner)
    return [top if headed else spelt(top, named), *(spelt(line, named) for line in body)]
