"""From what a reading found to the instance, with the account of how the table was read."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from rocover.errors import InputError
from rocover.formats import floats
from rocover.formats.matrix import Entries, from_matrix, with_amounts
from rocover.formats.protocol import Loaded
from rocover.formats.table.cells import INFINITE, MARKS, is_empty
from rocover.formats.table.sheet import Sheet
from rocover.formats.text import listing, quote
from rocover.problems.protocol import Names
from rocover.problems.schema import ElementError


def entry(sheet: Sheet, r: int, c: int) -> Fraction | None:
    """The entry in a cell, or ``None`` if it gives none."""
    cell, entries = sheet.lines[r].cells[c], sheet.entries
    if is_empty(cell) or (entries is Entries.DISTANCES and cell.lower() in INFINITE):
        return None
    if entries is Entries.DISTANCES and cell.lower() in MARKS:
        raise sheet.error(r, c, f"{quote(cell)} is no distance; leave it empty for no connection")
    value = sheet.number(r, c)
    if entries is Entries.MARKS and value not in (0, 1):
        raise sheet.error(r, c, f"{quote(cell)} is neither 0 nor 1; {amounts_advice()}")
    return value


def amounts_advice() -> str:
    """What to do about entries other than 0 and 1."""
    return f"if the entries are amounts, give --problem {' or '.join(with_amounts())}"


def build(
    sheet: Sheet,
    rows: Sequence[Mapping[int, Fraction]],
    costs: Sequence[Fraction],
    demands: Sequence[Fraction] | None,
    names: Names,
    line_of: Callable[[int | None], int],
    account: Mapping[str, object],
) -> Loaded:
    """``line_of`` gives the line to blame for an element, or for the costs."""
    source, problem, warnings = sheet.source, sheet.options.problem, []
    if not rows or not costs:
        missing = "resources" if rows else "elements"
        raise source.error(source.last_line, f"the table has no {missing}")
    kept = list(range(len(rows)))
    if sheet.entries is Entries.AMOUNTS and demands and not all(demands):
        idle = [names.elements[e] if names.elements else str(e) for e in kept if not demands[e]]
        warnings.append(f"{source.name}: rows that ask for nothing are left out: {listing(idle)}")
        kept = [e for e in kept if demands[e]]
        rows, demands = [rows[e] for e in kept], [demands[e] for e in kept]
        names = Names(tuple(names.elements[e] for e in kept if names.elements), names.resources)
    try:
        instance = from_matrix(problem, rows, costs, demands, names)
    except InputError as error:
        element = kept[error.element] if isinstance(error, ElementError) else None
        raise source.error(line_of(element), str(error), error) from None
    advice = "for the fraction, write {} in the cell"
    warnings += floats.rounded(source, sheet.numbers, advice, delicate=instance.repeatable)
    return Loaded(instance, tuple(warnings), account)
