"""The options that several commands share."""

from typing import Annotated, cast

import typer

from rocover.configuration import Engine, is_fast

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
LearnerName = Annotated[str, typer.Option("--learner", metavar="NAME", help="omd or prod.")]
Est = Annotated[
    str,
    typer.Option("--est", metavar="EST", help="opt, lp, doubling-lp, doubling-opt, or a number."),
]
Boxed = Annotated[
    bool, typer.Option("--boxed", help="Keep p ≤ 1 in a CIP, as the paper prints it.")
]
EngineName = Annotated[
    str, typer.Option("--engine", metavar="NAME", help="fast or reference. The answers are equal.")
]
MaxStates = Annotated[
    int | None,
    typer.Option("--max-states", min=1, metavar="N", help="Raise the limit on enumeration."),
]
Seed = Annotated[int, typer.Option("--seed", metavar="N", help="Fixes every random choice.")]


def engine_named(name: str) -> Engine:
    """``name``, checked."""
    is_fast(name)
    return cast(Engine, name)
