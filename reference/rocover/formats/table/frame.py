"""A matrix's rows and columns of values, seen alike, since either may be the elements."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from rocover.formats.matrix import Entries
from rocover.formats.table import words
from rocover.formats.table.cells import MARKS, is_empty, is_text
from rocover.formats.table.sheet import Sheet
from rocover.formats.table.words import Label
from rocover.formats.text import quote

_SAMPLE = 500


@dataclass(frozen=True, eq=False)
class Side:
    """The rows, or the columns. Each of them is a strip, known by its position ``k``."""

    sheet: Sheet
    noun: str
    places: list[int]
    """Where each strip is in the sheet."""
    across: list[int]
    names: list[str]
    """Empty if the strips have no names."""

    def __len__(self) -> int:
        return len(self.places)

    def place(self, k: int, j: int) -> tuple[int, int]:
        """The line and the column of the sheet where strip ``k`` meets strip ``j`` across it."""
        here, there = self.places[k], self.across[j]
        return (here, there) if self.noun == "row" else (there, here)

    def cell(self, k: int, j: int) -> str:
        """The cell at that place."""
        r, c = self.place(k, j)
        return self.sheet.lines[r].cells[c]

    def cells(self, k: int, but: Collection[int | None] = ()) -> list[str]:
        """The start of a strip, which is enough for a clue."""
        return [self.cell(k, j) for j in range(min(len(self.across), _SAMPLE)) if j not in but]

    def values(self, k: int, but: Collection[int | None] = ()) -> list[Fraction | None]:
        """The numbers of ``cells``."""
        return list(map(self.sheet.value, self.cells(k, but)))

    def is_binary(self, k: int, but: Collection[int | None] = ()) -> bool:
        """Whether the strip holds only marks, 0, 1 and blanks."""
        return all(
            is_empty(cell) or self.sheet.value(cell) in (0, 1) for cell in self.cells(k, but)
        )

    def is_footnote(self, k: int) -> bool:
        """Whether the strip is a row with no values and a name such as "Source: a survey"."""
        name = self.name(k)
        prose = ": " in name or name.startswith("*") or len(name.split()) > 2
        return self.noun == "row" and prose and not any(self.cells(k))

    def stands_out(self, k: int) -> bool:
        """Whether the strip holds a number other than 0 and 1 where most strips hold marks."""
        return any(
            value not in (0, 1, None) and j not in self._crossing
            for j, value in enumerate(self.values(k))
        )

    @cached_property
    def _crossing(self) -> set[int]:
        """The strips across these that hold mostly other numbers than 0 and 1, as totals do."""
        strips = [self.values(k) for k in range(min(len(self), 50))]
        counts = Counter(
            j for values in strips for j, v in enumerate(values) if v not in (0, 1, None)
        )
        return {j for j, count in counts.items() if count > 1 and 3 * count > 2 * len(strips)}

    def exceeds(
        self, k: int, shared: int | None, *, times: int = 1, but: int | None = None
    ) -> bool:
        """Whether each value of a strip is above so many times all the others."""
        own = [value for value in self.values(k, [shared]) if value is not None]
        others = (self.values(i, [shared]) for i in range(min(len(self), 50)) if i not in (k, but))
        rest = [value for values in others for value in values if value is not None]
        margin = times if len(own) > 1 and len(rest) > 3 else 3 * times  # Few values prove less.
        return bool(own) and len(rest) > 2 and min(own) > margin * max(rest)

    def name(self, k: int) -> str:
        """The name, or nothing if there is none or the user said that it means nothing."""
        return self.names[k] if self.names and self.names[k] not in self.sheet.kept else ""

    def line(self, k: int) -> int:
        """The line of the file to blame for a strip."""
        return self.sheet.lines[self.places[k] if self.noun == "row" else 0].number

    def shown(self, k: int) -> str:
        """A strip in words."""
        if self.names and self.names[k]:
            return f"the {self.noun} {quote(self.names[k])}"
        return f"the {'last' if k else 'first'} {self.noun}"

    def flag(self, k: int) -> str:
        """The value of ``--csv-costs`` or ``--csv-demands`` that picks a strip."""
        name = self.names[k] if self.names else ""
        if k in (0, len(self) - 1) and (not is_text(name) or name in ("first", "last", "unit")):
            return "last" if k else "first"
        return name

    def find(self, flag: str) -> int | None:
        """The strip that such a value picks."""
        if flag in ("first", "last") and self.places:
            return 0 if flag == "first" else len(self) - 1
        return self.names.index(flag) if flag in self.names else None

    @cached_property
    def special(self) -> list[int]:
        """The strips whose names are words of ours. Numbered names are passed over at once."""
        return [
            k
            for k, name in enumerate(self.names)
            if (not name[-1:].isdigit() or not words.series(name) or name.startswith("Unnamed"))
            and self.name(k)
        ]

    @cached_property
    def odd(self) -> set[int] | None:
        """The strips whose names break the pattern of the rest, if there is a pattern."""
        odd = words.odd_ones(self.names)
        if odd is not None and self.names[-1] == "b" and "a" not in self.names:
            odd.add(len(self) - 1)
        return odd

    def is_regular(self, k: int) -> bool:
        """Whether someone named the strip as one of a series. Programs number every strip."""
        series = words.series(self.names[k]) if self.names else None
        return self.odd is not None and k not in self.odd and series not in (None, "", "V", "X")

    @cached_property
    def cost_labels(self) -> dict[int, Label]:
        """The strips that are named as costs are."""
        found, maybe = {}, {}
        for k in self.special:
            name = self.names[k]
            priced = words.PRICE.fullmatch(name)
            if words.COST.fullmatch(name):
                found[k] = Label.FIRM
            elif not (priced or words.MAYBE_COST.fullmatch(name)) or self._holds_marks(k):
                continue
            elif priced:
                bare = name.isalpha()  # With no unit, it is also a surname and a town.
                amid = name.istitle() and 0 < k < len(self) - 1
                like_the_rest = self.is_binary(k) or (
                    amid and self.sheet.entries is not Entries.MARKS
                )
                found[k] = Label.WEAK if bare and like_the_rest else Label.FIRM
            elif len(name) > 1 or k in (self.odd or ()):
                maybe[k] = Label.WEAK
        # Names such as "cost to A" and "cost to B" head distances.
        return found or (maybe if len(maybe) == 1 else {})

    @cached_property
    def demand_labels(self) -> list[int]:
        """The strips that are named as demands are."""
        return [k for k in self.special if words.DEMAND.fullmatch(self.names[k])]

    def lean(self, other: "Side") -> int:
        """Positive if the names are those of resources, and negative if of elements."""
        clients = (
            2 if self.sheet.entries is Entries.DISTANCES else any(map(is_text, other.names[:3]))
        )
        return words.role_of_names(self.names, clients=clients)

    def _holds_marks(self, k: int) -> bool:
        return any(cell.lower() in MARKS for cell in self.cells(k))


@dataclass(frozen=True)
class Frame:
    """The values of a sheet, within the margins that hold names."""

    sheet: Sheet
    corner: str
    rows: Side
    columns: Side

    def sides(self, *, turned: bool) -> tuple[Side, Side]:
        """The elements and the resources."""
        return (self.columns, self.rows) if turned else (self.rows, self.columns)


def frame(sheet: Sheet, *, header: bool, named: bool) -> Frame:
    """The frame with those margins."""
    rows, columns, top = (
        list(range(header, len(sheet.lines))),
        sheet.columns[named:],
        sheet.lines[0],
    )
    row_names = sheet.column(sheet.columns[0], header) if named else []
    column_names = [top.cells[c] for c in columns] if header else []
    return Frame(
        sheet,
        top.cells[sheet.columns[0]] if header and named else "",
        Side(sheet, "row", rows, columns, row_names),
        Side(sheet, "column", columns, rows, column_names),
    )
