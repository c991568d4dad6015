"""What each column of a table of pairs or lists holds."""

from dataclasses import dataclass, replace

from rocover.formats.matrix import Entries
from rocover.formats.table import members, words
from rocover.formats.table.cells import counts_from, is_empty, is_number, is_numeral, is_text
from rocover.formats.table.grid import Grid
from rocover.formats.table.splitting import heads_records
from rocover.formats.table.weighing import Choice, Weight
from rocover.formats.text import quote

_LIKELY, _POSSIBLE, _REMOTE = Weight
_SAMPLE = 2000


@dataclass(frozen=True)
class Columns:
    """The column of each line's first name, those of the names it goes with, and the numbers."""

    grid: Grid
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
        top = self.grid.lines[0].cells
        return top[c] if self.header and c < len(top) else ""

    def cells(self, c: int) -> list[str]:
        """The column below its name."""
        return self.grid.column(c, self.header)

    def sample(self, c: int) -> list[str]:
        """The filled cells near the top of the column."""
        lines = self.grid.lines[self.header : _SAMPLE]
        return [x.cells[c] for x in lines if c < len(x.cells) and not is_empty(x.cells[c])]

    def flag(self, c: int) -> str:
        """How a flag names the column."""
        return self.heading(c) or str(c + 1)

    def shown(self, c: int) -> str:
        """The column in words."""
        return f"the column {quote(self.heading(c))}" if self.heading(c) else f"column {c + 1}"


def header_choices(grid: Grid) -> list[Choice[bool]]:
    """Each answer says whether the first line is a header."""
    if grid.options.csv_names:
        return [Choice(grid.options.csv_names in ("both", "columns"))]
    top, body = grid.lines[0].cells, Columns(grid, header=True)
    pairs = [(top[c], body.sample(c)) for c in grid.columns[:5] if c < len(top)]
    pairs = [(cell, below) for cell, below in pairs if below]
    if heads_records(top) or any(is_text(cell) and all(map(is_number, b)) for cell, b in pairs):
        return [Choice(True)]
    if not top[grid.columns[0]] and counts_from(body.sample(grid.columns[0])) is not None:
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
    doubt, line = "the first line may be a header", grid.lines[0].number
    flags = {True: "columns", False: "none"}
    return [Choice(v, _POSSIBLE, {"csv_names": flag}, doubt, line) for v, flag in flags.items()]


def column_choices(grid: Grid, *, header: bool) -> list[Choice[Columns]]:
    """The ways to give each column its part. There are none if the table has no such shape."""
    table, options = Columns(grid, header), grid.options
    rest = [c for c in grid.columns if not words.REMARK.fullmatch(table.heading(c))]
    if len(rest) > 2 and _is_index(table, rest[0]):
        del rest[0]
    wordy = [c for c in rest[:60] if 2 * sum(map(is_text, s := table.sample(c))) > len(s)]
    labelled = _labelled(table, [c for c in rest[:60] if c not in wordy])
    rest = [c for c in rest if c not in labelled.values()]
    if len(rest) < 2 or not grid.lines[header:]:
        return []
    nouns = [c for c in rest if _names_a_side(table.heading(c))]
    key, first = next(cs for cs in (nouns, wordy, rest) if len(cs) >= 2)[:2]
    if set(wordy) <= {key, first} and _lists_members(table, key) > _lists_members(table, first):
        key, first = first, key
    later = [c for c in rest if c > first > key]
    widths = {line.width for line in grid.lines[header:_SAMPLE]}
    runs_on = not any(map(table.heading, later)) and (len(widths) > 1 or set(later) & set(wordy))
    serial = words.series(table.heading(first))
    if runs_on or (serial is not None and first in (*wordy, *nouns)):
        listed = [c for c in later if words.series(table.heading(c)) == serial or runs_on]
    else:
        listed = []
    spare = [c for c in rest if c not in (key, first, *listed)]
    table = replace(table, key=key, members=(first, *listed), **labelled)  # type: ignore[arg-type]
    table = replace(table, weight=_weight(table, spare, textual=first in wordy))
    if options.csv_layout is None and table.weight is _REMOTE and not _could_be(table, spare):
        return []
    return _with_numbers(table, spare, [c for c in spare if c not in wordy])


def _lists_members(table: Columns, c: int) -> int:
    """How much speaks for lists of names in a column, and not for one name on each line."""
    cells, heading = table.sample(c), table.heading(c)
    if (gap := members.gap(cells)) is None:
        return 0
    named = heading.endswith("s") or words.MEMBERS.match(heading) or words.HOLDERS.match(heading)
    serial = all(words.series(name) for cell in cells for name in members.members(cell, gap))
    return bool(named) + serial + (gap in ";|" or any(map(members.is_wrapped, cells)))


def _labelled(table: Columns, numeric: list[int]) -> dict[str, int]:
    """The columns that a flag or their heading shows to be costs, demands or entries."""
    options, found = table.grid.options, {}
    for part, given in (("cost", options.csv_costs), ("demand", options.csv_demands)):
        for c in numeric:
            if given in (table.heading(c), str(c + 1)):
                found[part] = c
    distances = table.grid.entries is Entries.DISTANCES
    if {"a", "b"} <= {table.heading(c).lower() for c in numeric}:  # Letters that only count.
        numeric = [c for c in numeric if len(table.heading(c)) > 1]
    for part, pattern in (
        ("amount", words.AMOUNT),
        ("cost", words.COST),
        ("cost", words.PRICE),
        ("demand", words.DEMAND),
        ("cost", words.MAYBE_COST),
        ("demand", words.MAYBE_DEMAND),
    ):
        free = [c for c in numeric if c not in found.values()]
        named = [c for c in free if pattern.fullmatch(table.heading(c))]
        if pattern in (words.MAYBE_COST, words.MAYBE_DEMAND):
            # A weight is a cost only where there are no other numbers that it could be.
            amounts = table.grid.entries is not Entries.MARKS and "amount" not in found
            named = [
                c for c in named if len(free) > amounts and not _names_a_side(table.heading(c))
            ]
            named = [
                c
                for c in named
                if table.heading(c).lower() != "weight" or table.grid.entries is Entries.MARKS
            ]
        named.sort(key=lambda c: not words.OPENING_COST.match(table.heading(c)))
        unit = {"cost": options.csv_costs, "demand": options.csv_demands}.get(part) == "unit"
        opening = named and words.OPENING_COST.match(table.heading(named[0]))
        if (
            named
            and part == "cost"
            and distances
            and "amount" not in found
            and named[bool(opening) :]
        ):
            found["amount"] = named.pop(bool(opening))
        if named and part not in found and not unit and not (distances and part == "demand"):
            found[part] = named[0]
    # A list of members that are numbers may be headed "covers" too.
    if "amount" in found and len(table.grid.columns) - len(found) < 2:
        del found["amount"]
    return found


def _with_numbers(table: Columns, spare: list[int], numeric: list[int]) -> list[Choice[Columns]]:
    """Give a part to each column that has none yet, or leave it out."""
    grid, options, line = table.grid, table.grid.options, table.grid.lines[0].number
    for part, given in (("cost", options.csv_costs), ("demand", options.csv_demands)):
        if given and given != "unit" and getattr(table, part) is None:
            pool = numeric or [c for c in table.members[:1] if table.members[1:]]
            if given not in ("first", "last") or not pool:
                return []
            c = pool[0 if given == "first" else -1]
            others = tuple(m for m in table.members if m != c)
            table = replace(table, members=others, **{part: c})  # type: ignore[arg-type]
            spare, numeric = [s for s in spare if s != c], [s for s in numeric if s != c]
    if table.amount is None and numeric and (not table.header or not numeric[1:]):
        # With no heading to go by, the entries come first. Marks need none, unless one is 0.
        c, values = numeric[0], set(map(grid.value, table.sample(numeric[0])))
        if values == {0, 1} if grid.entries is Entries.MARKS else True:
            table, spare, numeric = (
                replace(table, amount=c),
                [s for s in spare if s != c],
                numeric[1:],
            )
    first = table.members[0]
    if not spare:
        settled = table.header or options.csv_costs or not table.members[1:]
        if settled or not all(map(is_number, table.sample(first))):
            return [Choice(table)]
        doubt = f"{table.shown(first)} may hold costs or members"
        priced = replace(table, cost=first, members=table.members[1:])
        return [
            Choice(priced, _POSSIBLE, {"csv_costs": "first"}, doubt, line),
            Choice(table, _POSSIBLE, {"csv_costs": "unit"}, doubt, line),
        ]

    def choice(cost: int | None, demand: int | None, weight: Weight) -> Choice[Columns]:
        gone = [c for c in spare if c not in (cost, demand)]
        given = {"csv_costs": cost, "csv_demands": demand}
        flags: dict[str, str | tuple[str, ...]]
        flags = {key: table.flag(c) for key, c in given.items() if c is not None}
        flags |= {"csv_ignore": tuple(map(table.flag, gone))} if gone else {}
        found = replace(
            table,
            grid=grid.without(gone, headed=table.header),
            cost=table.cost if cost is None else cost,
            demand=table.demand if demand is None else demand,
        )
        doubt = f"nothing says what {' and '.join(map(table.shown, spare[:3]))} may hold"
        return Choice(found, weight, flags, doubt, line)

    costs = numeric[:3] if table.cost is None and not options.csv_costs else []
    demands = numeric[:3] if table.demand is None and not options.csv_demands else []
    if spare == costs and not spare[1:] and _is_cost(table, spare[0]):
        return [choice(spare[0], None, _LIKELY), choice(None, None, _REMOTE)]
    return [
        choice(cost, demand, _POSSIBLE)
        for cost in (*costs, None)
        for demand in (*(() if grid.entries is Entries.DISTANCES else demands), None)
        if cost is None or cost != demand
    ]


def _is_cost(table: Columns, c: int) -> bool:
    """Whether an unnamed number between a set and its members is more than their count."""
    if table.header or not table.key < c < table.members[0]:
        return False
    if words.role_of_names(table.sample(table.key)) < 0:
        return False
    gap = members.gap(table.sample(table.members[0]))
    lines = table.grid.lines[:_SAMPLE]
    counts = [
        sum(len(members.members(cell, gap)) for cell in line.cells[table.members[0] :])
        for line in lines
    ]
    return list(map(str, counts)) != table.cells(c)[:_SAMPLE]


def _weight(table: Columns, spare: list[int], *, textual: bool) -> Weight:
    """Names beyond the first column rule a matrix out. Numbers there need further clues."""
    keys, cells = table.sample(table.key), table.sample(table.members[0])
    headed = table.header and heads_records(table.grid.lines[0].cells)
    repeats = len(set(keys)) < len(keys)
    binary = all(table.grid.value(cell) in (0, 1) for cell in cells)
    if textual and (headed or cells[1:] or all(map(is_text, keys))):
        matrix = len(spare) + (table.amount is not None) > 1 or words.CORNER.fullmatch(
            table.heading(table.members[0])
        )
        crossed = repeats and len(set(cells)) < len(cells) and len(spare) < 3
        bare = not spare and table.amount is None
        if crossed or bare or (headed and (repeats or len(spare) < 2)):
            return _LIKELY
        if not (matrix or (spare and table.header and not repeats)):
            return _LIKELY
        return _POSSIBLE if repeats and len(spare) < 3 else _REMOTE
    if headed and repeats:
        return _LIKELY
    if not all(is_numeral(members.name(c)) or is_text(c) or members.gap([c]) for c in cells):
        return _REMOTE
    if headed and not binary and not spare and table.heading(table.members[0]).endswith("s"):
        return _LIKELY
    pairs = list(zip(keys, cells, strict=False))
    crossed = repeats and len(set(cells)) < len(cells) and len(set(pairs)) == len(pairs) > 3
    if crossed and not binary and all(map(_is_range, (keys, cells))) and len(spare) < 3:
        ordered = [(len(a), a, len(b), b) for a, b in pairs]
        if table.header or ordered in (sorted(ordered), sorted(ordered, key=lambda p: (p[2:], p))):
            return _POSSIBLE
    measured = repeats and table.amount is not None and len(table.heading(table.amount)) > 1
    return _POSSIBLE if measured or (headed and not binary and not spare) else _REMOTE


def _could_be(table: Columns, spare: list[int]) -> bool:
    """Whether pairs or lists are worth offering, though nothing speaks for them."""
    names = [members.name(cell) for c in table.members[:50] for cell in table.sample(c)]
    named = all(is_numeral(name) or is_text(name) for name in names)
    shared = len(set(names)) < len(names) and not set(names) <= {"0", "1"}
    return named and shared and len(spare) < 3


def _is_range(cells: list[str]) -> bool:
    names = sorted({members.name(cell) for cell in cells}, key=lambda name: (len(name), name))
    return counts_from(names) in (0, 1) or all(map(is_text, names))


def _is_index(table: Columns, c: int) -> bool:
    """Whether the column only numbers the lines, as pandas and R do."""
    heading, cells = table.heading(c), table.sample(c)
    if not (all(map(is_numeral, cells)) and len(set(cells)) == len(cells)):
        return False
    if table.header:
        nouns = sum(_names_a_side(table.heading(k)) for k in table.grid.columns[1:60])
        return not heading or bool(words.INDEX.fullmatch(heading) and nouns > 1)
    return False


def _names_a_side(heading: str) -> bool:
    known = (words.ENDS, words.MEMBERS, words.HOLDERS)
    return bool(words.role(heading)) or any(pattern.fullmatch(heading) for pattern in known)
