"""The readings of a table that has a cell for each element and resource."""

from collections.abc import Iterator
from typing import Any

from rocover.formats.table.blanks import blank_choices
from rocover.formats.table.extras import Strip, extra_choices
from rocover.formats.table.frame import Frame, Side, frame
from rocover.formats.table.margins import arranged, margins
from rocover.formats.table.matrix_reading import MatrixReading
from rocover.formats.table.orientation import orientations
from rocover.formats.table.roles import cost_choices, demand_choices
from rocover.formats.table.sheet import Sheet
from rocover.formats.table.weighing import Choice, Reading, Weight, within
from rocover.formats.text import FileError


def matrices(sheet: Sheet, layout: Choice[Any], reach: Weight) -> Iterator[Reading]:
    """Each question is asked in turn, for every answer to those before it."""
    _check_rectangle(sheet)
    sheet, faults, asked = arranged(sheet), [], 0
    for names in within(reach, margins(sheet)):
        table = frame(sheet, header=names.value[0], named=names.value[1])
        for turn in within(reach, orientations(table)):
            try:
                for reading in _with_roles(table, (layout, names, turn), reach):
                    asked += 1
                    yield reading
            except FileError as error:
                faults.append(error)
    if faults and not asked:
        raise faults[0]


def _with_roles(table: Frame, so_far: tuple[Choice[Any], ...], reach: Weight) -> Iterator[Reading]:
    elements, resources = table.sides(turned=so_far[-1].value)
    if not table.rows:
        line = table.sheet.lines[0].number
        raise table.sheet.source.error(line, "the table has a header but no rows; is it truncated?")
    for cost in within(reach, cost_choices(elements)):
        for demand in within(reach, demand_choices(resources, cost.value)):
            roles = (elements, resources, cost.value, demand.value)
            for extra in within(reach, extra_choices(*roles)):
                es, rs = (
                    _rest(side, own, extra.value)
                    for side, own in ((elements, cost.value), (resources, demand.value))
                )
                for empty in within(reach, blank_choices(elements, resources, es, rs)):
                    choices = (*so_far, cost, demand, extra, empty)
                    yield MatrixReading(choices, table, *roles, es, rs, extra.value, empty.value)


def _rest(side: Side, own: int | None, extras: list[Strip]) -> list[int]:
    rest = list(range(len(side)))
    gone = {k for other, k in extras if other is side}
    for k in sorted(gone if own is None else gone | {own}, reverse=True):
        del rest[k]
    return rest


def _check_rectangle(sheet: Sheet) -> None:
    top = sheet.lines[0]
    width = min(len(top.cells), max(sheet.columns) + 1)
    for line in sheet.lines:
        if len(line.cells) < width or (len(line.cells) > len(top.cells) < line.width):
            cause = f"has {len(line.cells)} cells, but line {top.number} has {len(top.cells)}"
            raise sheet.source.error(line.number, f"the row {cause}")
