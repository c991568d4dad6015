"""``rocover run``."""

import itertools
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

import rocover
import rocover_checks
from rocover.rationals import to_text
from rocover.running import Observer
from rocover_checks.cli import options, output
from rocover_checks.cli.progress import progress_bar
from rocover_checks.cli.reading import reads_instance
from rocover_checks.cli.verdicts import (
    exit_status,
    print_by_statement,
    print_in_full,
    print_notes,
    replayable,
    status_cell,
)
from rocover_checks.oracle.writing import trace_writer


@reads_instance
def command(
    instance: rocover.Instance,
    seed: options.Seed = 0,
    order: options.Order = None,
    trace: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Write each step as JSON Lines.")
    ] = None,
    learner: options.LearnerName = "omd",
    eta: options.Eta = None,
    est: options.Est = "doubling-lp",
    boxed: options.Boxed = False,
    assertions: Annotated[bool, typer.Option(help="Assert the paper's lemmas on the way.")] = True,
    engine: options.EngineName = "fast",
    as_json: options.AsJson = False,
) -> None:
    """Run the algorithm once, asserting the paper's lemmas at each step."""
    try:
        with ExitStack() as stack:
            progress = stack.enter_context(progress_bar("arrivals"))
            served = itertools.count(1)
            observers: list[Observer] = [lambda _: progress(next(served), instance.size)]
            if trace:
                writer = trace_writer(
                    trace, instance, learner=learner, eta=eta, est=est, boxed=boxed
                )
                observers.append(stack.enter_context(writer))
            outcome = (rocover_checks.run if assertions else rocover.run)(
                instance,
                seed=seed,
                order=options.parse_order(order, instance.names.elements),
                learner=options.learner_name(learner),
                eta=eta,
                est=est,
                boxed=boxed,
                engine=options.engine_named(engine),
                observers=observers,
            )
    except rocover_checks.LemmaViolation as violation:
        if as_json:
            output.print_json({"verdicts": [replayable(violation.verdict).to_json()]})
        else:
            print_in_full(replayable(violation.verdict), instance.names)
        raise typer.Exit(output.Exit.FAILED) from None

    checked = outcome.verdicts if isinstance(outcome, rocover_checks.CheckedRun) else {}
    verdicts = [replayable(verdict) for verdict in checked.values()]
    solution = tuple(outcome.solution.get(i, 0) for i in range(len(instance.costs)))
    feasible = all(instance.is_satisfied(e, solution) for e in range(instance.size))
    if as_json:
        output.print_json(
            {
                "cost": to_text(outcome.cost),
                **output.solution_json(instance, outcome.solution),
                "feasible": feasible,
                "order": list(outcome.order),
                "est": to_text(outcome.est),
                "verdicts": [verdict.to_json() for verdict in verdicts],
            }
        )
    else:
        if verdicts:
            rows = {v.id: (v.id, status_cell(v), v.form or v.note) for v in verdicts}
            print_by_statement(("assertion", "status", "the form asserted, or why none was"), rows)
            print_notes([verdict for verdict in verdicts if verdict.form])
            output.print_line()
        statuses = sorted(verdict.status for verdict in verdicts)
        counts = [f"{len(list(same))} {status}" for status, same in itertools.groupby(statuses)]
        output.print_table(
            None,
            [
                ("instance", output.describe(instance)),
                ("cost", output.show(outcome.cost)),
                ("solution", output.show_solution(instance, outcome.solution)),
                ("feasible", "yes" if feasible else "no"),
                ("last Est", output.show(outcome.est)),
                ("assertions", ", ".join(counts).replace("holds", "held") or "off"),
            ],
        )
    raise typer.Exit(exit_status(verdicts) if feasible else output.Exit.FAILED)
