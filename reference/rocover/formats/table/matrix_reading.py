"""One reading of a matrix: whether its cells fit, its instance, and its account."""

from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from rocover.formats.matrix import Entries
from rocover.formats.protocol import Loaded
from rocover.formats.table import words
from rocover.formats.table.blanks import twins
from rocover.formats.table.building import build, entry
from rocover.formats.table.cells import is_empty
from rocover.formats.table.extras import Strip
from rocover.formats.table.frame import Frame, Side
from rocover.formats.table.margins import NAMES
from rocover.formats.table.orientation import is_shown, is_unmarked
from rocover.formats.table.weighing import Choice, Reading
from rocover.formats.text import listing, quote
from rocover.problems.protocol import Names
from rocover.rationals import ONE, ZERO

_EMPTY = {
    "zero": "an empty cell is 0",
    "forbidden": "an empty cell is no connection",
    "diagonal": "an empty cell is 0 on the diagonal, and else no connection",
    "mirror": "an empty cell repeats its mirror image, and is 0 on the diagonal",
}
_MARGINS = {
    "both": "the first row and column are names",
    "columns": "the first row is names",
    "rows": "the first column is names",
    "none": "no names",
}
_SAMPLE = 100


@dataclass
class MatrixReading(Reading):
    """An answer to each question that ``matrices`` asks."""

    choices: tuple[Choice[Any], ...]
    frame: Frame
    elements: Side
    resources: Side
    cost: int | None
    demand: int | None
    es: list[int]
    rs: list[int]
    """The strips that are elements, and those that are resources."""
    extras: list[Strip]
    empty: str

    def check(self, *, fully: bool) -> None:
        sheet = self.frame.sheet
        for side, ks in ((self.elements, self.es), (self.resources, self.rs)):
            _names(side, ks if fully else ks[:_SAMPLE])
        found = self._entries(fully=fully)
        if sheet.entries is not Entries.DISTANCES and self.empty != "zero":
            blanks = [place for cell, (place, _) in found.items() if is_empty(cell)]
            if blanks and any(value == 0 for _, value in found.values()):
                cause = "the cell is empty, but other cells spell out 0; fill it in"
                raise sheet.error(*min(blanks), cause)
        self._costs()
        self._demands()

    def load(self) -> Loaded:
        sheet, elements = self.frame.sheet, self.elements
        values = {cell: value for cell, (_, value) in self._entries(fully=True).items()}
        if sheet.entries is not Entries.DISTANCES:
            values = {cell: value or None for cell, value in values.items()}
        elif self.empty == "zero":
            values |= {cell: ZERO for cell in values if is_empty(cell)}
        lines, columns = self._rectangle()
        cells: Any = ([sheet.lines[r].cells[c] for c in columns] for r in lines)
        rows = [
            {i: a for i, a in enumerate(map(values.__getitem__, row)) if a is not None}
            for row in (cells if elements.noun == "row" else zip(*cells, strict=True))
        ]
        if self.empty in ("diagonal", "mirror"):
            self._fill(rows)
        names = Names(_names(elements, self.es), _names(self.resources, self.rs))

        def line_of(e: int | None) -> int:
            return elements.line(self.cost or 0) if e is None else elements.line(self.es[e])

        loaded = build(sheet, rows, self._costs(), self._demands(), names, line_of, self._account())
        if self.cost is None and self.demand is None and is_unmarked(self.frame):
            doubt = f"{sheet.source.name}: nothing says that {_span(elements, self.es)} are the "
            doubt += "elements; give --csv-rows elements, or resources if they are the sets"
            return replace(loaded, warnings=(*loaded.warnings, doubt))
        return loaded

    def summary(self) -> str:
        account, elements, resources = self._account_of_choices(), self.elements, self.resources
        parts = [
            f"{_span(elements, self.es)} as elements × {_span(resources, self.rs)} as resources",
            _MARGINS[str(account["names"])],
            f"costs in {account['costs']}" if account["costs"] else "each cost is 1",
            f"demands in {account['demands']}" if account["demands"] else "",
            f"left out: {listing(self._left_out())}" if self._left_out() else "",
            _EMPTY.get(self.empty, ""),
        ]
        return "; ".join(filter(None, parts))

    def _account(self) -> dict[str, object]:
        assumed = "" if is_shown(self.frame) else " (assumed; --csv-rows resources turns it)"
        assumed *= self.elements.noun == "row"
        summary = self.summary().replace(" as resources;", f" as resources{assumed};", 1)
        return {"summary": f"read as a matrix of {summary}", **self._account_of_choices()}

    def _account_of_choices(self) -> dict[str, object]:
        return {
            "layout": "matrix",
            "rows": "elements" if self.elements.noun == "row" else "resources",
            "names": NAMES[self.choices[1].value],
            "costs": None if self.cost is None else self.elements.shown(self.cost),
            "demands": None if self.demand is None else self.resources.shown(self.demand),
            "ignored": self._left_out(),
        }

    def _left_out(self) -> list[str]:
        return self.frame.sheet.left_out + [side.names[k] for side, k in self.extras]

    def _rectangle(self) -> tuple[list[int], list[int]]:
        """The lines and the columns of the sheet that hold the entries."""
        es = [self.elements.places[e] for e in self.es]
        rs = [self.resources.places[i] for i in self.rs]
        return (es, rs) if self.elements.noun == "row" else (rs, es)

    def _entries(self, *, fully: bool) -> dict[str, tuple[tuple[int, int], Fraction | None]]:
        """Each distinct cell among the entries: where it is first, and what it gives."""
        sheet, (lines, columns) = self.frame.sheet, self._rectangle()
        found: dict[str, tuple[tuple[int, int], Fraction | None]] = {}
        for r in lines if fully else lines[:_SAMPLE] + lines[-_SAMPLE:]:
            row = sheet.lines[r].cells
            if not found.keys() >= set(map(row.__getitem__, columns)):
                for c in columns:
                    if row[c] not in found:
                        found[row[c]] = (r, c), entry(sheet, r, c)
        return found

    def _costs(self) -> list[Fraction]:
        number, side, k = self.frame.sheet.number, self.elements, self.cost
        return [ONE if k is None else number(*side.place(k, i)) for i in self.rs]

    def _demands(self) -> list[Fraction] | None:
        number, side, k = self.frame.sheet.number, self.resources, self.demand
        return None if k is None else [number(*side.place(k, e)) for e in self.es]

    def _fill(self, rows: list[dict[int, Fraction]]) -> None:
        row, column = ({k: j for j, k in enumerate(ks)} for ks in (self.es, self.rs))
        diagonal = twins(self.elements, self.resources, self.es, self.rs).items()
        if not diagonal:
            cause = f"--csv-empty {self.empty} needs a square table, or rows named as the columns"
            raise self.frame.sheet.source.error(self.frame.sheet.lines[0].number, cause)
        for e, i in diagonal:
            for f, j in diagonal if self.empty == "mirror" else [(e, i)]:
                image = ZERO if e == f else rows[row[f]].get(column[i])
                if is_empty(self.elements.cell(e, j)) and image is not None:
                    rows[row[e]][column[j]] = image


def _span(side: Side, ks: list[int]) -> str:
    """A stray row or column is at an end, so the names there are shown."""
    ends = [quote(side.names[k]) for k in dict.fromkeys(ks[:1] + ks[-1:]) if side.names]
    count = f"{len(ks):,} {side.noun}{'s' * (len(ks) != 1)}"
    return f"{count} ({' to '.join(ends)})" if ends else count


def _names(side: Side, ks: list[int]) -> tuple[str, ...]:
    """The names of the strips ``ks``. Only the costs or the demands may have one."""
    names = tuple(side.names[k] for k in ks) if side.names else ()
    if not any(names) and (not names or any(map(words.is_label, side.names))):
        return ()
    if not all(names):
        k = ks[names.index("")]
        cause = f"{side.noun} {k + 1} of the values has no name"
        raise side.sheet.source.error(side.line(k), cause)
    if len(set(names)) < len(names):
        twice = Counter(names).most_common(1)[0][0]
        k = ks[names.index(twice, names.index(twice) + 1)]
        raise side.sheet.source.error(side.line(k), f"two {side.noun}s are named {quote(twice)}")
    return names
