"""The readings of a table whose lines each pair one name with another, or with a list of them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rocover.formats.table import members, words
from rocover.formats.table.columns import Columns, header_choices
from rocover.formats.table.keys import column_choices
from rocover.formats.table.record_reading import RecordReading
from rocover.formats.table.sheet import Sheet
from rocover.formats.table.weighing import Choice, Reading, Weight, within
from rocover.formats.text import quote

_LIKELY, _POSSIBLE, _REMOTE = Weight
_SAMPLE = 2000


def records(sheet: Sheet, reach: Weight) -> Iterator[Reading]:
    """Each question is asked in turn, for every answer to those before it."""
    if len(sheet.columns) < 2 or (len(sheet.lines) < 2 and not sheet.options.csv_layout):
        return
    for header in within(reach, header_choices(sheet)):
        for found in within(reach, column_choices(sheet, header=header.value)):
            columns = found.value
            for layout in _layouts(columns):
                if layout.weight <= reach:
                    for turn in within(reach, _orientations(columns, layout.value)):
                        choices: tuple[Choice[Any], ...] = (layout, header, turn, found)
                        yield RecordReading(choices, columns, layout.value, turn.value)


def _layouts(columns: Columns) -> list[Choice[str | None]]:
    """Each answer is what separates the members within a cell, or ``None`` if nothing does."""
    given, heading = columns.sheet.options.csv_layout, columns.heading(columns.members[0])
    keys = columns.cells(columns.key)[:_SAMPLE]
    cells = [cell for c in columns.members[:50] for cell in columns.cells(c)]
    spread = len(columns.members) > 1
    gap = None if spread and not any(";" in cell for cell in cells) else members.gap(cells)
    if given:
        return [] if given == "pairs" and spread else [Choice(gap if given == "lists" else None)]
    weight, line = columns.weight, columns.sheet.lines[0].number

    def choice(mark: str | None, odds: Weight, doubt: str) -> Choice[str | None]:
        flags = {"csv_layout": "lists" if mark or spread else "pairs"}
        return Choice(mark, max(odds, weight), flags if odds or weight else {}, doubt, line)

    doubt = "each line may pair one name with others" * bool(weight)
    if gap is None or spread:
        return [choice(gap, _LIKELY, doubt)]
    names = [name for cell in cells[:_SAMPLE] for name in members.members(cell, gap)]
    plural = (
        words.is_plural(heading) or words.MEMBERS.fullmatch(heading) or words.HOLDERS.match(heading)
    )
    serial = len({words.series(name) for name in names} - {None}) == 1 and all(
        map(words.series, names)
    )
    listed = plural or serial or any(map(members.is_wrapped, cells[:_SAMPLE]))
    paired = len(set(keys)) < len(keys)
    announced = bool(words.MEMBERS.fullmatch(heading) or words.HOLDERS.match(heading))
    announced |= heading.lower() in ("elements", "sets")
    joined = listed and gap == " " and _has_two_word_names(cells, names, announced=announced)
    if listed != paired and not joined:
        return [choice(gap if listed else None, _LIKELY, doubt)]
    example = next(cell for cell in cells if gap in cell or members.is_wrapped(cell))
    doubt = f"{quote(example)} may be one name or a list"
    return [choice(gap, _POSSIBLE, doubt), choice(None, _POSSIBLE, doubt)]


def _has_two_word_names(cells: list[str], names: list[str], *, announced: bool) -> bool:
    """Whether words may be parts of names, as New is. In lists, some word both ends one and not."""
    follows: dict[str, list[str]] = {}
    for parts in (cell.split() for cell in cells[:_SAMPLE] if not members.is_wrapped(cell)):
        for word, after in zip(parts, [*parts[1:], ""], strict=False):
            follows.setdefault(word, []).append(after)
    if all(map(words.series, names)) or all(name.isdigit() for name in names):
        return False
    mixed = any(name.isdigit() for name in names)
    unshared = len(set(names)) == len(names) and all(name.istitle() for name in names)
    inner = [after for after in follows.values() if any(after)]
    proper = any(name.istitle() for name in names)
    leading = inner and all(map(all, inner)) and (proper or not announced)
    return (
        mixed
        or bool(leading)
        or unshared
        or any(len(a) > 1 and len(set(a)) == 1 and a[0][:1].isupper() for a in follows.values())
    )


def _orientations(columns: Columns, gap: str | None) -> list[Choice[bool]]:
    """Each answer says whether the first of the names on a line is a resource."""
    sheet, heading = columns.sheet, columns.heading(columns.members[0])
    if sheet.options.csv_rows:
        return [Choice(sheet.options.csv_rows == "resources")]
    keys, cells = columns.cells(columns.key)[:_SAMPLE], columns.cells(columns.members[0])[:_SAMPLE]
    names = [name for cell in cells for name in members.members(cell, gap)]
    clues = [
        words.role(columns.heading(columns.key)),
        6 if words.MEMBERS.fullmatch(heading) else -6 if words.HOLDERS.fullmatch(heading) else 0,
        -words.role(heading),
        words.role_of_names(keys, clients=2) - words.role_of_names(names, clients=2),
    ]
    for c, sign in ((columns.cost, 6), (columns.demand, -6)):
        if c is not None:
            values = columns.cells(c)[:_SAMPLE]
            by_key, by_member = (_decides(side, values) for side in (keys, cells))
            listing = gap is not None or len(columns.members) > 1
            clues.append(sign if listing else sign * (by_key - by_member))
    lean = sum(clues)
    sure = abs(lean) >= 4 and (
        abs(lean) >= 9 or not any(clue * lean < 0 for clue in clues if abs(clue) > 3)
    )
    doubt = "the first name on each line may be an element or a resource" * (not sure)
    line = sheet.lines[0].number
    choices = [
        Choice(turned, _POSSIBLE, {"csv_rows": "resources" if turned else "elements"}, doubt, line)
        for turned in (lean > 0, lean <= 0)
    ]
    if sure:
        return [replace(choices[0], weight=_LIKELY), replace(choices[1], weight=_REMOTE)]
    return choices


def _decides(names: list[str], values: list[str]) -> bool:
    """Whether each name always comes with the same value."""
    filled = {pair for pair in zip(names, values, strict=True) if pair[1]}
    return len(filled) == len({name for name, _ in filled})
