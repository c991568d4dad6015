"""The ``rocover`` command: its subcommands, and how errors become exit statuses."""

import functools
import importlib
import os
import pkgutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from rocover import InputError, LimitError, RocoverError
from rocover.version import __version__
from rocover_checks.cli import commands
from rocover_checks.cli.output import Exit, plain, print_json
from rocover_checks.cli.streams import tolerate_encoding


class _Commands(TyperGroup):
    """Loads only the command that is named, since the imports are most of a short one's time.

    With ``--json``, a command line that cannot be parsed gives one JSON object as well.
    """

    _wants_json = False

    def main(self, *arguments: Any, **options: Any) -> Any:
        tolerate_encoding()
        return super().main(*arguments, **options)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
        for name in args[:1] if args and args[0] in names else names:
            self.add_command(_command(name), name)
        words = args[: args.index("--")] if "--" in args else args
        self._wants_json = any(word.partition("=")[0] == "--json" for word in words)
        with self._reporting_usage():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        with self._reporting_usage():
            return super().invoke(ctx)

    @contextmanager
    def _reporting_usage(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            # A usage error's class is Click's in some releases of Typer, and private in others.
            if self._wants_json and (message := getattr(error, "format_message", None)):
                print_json({"error": message(), "exit_status": int(Exit.BAD_INPUT)})
            raise


app = typer.Typer(
    cls=_Commands,
    help="The exact reference for 'A Learning Perspective on Random-Order Covering Problems'.",
    epilog="Exits with 1 if a check fails, 2 on bad input, and 3 at a limit or when undecided.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"rocover {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def _reporting_errors(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def guarded(**arguments: object) -> None:
        try:
            try:
                command(**arguments)
            except RocoverError as error:
                statuses = {LimitError: Exit.LIMIT, InputError: Exit.BAD_INPUT}
                status = next((s for t, s in statuses.items() if isinstance(error, t)), Exit.FAILED)
                print(f"rocover: {plain(str(error))}", file=sys.stderr)
                if arguments.get("as_json"):
                    print_json({"error": str(error), "exit_status": int(status)})
                raise typer.Exit(status) from None
            finally:
                sys.stdout.flush()
        except OSError as error:
            # Python flushes stdout again at exit, which would report the error a second time.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                raise typer.Exit(Exit.CLOSED_PIPE) from None
            print(
                f"rocover: {error.filename or 'output'}: {error.strerror or error}", file=sys.stderr
            )
            raise typer.Exit(Exit.BAD_INPUT) from None

    return guarded


def _command(name: str) -> Any:
    function = importlib.import_module(f"{commands.__name__}.{name}").command
    alone = typer.Typer(add_completion=False, rich_markup_mode=app.rich_markup_mode)
    alone.command(name)(_reporting_errors(function))
    return typer.main.get_command(alone)
