"""What each column of a table of pairs or lists holds."""

from dataclasses import dataclass

from rocover.formats.table import words
from rocover.formats.table.cells import counts_from, is_empty, is_number, is_text
from rocover.formats.table.sheet import Sheet
from rocover.formats.table.splitting import heads_records
from rocover.formats.table.weighing import Choice, Weight
from rocover.formats.text import quote

_LIKELY, _POSSIBLE, _REMOTE = Weight
_SAMPLE = 2000


@dataclass(frozen=True)
class Columns:
    """The column of each line's first name, those of the names it goes with, and the numbers."""

    sheet: Sheet
    header: bool
    key: int = 0
    members: tuple[int, ...] = ()
    cost: int | None = None
    demand: int | None = None
    amount: int | None = None
    weight: Weight = _LIKELY
    """How much the table looks like pairs or lists at all."""

    def heading(self, c: int) -> str:
        """The column's name, if it has one."""
        top = self.sheet.lines[0].cells
        return top[c] if self.header and c < len(top) else ""

    def cells(self, c: int) -> list[str]:
        """The column below its name."""
        return self.sheet.column(c, self.header)

    def sample(self, c: int) -> list[str]:
        """The filled cells near the top of the column."""
        lines = self.sheet.lines[self.header : _SAMPLE]
        return [x.cells[c] for x in lines if c < len(x.cells) and not is_empty(x.cells[c])]

    def flag(self, c: int) -> str:
        """How a flag names the column."""
        return self.heading(c) or str(c + 1)

    def shown(self, c: int) -> str:
        """The column in words."""
        return f"the column {quote(self.heading(c))}" if self.heading(c) else f"column {c + 1}"


def header_choices(sheet: Sheet) -> list[Choice[bool]]:
    """Each answer says whether the first line is a header."""
    if sheet.options.csv_names:
        return [Choice(sheet.options.csv_names in ("both", "columns"))]
    top, body = sheet.lines[0].cells, Columns(sheet, header=True)
    pairs = [(top[c], body.sample(c)) for c in sheet.columns[:5] if c < len(top)]
    pairs = [(cell, below) for cell, below in pairs if below]
    if heads_records(top) or any(is_text(cell) and all(map(is_number, b)) for cell, b in pairs):
        return [Choice(True)]
    if not top[sheet.columns[0]] and counts_from(body.sample(sheet.columns[0])) is not None:
        return [Choice(True)]
    kinds = [({words.series(x) for x in b}, words.series(cell)) for cell, b in pairs]
    fits = {below == {kind} for below, kind in kinds if len(below) == 1 and None not in below}
    numbered = counts_from(top) == 0
    if not numbered and any(is_number(cell) for cell in top):
        return [Choice(False)]
    if len(fits) == 1 and (not numbered or fits == {False}):
        return [Choice(fits == {False})]
    if not numbered and any(cell in below for cell, below in pairs):
        return [Choice(False)]
    doubt, line = "the first line may be a header", sheet.lines[0].number
    flags = {True: "columns", False: "none"}
    return [Choice(v, _POSSIBLE, {"csv_names": flag}, doubt, line) for v, flag in flags.items()]


def names_a_side(heading: str) -> bool:
    """Whether the heading is a word for elements, for resources, or for either end of a pair."""
    known = (words.ENDS, words.MEMBERS, words.HOLDERS)
    return bool(words.role(heading)) or any(pattern.fullmatch(heading) for pattern in known)
