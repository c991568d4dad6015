"""One reading of pairs or lists: whether its cells fit, its instance, and its account."""

import shlex
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from rocover.formats.matrix import Entries
from rocover.formats.protocol import Loaded
from rocover.formats.table import members, words
from rocover.formats.table.building import amounts_advice, build, entry
from rocover.formats.table.cells import is_empty, is_numeral, is_text
from rocover.formats.table.columns import Columns
from rocover.formats.table.weighing import Choice, Reading
from rocover.formats.text import listing, quote
from rocover.problems.protocol import Names
from rocover.rationals import ONE

_SAMPLE = 1000


@dataclass
class _Found:
    """What the lines say, by name. Each name maps to the line where it first occurs."""

    elements: dict[str, int] = field(default_factory=dict)
    resources: dict[str, int] = field(default_factory=dict)
    entries: dict[tuple[str, str], Fraction] = field(default_factory=dict)
    costs: dict[str, Fraction] = field(default_factory=dict)
    demands: dict[str, Fraction] = field(default_factory=dict)


@dataclass
class RecordReading(Reading):
    """An answer to each question that ``records`` asks."""

    choices: tuple[Choice[Any], ...]
    columns: Columns
    gap: str | None
    turned: bool
    """Whether the first name on a line is a resource."""
    _found: _Found | None = None

    def check(self, *, fully: bool) -> None:
        columns, found = self.columns, _Found()
        self._refuse_other_tables()
        lines = range(columns.header, len(columns.sheet.lines))
        for r in lines if fully else lines[:_SAMPLE]:
            self._add(found, r)
        self._found = found if fully else None

    def load(self) -> Loaded:
        if self._found is None:
            self.check(fully=True)
        found, sheet = self._found or _Found(), self.columns.sheet
        for seen in (found.elements, found.resources):
            if twins := members.spelt_alike(seen):
                cause = f"{' and '.join(map(quote, twins))} may be one name; spell them alike"
                raise sheet.source.error(seen[twins[1]], f"{cause}, or further apart")
        self._refuse_totals(found)
        keys, listed = found.elements, found.resources
        keys, listed = (listed, keys) if self.turned else (keys, listed)
        one_line_each = len(keys) == len(sheet.lines) - self.columns.header
        if one_line_each and not sheet.options.csv_layout and (name := members.joined(listed)):
            cause = f"{quote(name)} may join names; separate members by ; or give --csv-layout"
            raise sheet.source.error(listed[name], f"{cause} {self._layout()} if it is one name")
        names = Names(_ordered(found.elements), _ordered(found.resources))
        position = {name: i for i, name in enumerate(names.resources)}
        rows: dict[str, dict[int, Fraction]] = {name: {} for name in names.elements}
        for (element, resource), value in found.entries.items():
            if value or sheet.entries is Entries.DISTANCES:
                rows[element][position[resource]] = value
        if not found.costs and sheet.entries is not Entries.MARKS and not sheet.options.csv_costs:
            what = "opening cost" if sheet.entries is Entries.DISTANCES else "cost"
            cause = f"the lines give pairs, but the {what}s are missing; add a column named"
            cause += f" '{what}', or give --csv-costs unit if each is 1"
            raise sheet.source.error(sheet.lines[0].number, cause)
        costs = self._each(found.costs, names.resources, found.resources, "cost")
        demands = self._each(found.demands, names.elements, found.elements, "demand")

        def line_of(e: int | None) -> int:
            return sheet.lines[0].number if e is None else found.elements[names.elements[e]]

        matrix, ones = list(rows.values()), [ONE] * len(position)
        return build(sheet, matrix, costs or ones, demands, names, line_of, self._account())

    def summary(self) -> str:
        columns, (first, second) = self.columns, self._nouns()
        pair = self._layout() == "pairs"
        listed = self.columns.shown(columns.members[0]) + " on" * (len(columns.members) > 1)
        melted = self._found and self._found.costs and columns.cost is None
        parts = [
            f"each line has one {first} in {columns.shown(columns.key)} and "
            f"{f'one {second} in' if pair else f'its {second}s in'} {listed}",
            "" if columns.header else "no header",
            "" if columns.amount is None else f"entries in {columns.shown(columns.amount)}",
            "costs on the lines named so" if melted else "each cost is 1",
            "" if columns.demand is None else f"demands in {columns.shown(columns.demand)}",
            f"left out: {listing(columns.sheet.left_out)}" if columns.sheet.left_out else "",
        ]
        if columns.cost is not None:
            parts[3] = f"costs in {columns.shown(columns.cost)}"
        return "; ".join(filter(None, parts))

    def _account(self) -> dict[str, object]:
        columns = self.columns
        return {
            "summary": f"read as {self._layout()}: {self.summary()}",
            "layout": self._layout(),
            "rows": f"{self._nouns()[0]}s",
            "names": "both" if columns.header else "rows",
            "costs": None if columns.cost is None else columns.shown(columns.cost),
            "demands": None if columns.demand is None else columns.shown(columns.demand),
            "ignored": columns.sheet.left_out,
        }

    def _layout(self) -> str:
        return "lists" if self.gap or self.columns.members[1:] else "pairs"

    def _nouns(self) -> tuple[str, str]:
        return ("resource", "element") if self.turned else ("element", "resource")

    def _refuse_other_tables(self) -> None:
        """Distances of 0 and 1 pass for marks, and a matrix of words passes for lists."""
        columns, sheet = self.columns, self.columns.sheet
        c = columns.amount
        if (
            c is not None
            and not sheet.options.problem
            and words.DISTANCE.fullmatch(columns.heading(c))
        ):
            cause = f"{columns.shown(c)} seems to hold distances; give --problem facility-location"
            raise sheet.source.error(sheet.lines[0].number, f"{cause}, or set-cover if 1 is a mark")
        if columns.header and columns.members[1:] and not sheet.options.csv_layout:
            lines = sheet.lines[1:_SAMPLE]
            rows = [[x.cells[c] for c in columns.members if c < len(x.cells)] for x in lines]
            if mark := members.unknown_mark(rows):
                cause = f"{quote(mark)} is no mark that is known; write x or 1 where a set covers"
                raise sheet.error(1, columns.members[0], f"{cause}, or give --csv-layout lists")

    def _add(self, found: _Found, r: int) -> None:
        columns, sheet = self.columns, self.columns.sheet
        number, cells = sheet.lines[r]
        needed = [c for c in (columns.key, columns.cost, columns.demand, columns.amount) if c]
        if len(cells) <= max(needed, default=0):
            raise sheet.source.error(number, f"the row has only {len(cells)} cells")
        if not (key := members.name(cells[columns.key])):
            grouped = r > columns.header and sheet.lines[r].start > columns.key
            advice = "; if it repeats the one above, give --csv-empty above" * grouped
            raise sheet.error(r, columns.key, f"the cell is empty, but needs a name{advice}")
        listed = [cells[c] for c in columns.members[: len(cells)] if c < len(cells)]
        others = [name for cell in listed for name in members.members(cell, self.gap)]
        if trouble := members.trouble(others):
            raise sheet.error(r, columns.members[0], trouble)
        elements, resources = (others, [key]) if self.turned else ([key], others)
        if columns.amount is not None and self._is_label(found, elements, resources, r):
            return
        for names, seen in ((elements, found.elements), (resources, found.resources)):
            for name in names:
                seen.setdefault(name, number)
        self._note(found.costs, resources, r, columns.cost, "cost")
        self._note(found.demands, elements, r, columns.demand, "demand")
        if columns.amount is None and sheet.entries is Entries.DISTANCES:
            measures = [
                x for x in columns.sample(columns.members[0]) if x[0].isdigit() and is_text(x)
            ]
            cause = f"{quote(measures[0])} is not a number, so " if measures else ""
            raise sheet.source.error(
                sheet.lines[0].number, f"{cause}the lines give pairs, but no distances"
            )
        if (
            value := ONE if columns.amount is None else entry(sheet, r, columns.amount)
        ) is not None:
            for pair in ((e, i) for e in elements for i in resources):
                if found.entries.setdefault(pair, value) != value:
                    cause = f"{' and '.join(map(quote, pair))} were paired with another value above"
                    raise sheet.source.error(number, cause)

    def _refuse_totals(self, found: _Found) -> None:
        """A line that starts with "Total", or with "P Total" for a name P, may sum up others."""
        sheet = self.columns.sheet
        totals = {
            name
            for seen in (found.elements, found.resources)
            for name in seen.keys() - sheet.kept
            for group, _, last in [name.rpartition(" ")]
            if words.TOTAL.fullmatch(last if group in seen else name)
        }
        lines = sheet.lines[self.columns.header :] if totals else []
        left = min((line.start for line in lines), default=0)
        starts = {x: n for n, cells in lines for x in cells[left : left + 2] if x in totals}
        if starts:
            names = shlex.quote(",".join(starts))
            cause = f"the line seems to hold totals; give --csv-ignore {names}, or else --csv-keep"
            raise sheet.source.error(min(starts.values()), f"{cause} {names}")

    def _is_label(self, found: _Found, elements: list[str], resources: list[str], r: int) -> bool:
        """A matrix that was melted into pairs gives its costs and demands on lines of their own."""
        kept, amount = self.columns.sheet.kept, self.columns.amount
        costs = any(words.COST.fullmatch(name) and name not in kept for name in elements)
        demands = any(words.DEMAND.fullmatch(name) and name not in kept for name in resources)
        if costs and not demands:
            found.resources |= dict.fromkeys(resources, self.columns.sheet.lines[r].number)
            self._note(found.costs, resources, r, amount, "cost")
        elif demands and not costs:
            self._note(found.demands, elements, r, amount, "demand")
        elif any(map(words.COST.fullmatch, resources)) or any(
            map(words.DEMAND.fullmatch, elements)
        ):
            raise self.columns.sheet.error(r, self.columns.key, "the line is named as costs are")
        return costs or demands

    def _note(
        self, values: dict[str, Fraction], names: list[str], r: int, c: int | None, what: str
    ) -> None:
        sheet = self.columns.sheet
        if c is None or is_empty(sheet.lines[r].cells[c]):
            return
        for name in names:
            if values.setdefault(name, sheet.number(r, c)) != sheet.number(r, c):
                advice = f"; {amounts_advice()}" * (sheet.entries is Entries.MARKS)
                raise sheet.error(r, c, f"{quote(name)} has another {what} above{advice}")

    def _each(
        self, values: dict[str, Fraction], names: tuple[str, ...], lines: dict[str, int], what: str
    ) -> list[Fraction] | None:
        if not values:
            return None
        for name in (name for name in names if name not in values):
            raise self.columns.sheet.source.error(lines[name], f"{quote(name)} has no {what}")
        return [values[name] for name in names]


def _ordered(names: Iterable[str]) -> tuple[str, ...]:
    """Names go in the order in which they occur, unless they are all numbers."""
    names = tuple(names)
    return tuple(sorted(names, key=int)) if all(map(is_numeral, names)) else names
