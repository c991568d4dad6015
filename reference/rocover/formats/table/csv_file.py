"""The format ``csv``: a matrix, or pairs, or lists."""

import re
from collections.abc import Iterator
from functools import cache

from rocover.formats.protocol import Format, Likeness, Loaded, ReadingFlags
from rocover.formats.table.blanks import filled_from_above
from rocover.formats.table.matrices import matrices
from rocover.formats.table.record_reading import RecordReading
from rocover.formats.table.records import records
from rocover.formats.table.selection import selected
from rocover.formats.table.sheet import Sheet, sheet
from rocover.formats.table.splitting import read_lines, separator
from rocover.formats.table.titles import below_record_title, below_title
from rocover.formats.table.weighing import Choice, Reading, Unfit, Weight, weigh
from rocover.formats.text import TRUNCATED, FileError, Source

_COUNTS = re.compile(r"\s*+\d++\s++\d[\d\s]*+")


def _read(source: Source, options: ReadingFlags) -> Loaded:
    layout = options.csv_layout
    mark = separator(source) or (" " if layout and "," not in source.text else ",")
    if source.is_large and not layout:
        _check_last_row(source, mark)
    lines = list(read_lines(source, mark, headed=options.csv_names in (None, "both", "columns")))
    quoted = source.text.startswith('"')
    matrix, listed = below_title(lines, quoted=quoted), below_record_title(lines, quoted=quoted)
    same = len(matrix) == len(listed) and matrix[:1] == listed[:1]
    if options.csv_empty == "above":
        listed, same = filled_from_above(listed), False

    @cache
    def cells(*, of_records: bool) -> Sheet:
        if not (found := listed if of_records else matrix):
            raise source.error(1, "found no table of numbers")
        if of_records and same:
            return cells(of_records=False)
        return selected(sheet(source, options, found, mark))

    def propose(reach: Weight) -> Iterator[Reading]:
        rivals: list[Reading] = []
        try:
            if layout != "matrix":
                rivals += records(cells(of_records=True), reach)
        except FileError as error:
            rivals.append(Unfit(error, Weight.POSSIBLE))
        if layout in ("pairs", "lists"):
            cause = f"the table is not laid out as {layout}, or has no column that a flag names"
            yield from rivals or [Unfit(source.error(1, cause), Weight.LIKELY)]
            return
        # Where the first question is settled for pairs or lists, a matrix is only offered.
        odds = {rival.choices[0].weight for rival in rivals if not isinstance(rival, Unfit)}
        weight = Weight.REMOTE if Weight.LIKELY in odds else Weight.LIKELY
        flags = {"csv_layout": "matrix"} if odds - {Weight.REMOTE} else {}
        try:
            if weight <= reach and not (weight and any(map(_repeats_names, rivals))):
                yield from matrices(cells(of_records=False), Choice(None, weight, flags), reach)
        except FileError as error:
            yield Unfit(error, weight)
        yield from rivals

    return weigh(source, propose)


def _check_last_row(source: Source, mark: str) -> None:
    """Refuse at once a wide table that stops within a row."""
    counts = {line.count(mark) for _, line in source.opening("#")[1:]}
    last = source.text[source.text.rfind("\n") + 1 :]
    plain = mark != " " and mark in last and '"' not in last
    if plain and len(counts) == 1 and (usual := min(counts)) > max(last.count(mark), 20):
        cause = f"the row has {last.count(mark) + 1} cells, but the first rows have {usual + 1}"
        raise source.error(source.last_line, cause + TRUNCATED)


def _repeats_names(reading: Reading) -> bool:
    """Whether a name starts several lines, as it does in no matrix."""
    if not isinstance(reading, RecordReading) or reading.choices[0].weight:
        return False
    keys, others = (
        reading.columns.sample(c) for c in (reading.columns.key, *reading.columns.members[:1])
    )
    return len(set(keys)) < len(keys) and len(set(others)) < len(others)


def _likeness(source: Source) -> Likeness:
    mark = separator(source)
    if mark is None:
        return Likeness.NONE
    lines = [line for _, line in source.opening("#")]
    if mark.isspace():
        widths = {len(line.split(mark.strip(" ") or None)) for line in lines}
        like_cap = widths == {2} and lines[10:] and _COUNTS.fullmatch(lines[0])
        regular = len(widths) == 1 and not like_cap
    else:
        counts_first = bool(lines) and _COUNTS.fullmatch(lines[0])
        regular = not counts_first and 2 * sum(mark in line for line in lines) > len(lines)
    return Likeness.USUAL if regular else Likeness.POSSIBLE


FORMAT = Format("csv", _likeness, _read)
