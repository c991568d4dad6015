"""The ``rocover`` command: its subcommands, and how errors become exit statuses."""

import functools
import importlib
import os
import pkgutil
import sys
from collections.abc import Callable

import typer

from rocover import InputError, LimitError, RocoverError
from rocover_checks.cli import commands
from rocover_checks.cli.output import Exit, plain, print_json

app = typer.Typer(
    help="The exact reference for 'A Learning Perspective on Random-Order Covering Problems'.",
    epilog="Exits with 1 if a check fails, 2 on bad input, and 3 at a limit or when undecided.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
)


def _reporting_errors(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def guarded(**arguments: object) -> None:
        try:
            try:
                command(**arguments)
            except RocoverError as error:
                statuses = {InputError: Exit.BAD_INPUT, LimitError: Exit.LIMIT}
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


for _module in pkgutil.iter_modules(commands.__path__):
    _command = importlib.import_module(f"{commands.__name__}.{_module.name}").command
    app.command(_module.name)(_reporting_errors(_command))
