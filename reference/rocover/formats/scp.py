"""OR-Library set cover by rows: ``rows columns``, the costs, then each row's count and columns."""

from rocover.formats.numbers import indices
from rocover.formats.protocol import Likeness
from rocover.formats.stream import WordStream, stream_format
from rocover.problems.set_cover import SetCover


def _read(stream: WordStream) -> SetCover:
    rows, columns = stream.header("rows", "columns")
    stream.expect(columns, lists=rows)
    costs = stream.take(columns, stream.amounts, "the costs")
    column, elements = indices(columns, "column"), []
    for row in range(1, rows + 1):
        elements.append(stream.counted(columns, column, f"row {row}", "column"))
        if not elements[-1]:
            raise stream.error(f"row {row} cannot be satisfied: no column covers it")
    stream.finish()
    return SetCover(costs, elements)


def _layout(header: list[str], lines: list[list[str]]) -> Likeness:
    costs, *rows = lines
    counted = rows and all(row[0] == str(len(row) - 1) for row in rows[:-1] or rows)
    if counted and str(len(costs)) in header:
        return Likeness.COUNTED
    return Likeness.USUAL if len(header) == 2 and len(costs) > 3 else Likeness.POSSIBLE


def _hint(stream: WordStream) -> str:
    rows, columns = stream.header("rows", "columns")
    stream.take(columns, stream.amounts, "the costs")
    row = indices(rows, "row")
    for _ in range(columns):
        stream.counted(rows, row, "a column", "row")
    stream.finish()
    return "the file seems to have one line for each set, where scp has one for each element"


FORMAT = stream_format("scp", _read, _layout, _hint)
