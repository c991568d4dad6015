"""Steiner triples. The header gives m before n, and each element lies in three unit-cost sets."""

from rocover.formats.numbers import indices
from rocover.formats.protocol import Likeness
from rocover.formats.stream import WordStream, stream_format
from rocover.problems.set_cover import SetCover
from rocover.rationals import ONE


def _read(stream: WordStream) -> SetCover:
    columns, rows = stream.header("columns", "rows")
    stream.expect(3 * rows)
    column = indices(columns, "column")
    triples = [stream.distinct(3, column, f"row {row}", "column") for row in range(1, rows + 1)]
    stream.finish()
    return SetCover([ONE] * columns, triples)


def _layout(header: list[str], lines: list[list[str]]) -> Likeness:
    usual = len(header) == 2 and all(len(line) == 3 for line in lines[:-1] or lines)
    return Likeness.USUAL if usual else Likeness.POSSIBLE


FORMAT = stream_format("steiner", _read, _layout)
