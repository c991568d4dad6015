"""``rocover worst``."""

import json
from typing import Annotated

import typer

from rocover.problems import PROBLEMS
from rocover.rationals import to_text
from rocover_checks.cli import options, output
from rocover_checks.cli.progress import progress_bar
from rocover_checks.experiments.worst import TRIES, worst_ratio


def command(
    problem: Annotated[str, typer.Argument(metavar="PROBLEM", help=", ".join(PROBLEMS) + ".")],
    elements: Annotated[int, typer.Option(metavar="N", help="n, the number of elements.")] = 3,
    resources: Annotated[int, typer.Option(metavar="M", help="m, the number of resources.")] = 3,
    tries: Annotated[int, typer.Option(metavar="N", help="Instances to try.")] = TRIES,
    seed: options.Seed = 0,
    learner: options.LearnerName = "omd",
    eta: options.Eta = None,
    est: Annotated[
        str, typer.Option("--est", metavar="EST", help="opt, lp, doubling-lp or doubling-opt.")
    ] = "opt",
    boxed: options.Boxed = False,
    max_states: options.MaxStates = None,
    as_json: options.AsJson = False,
) -> None:
    """Search small instances for the largest exact ratio of expected cost to OPT."""
    with progress_bar("instances") as progress:
        record = worst_ratio(
            problem,
            elements,
            resources,
            learner=options.learner_name(learner),
            eta=eta,
            est=est,
            boxed=boxed,
            seed=seed,
            tries=tries,
            max_states=max_states,
            progress=progress,
        )
    native = {"problem": record.instance.kind, **record.instance.fields()}
    if as_json:
        output.print_json(
            {
                "ratio": to_text(record.ratio),
                "expected_cost": to_text(record.expected_cost),
                "opt": to_text(record.opt),
                "instance": native,
            }
        )
        return
    output.print_table(
        None,
        [
            ("searched", f"{output.describe(record.instance)}; {tries:,} tries, seed {seed}"),
            ("worst ratio found", output.show(record.ratio)),
            ("expected cost", output.show(record.expected_cost)),
            ("OPT", output.show(record.opt)),
        ],
    )
    output.print_line(json.dumps(native))
