"""The options that several commands share."""

from collections.abc import Sequence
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


def parse_order(text: str | None, names: Sequence[str] = ()) -> list[int] | None:
    """The elements in ``--order``, parted by commas or spaces: indices, or else ``names``."""
    if text is None:
        return None
    places, order = {name: e for e, name in enumerate(names)}, []
    for part in map(str.strip, text.split(",")):
        for word in [part] if part in places else part.split():
            try:
                order.append(int(word))
            except ValueError:
                if word not in places:
                    hint = "list elements from 0, as in 2,0,1" + ", or by name" * bool(names)
                    raise InputError(f"--order has {word!r:.30}; {hint}") from None
                order.append(places[word])
    return order


def learner_name(name: str) -> rocover.LearnerName:
    """``name``, checked."""
    learner_named(name)
    return cast(rocover.LearnerName, name)
