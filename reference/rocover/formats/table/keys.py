"""Which columns of pairs or lists hold the names, and how much the table looks like such."""

from dataclasses import replace

from rocover.formats.table import members, words
from rocover.formats.table.cells import counts_from, is_numeral, is_text
from rocover.formats.table.columns import Columns, names_a_side
from rocover.formats.table.quantities import labelled_columns, with_numbers
from rocover.formats.table.sheet import Sheet
from rocover.formats.table.splitting import heads_records
from rocover.formats.table.weighing import Choice, Weight

_LIKELY, _POSSIBLE, _REMOTE = Weight
_SAMPLE = 2000


def column_choices(sheet: Sheet, *, header: bool) -> list[Choice[Columns]]:
    """The ways to give each column its part. There are none if the table has no such shape."""
    table, options = Columns(sheet, header), sheet.options
    rest = [c for c in sheet.columns if not words.REMARK.fullmatch(table.heading(c))]
    if len(rest) > 2 and _is_index(table, rest[0]):
        del rest[0]
    wordy = [c for c in rest[:60] if 2 * sum(map(is_text, s := table.sample(c))) > len(s)]
    labelled = labelled_columns(table, [c for c in rest[:60] if c not in wordy])
    rest = [c for c in rest if c not in labelled.values()]
    if len(rest) < 2 or not sheet.lines[header:]:
        return []
    nouns = [c for c in rest if names_a_side(table.heading(c))]
    key, first = next(cs for cs in (nouns, wordy, rest) if len(cs) >= 2)[:2]
    if set(wordy) <= {key, first} and _lists_members(table, key) > _lists_members(table, first):
        key, first = first, key
    later = [c for c in rest if c > first > key]
    widths = {line.width for line in sheet.lines[header:_SAMPLE]}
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
    return with_numbers(table, spare, [c for c in spare if c not in wordy])


def _lists_members(table: Columns, c: int) -> int:
    """How much speaks for lists of names in a column, and not for one name on each line."""
    cells, heading = table.sample(c), table.heading(c)
    if (gap := members.gap(cells)) is None:
        return 0
    named = heading.endswith("s") or words.MEMBERS.match(heading) or words.HOLDERS.match(heading)
    serial = all(words.series(name) for cell in cells for name in members.members(cell, gap))
    return bool(named) + serial + (gap in ";|" or any(map(members.is_wrapped, cells)))


def _weight(table: Columns, spare: list[int], *, textual: bool) -> Weight:
    """Names beyond the first column rule a matrix out. Numbers there need further clues."""
    keys, cells = table.sample(table.key), table.sample(table.members[0])
    headed = table.header and heads_records(table.sheet.lines[0].cells)
    repeats = len(set(keys)) < len(keys)
    binary = all(table.sheet.value(cell) in (0, 1) for cell in cells)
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
        nouns = sum(names_a_side(table.heading(k)) for k in table.sheet.columns[1:60])
        return not heading or bool(words.INDEX.fullmatch(heading) and nouns > 1)
    return False
