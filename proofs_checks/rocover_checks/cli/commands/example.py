"""``rocover example``."""

from typing import Annotated

import typer

import rocover
from rocover.formats.native import to_native
from rocover_checks.cli import options, output


def command(
    problem: Annotated[
        str, typer.Argument(help="set-cover, multicover, cip or facility-location.")
    ] = "set-cover",
    as_json: options.AsJson = False,
) -> None:
    """Print a small instance as native JSON, to try the other commands on."""
    output.print_json(to_native(rocover.example(problem)))
