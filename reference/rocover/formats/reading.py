"""``load``: from a path to an instance."""

import os
import re
import warnings
from collections.abc import Iterable
from typing import Any, SupportsIndex, TypeAlias

from rocover.errors import InputError
from rocover.formats.decoding import read_source
from rocover.formats.detection import FORMATS, detect, read_as
from rocover.formats.protocol import Loaded, ReadingFlags, check_choice
from rocover.formats.text import FileError, Source, quote
from rocover.problems import Instance
from rocover.rationals import as_integer, shown
from rocover.values import listed

Label: TypeAlias = str | SupportsIndex
"""A row or column by its name, or a column by its number, counted from 1."""

_UNDECODED = re.compile("[\udc80-\udcff]")
_NOT_UTF8 = "is not UTF-8; give the file's --encoding, such as cp1252"


def load(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    problem: str | None = None,
    encoding: str | None = None,
    csv_names: str | None = None,
    csv_costs: str | None = None,
    csv_rows: str | None = None,
    csv_decimal: str | None = None,
    csv_layout: str | None = None,
    csv_demands: str | None = None,
    csv_empty: str | None = None,
    csv_use: Label | Iterable[Label] | None = None,
    csv_ignore: Label | Iterable[Label] | None = None,
    csv_keep: Label | Iterable[Label] | None = None,
) -> Instance:
    """The instance in a file, which may be gzipped. The path ``"-"`` is standard input.

    The format is recognised from the content. A file that can be read in two ways raises an
    ``InputError`` that names the flags to give; each keyword here is the flag of the same name.
    The error for a file that is past a stated limit is also a ``LimitError``. A number that looks
    rounded, or a row or column of a program that is left out, gives a ``UserWarning``.
    """
    loaded = read_file(
        path,
        format=format,
        problem=problem,
        encoding=encoding,
        csv_names=csv_names,
        csv_costs=csv_costs,
        csv_rows=csv_rows,
        csv_decimal=csv_decimal,
        csv_layout=csv_layout,
        csv_demands=csv_demands,
        csv_empty=csv_empty,
        csv_use=csv_use,
        csv_ignore=csv_ignore,
        csv_keep=csv_keep,
    )
    for warning in loaded.warnings:
        warnings.warn(warning, stacklevel=2)
    return loaded.instance


def read_file(path: str | os.PathLike[str], **flags: Any) -> Loaded:
    """What ``load`` reads with these keywords, and how."""
    if not isinstance(path, str | bytes | os.PathLike):
        raise InputError(f"the path is {shown(path)}; pass data in memory to rocover.from_data")
    for key, value in flags.items():
        if key in ("csv_use", "csv_ignore", "csv_keep"):
            flags[key] = _labels(key, value)
        elif not isinstance(value, str | None):
            raise InputError(f"{key} is {shown(value)}; give a string")
    format, encoding = flags.pop("format", None), flags.pop("encoding", None)
    format = format and format.lower()
    check_choice("--format", format, FORMATS)
    options = ReadingFlags(**flags)
    if options.imply_csv and format not in (None, "csv"):
        raise InputError(f"the --csv flags do not apply to --format {format}")
    return read(read_source(path, encoding), "csv" if options.imply_csv else format, options)


def _labels(key: str, given: object) -> tuple[str, ...]:
    alone = isinstance(given, str) or as_integer(given) is not None
    if isinstance(given, set | frozenset):
        given = sorted(given, key=str)
    labels = () if given is None else (given,) if alone else listed(given, key)
    for label in labels:
        if not isinstance(label, str) and not 0 <= (as_integer(label) or -1) < 10**9:
            raise InputError(f"{key} holds {shown(label)}; give names, or column numbers from 1")
    return tuple(map(str, labels))


def read(source: Source, format: str | None, options: ReadingFlags) -> Loaded:
    """The instance in a text."""
    try:
        loaded = read_as(source, format, options) if format else detect(source, options)[1]
    except FileError as error:
        if _UNDECODED.search(source.text) and any(
            number == error.line and _UNDECODED.search(line) for number, line in source.lines()
        ):
            raise source.error(error.line, f"{error.cause} (the line {_NOT_UTF8})", error) from None
        raise
    instance = loaded.instance
    if options.problem not in (None, instance.kind):
        cause = f"the file holds {instance.kind}, but --problem is {options.problem}"
        raise source.error(1, cause)
    if not source.text.isascii():
        for name in filter(_UNDECODED.search, instance.names.elements + instance.names.resources):
            line = source.line_at(max(0, source.text.find(name)))
            raise source.error(line, f"the name {quote(_UNDECODED.sub('?', name))} {_NOT_UTF8}")
    return loaded
