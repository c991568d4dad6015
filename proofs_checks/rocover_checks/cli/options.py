"""The options that several commands share."""

from typing import Annotated, cast

import typer

import rocover
from rocover import InputError
from rocover.configuration import Engine, is_fast, learner_named

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
LearnerName = Annotated[str, typer.Option("--learner", metavar="NAME", help="omd or prod.")]
Eta = Annotated[
    str | None,
    typer.Option("--eta", metavar="P/Q", help="The learner's step size η, in (0, 1). Default 1/2."),
]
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
Order = Annotated[
    str | None,
    typer.Option("--order", metavar="2,0,1", help="The arrival order. Default: by the seed."),
]
Seed = Annotated[int, typer.Option("--seed", metavar="N", help="Fixes every random choice.")]


def engine_named(name: str) -> Engine:
    """``name``, checked."""
    is_fast(name)
    return cast(Engine, name)


def parse_order(text: str | None) -> list[int] | None:
    """The indices in ``--order``, parted by commas or spaces."""
    if text is None:
        return None
    order = []
    for word in text.replace(",", " ").split():
        try:
            order.append(int(word))
        except ValueError:
            hint = "list elements from 0, as in 2,0,1"
            raise InputError(f"--order has {word!r:.30}; {hint}") from None
    return order


def learner_name(name: str) -> rocover.LearnerName:
    """``name``, checked."""
    learner_named(name)
    return cast(rocover.LearnerName, name)
