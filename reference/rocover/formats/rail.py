"""OR-Library set cover by columns: ``rows columns``, then each column's cost, count and rows."""

from collections import defaultdict

from rocover.formats.numbers import indices
from rocover.formats.protocol import Likeness
from rocover.formats.stream import WordStream, stream_format
from rocover.problems.set_cover import SetCover


def _read(stream: WordStream) -> SetCover:
    rows, columns = stream.header("rows", "columns")
    stream.expect(0, lists=columns, lead=1)
    row, costs = indices(rows, "row"), []
    elements: defaultdict[int, list[int]] = defaultdict(list)
    for i in range(columns):
        what = f"column {i + 1}"
        costs += stream.take(1, stream.amounts, what)
        for e in stream.counted(rows, row, what, "row"):
            elements[e].append(i)
    stream.finish()
    for e in range(rows):
        if e not in elements:
            cause = f"row {e + 1} of {rows} cannot be satisfied: no column covers it"
            raise stream.source.error(stream.header_line, cause)
    return SetCover(costs, [elements[e] for e in range(rows)])


def _layout(header: list[str], lines: list[list[str]]) -> Likeness:
    counted = all(line[1:2] == [str(len(line) - 2)] for line in lines[:-1] or lines)
    return Likeness.COUNTED if len(header) == 2 and counted else Likeness.POSSIBLE


FORMAT = stream_format("rail", _read, _layout)
