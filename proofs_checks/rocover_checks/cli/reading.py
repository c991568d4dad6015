"""The FILE argument, and the options that say how to read it."""

import functools
import inspect
import os
from collections.abc import Callable
from contextlib import suppress
from typing import Annotated, Any

import typer

from rocover import InputError
from rocover.formats.detection import FORMATS
from rocover.formats.reading import read_file
from rocover.problems import PROBLEMS
from rocover_checks.cli import output


def _flag(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel="Reading FILE")


def _options(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="An instance, gzipped or not. - is stdin.")
    ],
    file_format: Annotated[
        str | None,
        _flag("--format", "NAME", f"{', '.join(FORMATS)}. By default the content decides."),
    ] = None,
    file_problem: Annotated[
        str | None,
        _flag("--problem", "NAME", f"What a CSV, MPS or LP file holds: {', '.join(PROBLEMS)}."),
    ] = None,
    file_encoding: Annotated[
        str | None, _flag("--encoding", "NAME", "A code page such as cp1252, if not Unicode.")
    ] = None,
    csv_layout: Annotated[
        str | None, _flag("--csv-layout", "NAME", "A table's layout: matrix, pairs or lists.")
    ] = None,
    csv_rows: Annotated[
        str | None, _flag("--csv-rows", "WHAT", "What the rows are: elements or resources.")
    ] = None,
    csv_names: Annotated[
        str | None, _flag("--csv-names", "WHICH", "What has names: both, rows, columns or none.")
    ] = None,
    csv_costs: Annotated[
        str | None,
        _flag("--csv-costs", "WHERE", "The costs: first, last, a name, or unit if none."),
    ] = None,
    csv_demands: Annotated[
        str | None, _flag("--csv-demands", "WHERE", "The demands or right sides, likewise.")
    ] = None,
    csv_use: Annotated[
        list[str] | None,
        _flag("--csv-use", "A,B", "Read only these columns, by name or by number from 1."),
    ] = None,
    csv_ignore: Annotated[
        list[str] | None, _flag("--csv-ignore", "A,B", "Leave out these columns or named rows.")
    ] = None,
    csv_keep: Annotated[
        list[str] | None,
        _flag("--csv-keep", "A,B", "These are elements or resources, whatever their names."),
    ] = None,
    csv_empty: Annotated[
        str | None,
        _flag("--csv-empty", "HOW", "An empty cell: zero, forbidden, diagonal, mirror or above."),
    ] = None,
    csv_decimal: Annotated[
        str | None, _flag("--csv-decimal", "MARK", "The decimal mark: point or comma.")
    ] = None,
) -> None:
    """Its signature declares the options. Each is a keyword of ``load``, less ``file_``."""


def _run(command: Callable[..., None], given: dict[str, Any], arguments: dict[str, Any]) -> None:
    """Read FILE, say how, and run the command on it."""
    file = given.pop("file")
    _spare(file, arguments.get("trace"))
    loaded = read_file(file, **{name.removeprefix("file_"): v for name, v in given.items()})
    account: dict[str, object] = {}
    if loaded.table:
        output.print_note(f"{'<stdin>' if file == '-' else file}: {loaded.table['summary']}")
        account["reading"] = loaded.table
    for warning in loaded.warnings:
        output.print_note(f"warning: {warning}")
        account["warnings"] = loaded.warnings
    with output.adding_to_json(account):
        command(loaded.instance, **arguments)


def _spare(file: str, trace: str | os.PathLike[str] | None) -> None:
    with suppress(OSError):
        if trace is not None and os.path.samefile(file, trace):
            raise InputError(f"--trace {trace} would replace FILE; choose another name")


def reads_instance(command: Callable[..., None], *, optional: bool = False) -> Callable[..., None]:
    """Replace a command's first parameter, ``instance``, by FILE and the reading options.

    If FILE is ``optional`` and left out, the instance is ``None``, and the command's parameter
    ``problems``, which is no option of its own, gets the value of ``--problem``.
    """
    file, *options = inspect.signature(_options).parameters.values()
    _, *own = inspect.signature(command).parameters.values()
    takes_problems = optional and any(p.name == "problems" for p in own)
    if optional:
        file, own = file.replace(default=None), [p for p in own if p.name != "problems"]
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (file, *own, *options)]

    @functools.wraps(command)
    def reading(**arguments: Any) -> None:
        given = {p.name: arguments.pop(p.name) for p in (file, *options)}
        if given["file"] is not None:
            _run(command, given, arguments)
            return
        if takes_problems:
            arguments["problems"] = given.pop("file_problem")
        for name in (name for name, value in given.items() if value):
            raise InputError(f"--{name.removeprefix('file_').replace('_', '-')} needs a FILE")
        command(None, **arguments)

    reading.__dict__["__signature__"] = inspect.Signature(parameters)
    reading.__annotations__ = {p.name: p.annotation for p in parameters}
    return reading
