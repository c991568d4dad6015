"""Printing: JSON and tables. Users' text is never read as markup."""

import json
import re
import sys
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from enum import IntEnum
from fractions import Fraction
from types import MappingProxyType
from typing import TypeAlias

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from rocover import Problem
from rocover.rationals import to_decimal, to_text
from rocover_checks.cli.progress import progress_bar as progress_bar

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_LONGEST_FRACTION = 160
_ADDED: ContextVar[Mapping[str, object]] = ContextVar("added", default=MappingProxyType({}))
_GAP = 2
_INDENT = "  "
_NARROWEST, _PROSE_WIDTH = 30, 100

Row: TypeAlias = Sequence[str | Text]


class Exit(IntEnum):
    """The exit statuses."""

    FINE = 0
    FAILED = 1
    BAD_INPUT = 2
    LIMIT = 3
    CLOSED_PIPE = 141


def plain(text: str) -> str:
    """``text`` with the characters that would drive a terminal written as escapes."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def print_json(document: Mapping[str, object]) -> None:
    """The one JSON object that ``--json`` prints."""
    print(json.dumps({**document, **{k: v for k, v in _ADDED.get().items() if k not in document}}))


@contextmanager
def adding_to_json(keys: Mapping[str, object]) -> Iterator[None]:
    """Within the block ``print_json`` also prints ``keys``, in place of any added before."""
    token = _ADDED.set(keys)
    try:
        yield
    finally:
        _ADDED.reset(token)


def print_note(text: str) -> None:
    """A line on stderr, so that stdout stays the result alone."""
    print(f"rocover: {plain(text)}".replace("\n", " "), file=sys.stderr)


def print_line(text: str = "") -> None:
    """Text that is never wrapped, so that a command or a number can be pasted."""
    encoding = sys.stdout.encoding or "utf-8"
    print(plain(text).encode(encoding, "backslashreplace").decode(encoding))


def print_table(header: Sequence[str] | None, rows: Iterable[Row]) -> None:
    """A table. Without a header it is a list of labels and values."""
    table = Table(
        box=box.SIMPLE_HEAD if header else None,
        show_header=bool(header),
        show_edge=False,
        pad_edge=False,
    )
    cells = [[c if isinstance(c, Text) else Text(plain(c)) for c in row] for row in rows]
    for k, title in enumerate(header or [""] * max(map(len, cells), default=0)):
        table.add_column(Text(title), overflow="fold", no_wrap=k == 0)
    for row in cells:
        table.add_row(*row)
    _print(table)


def print_groups(header: Sequence[str], groups: Mapping[str, Sequence[Row]]) -> None:
    """A table whose rows stand under headings. Only its last column is ever wrapped."""
    rows = [row for group in groups.values() for row in group]
    *widths, _ = [_GAP + max(map(len, column)) for column in zip(header, *rows, strict=True)]
    margin = len(_INDENT) + sum(widths)
    room = max(_console().width - margin, _NARROWEST)

    def aligned(row: Row, style: str = "") -> Text:
        *cells, last = [c.copy() if isinstance(c, Text) else Text(plain(c)) for c in row]
        for cell, width in zip(cells, widths, strict=True):
            cell.pad_right(width - len(cell))
        last.plain = ("\n" + " " * margin).join(textwrap.wrap(last.plain, room))
        return Text.assemble(_INDENT, *cells, last, style=style)

    lines = [aligned(header, "bold")]
    for heading, group in groups.items():
        lines += [Text(plain(heading), style="dim"), *map(aligned, group)]
    for line in lines:
        line.rstrip()
    _print(Text("\n").join(lines), soft_wrap=True)


def _print(content: Table | Text, *, soft_wrap: bool = False) -> None:
    console = _console()
    with console.capture() as capture:
        console.print(content, soft_wrap=soft_wrap)
    encoding = sys.stdout.encoding or "utf-8"
    for line in capture.get().splitlines():
        print(line.rstrip().encode(encoding, "backslashreplace").decode(encoding))


def print_paragraph(text: str, indent: str = "", hanging: str = "") -> None:
    """Wrapped prose. Later lines start with ``hanging``, or as far in as the first."""
    width = min(_console().width, _PROSE_WIDTH)
    hanging = hanging or " " * len(indent)
    print_line(
        textwrap.fill(
            text, width, initial_indent=indent, subsequent_indent=hanging, break_on_hyphens=False
        )
    )


def fits(header: Sequence[str], rows: Sequence[Row]) -> bool:
    """Whether ``print_groups`` would keep each row on one line."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return len(_INDENT) + sum(widths) + _GAP * (len(widths) - 1) <= _console().width


def _console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else 200)


def show(value: Fraction, *, digits: int = 10, longest: int = _LONGEST_FRACTION) -> str:
    """A fraction with its decimal beside it. One longer than ``longest`` is left to ``--json``."""
    text, decimal = to_text(value), to_decimal(value, digits)
    if len(text) > longest:
        return f"≈ {decimal} (a fraction of {len(text):,} characters; --json prints it)"
    return text if value.denominator == 1 else f"{text} ≈ {decimal}"


def describe(instance: Problem) -> str:
    """The problem and its size."""
    return f"{instance.kind}, {instance.size:,} elements × {len(instance.costs):,} resources"


def show_solution(instance: Problem, solution: Mapping[int, int]) -> str:
    """The resources owned, by name where they have names."""
    names = instance.names.resources
    parts = [
        (names[i] if names else str(i)) + (f" ×{copies}" if copies > 1 else "")
        for i, copies in solution.items()
    ]
    return ", ".join(parts) or "nothing"


def solution_json(instance: Problem, solution: Mapping[int, int]) -> dict[str, object]:
    """The ``solution`` key, and ``solution_names`` where resources have names."""
    document: dict[str, object] = {"solution": {str(i): n for i, n in solution.items()}}
    if names := instance.names.resources:
        document["solution_names"] = {str(i): names[i] for i in solution}
    return document
