"""``rocover convert``."""

import sys
from contextlib import nullcontext
from typing import Annotated

import typer

import rocover
from rocover.formats import convert
from rocover.formats.native import to_native
from rocover_checks.cli import output
from rocover_checks.cli.options import AsJson
from rocover_checks.cli.reading import reads_instance


@reads_instance
def command(
    instance: rocover.Instance,
    to: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="json, mps or lp. By default what OUT ends in, or json."),
    ] = None,
    out: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="OUT", help="Write to this file. .gz compresses."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Print an instance as native JSON, or as MPS or LP for a solver. Each reads back exactly."""
    to_file = out not in (None, "-")
    if as_json and not to_file and (to or "json").lower() != "json":
        raise rocover.InputError(f"--json prints native JSON, so --to {to} needs --output")
    # Made first, so that a refusal leaves no file behind.
    document = to_native(instance) if as_json else None
    text = convert(instance, to=to, output=out if to_file else None)
    if document is not None:
        # Unless the instance went to a file, this object is it, and must stay one that is read.
        with nullcontext() if to_file else output.adding_to_json({}):
            output.print_json(document)
    elif to_file:
        output.print_line(f"Wrote {out}: {output.describe(instance)}")
    else:
        sys.stdout.writelines(text.splitlines(keepends=True))
