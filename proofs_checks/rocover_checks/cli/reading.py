"""The FILE argument, and the options that say how to read it."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from rocover import Instance, load


def _read(file: Annotated[str, typer.Argument(metavar="FILE", help="An instance.")]) -> Instance:
    return load(file)


def reads_instance(command: Callable[..., None]) -> Callable[..., None]:
    """Replace a command's first parameter, ``instance``, by FILE and the reading options."""
    file, *options = inspect.signature(_read).parameters.values()
    _, *own = inspect.signature(command).parameters.values()
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (file, *own, *options)]

    @functools.wraps(command)
    def reading(**arguments: Any) -> None:
        command(_read(**{p.name: arguments.pop(p.name) for p in (file, *options)}), **arguments)

    reading.__dict__["__signature__"] = inspect.Signature(parameters)
    reading.__annotations__ = {p.name: p.annotation for p in parameters}
    return reading
