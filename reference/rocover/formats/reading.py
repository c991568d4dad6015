"""``load``: from a path to an instance."""

import os
import re

from rocover.errors import InputError
from rocover.formats.decoding import read_source
from rocover.formats.detection import FORMATS, detect, read_as
from rocover.formats.protocol import Loaded, Options, check_choice
from rocover.formats.text import FileError, Source, quote
from rocover.problems import Instance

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
) -> Instance:
    """The instance in a file, which may be gzipped. The path ``"-"`` is standard input.

    The format is recognised from the content. A file that can be read in two ways raises an
    ``InputError`` that names the flag to give; each keyword here is the flag of the same name.
    The error for a file that is past a stated limit is also a ``LimitError``.
    """
    format = format and format.lower()
    check_choice("--format", format, FORMATS)
    options = Options(
        problem=problem,
        csv_names=csv_names,
        csv_costs=csv_costs,
        csv_rows=csv_rows,
        csv_decimal=csv_decimal,
    )
    if options.imply_csv and format not in (None, "csv"):
        raise InputError(f"the --csv flags do not apply to --format {format}")
    return read(
        read_source(path, encoding), "csv" if options.imply_csv else format, options
    ).instance


def read(source: Source, format: str | None, options: Options) -> Loaded:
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
