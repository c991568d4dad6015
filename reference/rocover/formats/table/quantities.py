"""Which columns of pairs or lists hold the costs, the demands and the entries."""

from dataclasses import replace

from rocover.formats.matrix import Entries
from rocover.formats.table import members, words
from rocover.formats.table.building import amounts_advice
from rocover.formats.table.cells import is_number
from rocover.formats.table.columns import Columns, names_a_side
from rocover.formats.table.weighing import Choice, Weight

_LIKELY, _POSSIBLE, _REMOTE = Weight
_SAMPLE = 2000


def labelled_columns(table: Columns, numeric: list[int]) -> dict[str, int]:
    """The columns that a flag or their heading shows to be costs, demands or entries."""
    options, found = table.sheet.options, {}
    for part, given in (("cost", options.csv_costs), ("demand", options.csv_demands)):
        for c in numeric:
            if given in (table.heading(c), str(c + 1)):
                found[part] = c
    distances = table.sheet.entries is Entries.DISTANCES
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
            amounts = table.sheet.entries is not Entries.MARKS and "amount" not in found
            named = [c for c in named if len(free) > amounts and not names_a_side(table.heading(c))]
            named = [
                c
                for c in named
                if table.heading(c).lower() != "weight" or table.sheet.entries is Entries.MARKS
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
    if "amount" in found and len(table.sheet.columns) - len(found) < 2:
        del found["amount"]
    return found


def with_numbers(table: Columns, spare: list[int], numeric: list[int]) -> list[Choice[Columns]]:
    """Give a part to each column that has none yet, or leave it out."""
    sheet, options, line = table.sheet, table.sheet.options, table.sheet.lines[0].number
    for part, given in (("cost", options.csv_costs), ("demand", options.csv_demands)):
        if given and given != "unit" and getattr(table, part) is None:
            pool = numeric or [c for c in table.members[:1] if table.members[1:]]
            if given not in ("first", "last") or not pool:
                return []
            c = pool[0 if given == "first" else -1]
            others = tuple(m for m in table.members if m != c)
            table = replace(table, members=others, **{part: c})  # type: ignore[arg-type]
            spare, numeric = [s for s in spare if s != c], [s for s in numeric if s != c]
    alone = len(numeric) == 1 and not words.NEED.fullmatch(table.heading(numeric[0]))
    if table.amount is None and numeric and (not table.header or alone):
        # With no heading to go by, the entries come first. Marks need none, unless one is 0.
        c, values = numeric[0], set(map(sheet.value, table.sample(numeric[0])))
        if values == {0, 1} if sheet.entries is Entries.MARKS else True:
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
            sheet=sheet.without(gone, headed=table.header),
            cost=table.cost if cost is None else cost,
            demand=table.demand if demand is None else demand,
        )
        doubt = f"nothing says what {' and '.join(map(table.shown, spare[:3]))} may hold"
        if (
            numeric
            and not options.problem
            and len(set(keys := table.sample(table.key))) < len(keys)
        ):
            doubt += f"; {amounts_advice()}"
        return Choice(found, weight, flags, doubt, line)

    costs = numeric[:3] if table.cost is None and not options.csv_costs else []
    demands = numeric[:3] if table.demand is None and not options.csv_demands else []
    if spare == costs and not spare[1:] and _is_cost(table, spare[0]):
        return [choice(spare[0], None, _LIKELY), choice(None, None, _REMOTE)]
    return [
        choice(cost, demand, _POSSIBLE)
        for cost in (*costs, None)
        for demand in (*(() if sheet.entries is Entries.DISTANCES else demands), None)
        if cost is None or cost != demand
    ]


def _is_cost(table: Columns, c: int) -> bool:
    """Whether an unnamed number between a set and its members is more than their count."""
    if table.header or not table.key < c < table.members[0]:
        return False
    if words.role_of_names(table.sample(table.key)) < 0:
        return False
    gap = members.gap(table.sample(table.members[0]))
    lines = table.sheet.lines[:_SAMPLE]
    counts = [
        sum(len(members.members(cell, gap)) for cell in line.cells[table.members[0] :])
        for line in lines
    ]
    return list(map(str, counts)) != table.cells(c)[:_SAMPLE]
