"""``rocover vectors``."""

from typing import Annotated

import typer

from rocover_checks.cli import options, output


def command(
    directory: Annotated[str, typer.Argument(metavar="DIR", help="Made if it does not exist.")],
    as_json: options.AsJson = False,
) -> None:
    """Write golden cases for all four problems, with JSON Schemas. Using them needs no Python."""
    from rocover_checks.oracle import vectors

    written = vectors(directory)
    if as_json:
        output.print_json({"files": [str(path) for path in written]})
        return
    cases = sum(path.name == "case.json" for path in written)
    output.print_line(f"{cases} cases in {len(written)} files; {written[-1]} lists them")
