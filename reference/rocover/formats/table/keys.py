"""Which columns of pairs or lists hold the names, and how much the table looks like such."""

from dataclasses import replace

from rocover.formats.matrix import Entries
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
    table = Columns(sheet, header)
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
    numbered = [c for c in nouns if c in wordy and table.heading(c)[-1:].isdigit()]
    if len(numbered) == len(nouns) - 1 > 1:  # member1, member2, set
        key, first = next(c for c in nouns if c not in numbered), numbered[0]
    table, ends = replace(table, **labelled), [(key, first)]  # type: ignore[arg-type]
    if header and (found := _list_and_its_key(table, wordy)) and set(found) != {key, first}:
        ends.insert(0, found)
    return [choice for pair in ends for choice in _with_ends(table, *pair, rest, wordy)]


def _with_ends(
    table: Columns, key: int, first: int, rest: list[int], wordy: list[int]
) -> list[Choice[Columns]]:
    """The choices where each line's name is in ``key``, and its members start in ``first``."""
    sheet = table.sheet
    later = [c for c in rest if c > first > key]
    widths = {line.width for line in sheet.lines[table.header : _SAMPLE]}
    unheaded = bool(later) and not any(map(table.heading, later))
    runs_on = unheaded and (len(widths) > 1 or set(later) & set(wordy))
    serial = words.series(table.heading(first))
    numbered = len(table.heading(first)) > 1 and names_a_side(table.heading(first))  # not j, d, f
    if runs_on or (serial is not None and (first in wordy or numbered)):
        after = later if runs_on else [c for c in rest if c > first and c != key]
        listed = [c for c in after if words.series(table.heading(c)) == serial or runs_on]
    else:
        listed = []
    spare = [c for c in rest if c not in (key, first, *listed)]
    table = replace(table, key=key, members=(first, *listed))
    table = replace(table, weight=_weight(table, spare, textual=first in wordy))
    if sheet.options.csv_layout is None and table.weight is _REMOTE and not _could_be(table, spare):
        return []
    return with_numbers(table, spare, [c for c in spare if c not in wordy])


def _list_and_its_key(table: Columns, wordy: list[int]) -> tuple[int, int] | None:
    """Among columns of text, one that names each line, and one that plainly lists members."""
    lists = [c for c in wordy if _lists_members(table, c)]
    keys = [c for c in wordy if c not in lists and len(set(s := table.sample(c))) == len(s)]
    return (keys[0], lists[0]) if keys and len(lists) == 1 else None


def _lists_members(table: Columns, c: int) -> int:
    """How much speaks for lists of names in a column, and not for one name on each line."""
    cells, heading = table.sample(c), table.heading(c)
    if (gap := members.gap(cells)) is None:
        return 0
    named = words.is_plural(heading) or words.MEMBERS.match(heading) or words.HOLDERS.match(heading)
    serial = all(words.series(name) for cell in cells for name in members.members(cell, gap))
    return bool(named) + serial + (gap in ";|" or any(map(members.is_wrapped, cells)))


def _weight(table: Columns, spare: list[int], *, textual: bool) -> Weight:
    """Names beyond the first column rule a matrix out. Numbers there need further clues."""
    keys, cells = table.sample(table.key), table.sample(table.members[0])
    headed = table.header and heads_records(table.sheet.lines[0].cells)
    repeats = len(set(keys)) < len(keys)
    binary = all(table.sheet.value(cell) in (0, 1) for cell in cells)
    if textual and (headed or cells[1:] or all(map(is_text, keys))):
        crossed = repeats and len(set(cells)) < len(cells) and len(spare) < 3
        bare = not spare and table.amount is None
        if crossed or bare or (headed and (repeats or len(spare) < 2)):
            return _LIKELY
        matrix = len(spare) + (table.amount is not None) > 1 or words.CORNER.fullmatch(
            table.heading(table.members[0])
        )
        if not (matrix or (spare and table.header and not repeats)):
            return _LIKELY
        listing = _lists_members(table, table.members[0]) > 0 and not _has_entries(table, spare)
        return _POSSIBLE if listing or (repeats and len(spare) < 3) else _REMOTE
    if headed and repeats:
        return _LIKELY
    if words.MEMBERS.fullmatch(table.heading(table.members[0])) and not spare:
        if members.gap(cells) == " ":
            return _LIKELY
        if binary:
            return _POSSIBLE
    if not all(is_numeral(members.name(c)) or is_text(c) or members.gap([c]) for c in cells):
        return _REMOTE
    if headed and not binary and not spare and words.is_plural(table.heading(table.members[0])):
        return _LIKELY
    pairs = list(zip(keys, cells, strict=False))
    crossed = repeats and len(set(cells)) < len(cells) and len(set(pairs)) == len(pairs) > 3
    if crossed and not binary and all(map(_is_range, (keys, cells))) and len(spare) < 3:
        ordered = [(len(a), a, len(b), b) for a, b in pairs]
        if table.header or ordered in (sorted(ordered), sorted(ordered, key=lambda p: (p[2:], p))):
            return _POSSIBLE
    measured = repeats and table.amount is not None and len(table.heading(table.amount)) > 1
    return _POSSIBLE if measured or (headed and not binary and not spare) else _REMOTE


def _has_entries(table: Columns, spare: list[int]) -> bool:
    """Whether one of these columns may be a matrix's: of amounts, or mostly of marks."""
    columns = (list(map(table.sheet.value, table.sample(c))) for c in spare)
    marked = any(2 * sum(v in (0, 1) for v in values) >= len(values) for values in columns)
    return marked or table.sheet.entries is not Entries.MARKS


def _could_be(table: Columns, spare: list[int]) -> bool:
    """Whether pairs or lists are worth offering, though nothing speaks for them."""
    gap = members.gap(table.sample(table.members[0]))
    cells = [cell for c in table.members[:50] for cell in table.sample(c)]
    names = [name for cell in cells for name in members.members(cell, gap)]
    named = all(is_numeral(name) or is_text(name) for name in names)
    shared = len(set(names)) < len(names) and not set(names) <= {"0", "1"}
    return named and shared and len(spare) < 3


def _is_range(cells: list[str]) -> bool:
    names = sorted({members.name(cell) for cell in cells}, key=lambda name: (len(name), name))
    return counts_from(names) in (0, 1) or all(map(is_text, names))


def _is_index(table: Columns, c: int) -> bool:
    """Whether the column only numbers the lines, as pandas and R do."""
    heading, cells = table.heading(c), table.sample(c)
    if not (table.header and all(map(is_numeral, cells)) and len(set(cells)) == len(cells)):
        return False
    nouns = sum(names_a_side(table.heading(k)) for k in table.sheet.columns[1:60])
    return not heading or bool(words.INDEX.fullmatch(heading) and nouns > 1)
