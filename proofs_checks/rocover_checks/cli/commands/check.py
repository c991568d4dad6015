"""``rocover check``."""

from pathlib import Path
from typing import Annotated

import typer

import rocover
import rocover_checks
from rocover.configuration import Options
from rocover.files import make_directory
from rocover_checks.cli import options, output
from rocover_checks.cli.progress import progress_bar
from rocover_checks.cli.reading import reads_instance
from rocover_checks.cli.verdicts import exit_status, print_in_full, print_verdicts, replayable
from rocover_checks.report import wording


@reads_instance
def command(
    instance: rocover.Instance,
    learner: options.LearnerName = "omd",
    eta: options.Eta = None,
    est: options.Est = "opt",
    boxed: options.Boxed = False,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ID", help="Show this id, or number such as 3.3, in full. Repeatable."
        ),
    ] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write DIR/index.html.")
    ] = None,
    engine: options.EngineName = "fast",
    max_states: options.MaxStates = None,
    as_json: options.AsJson = False,
) -> None:
    """Check the paper's inequalities on an instance, over every order and every coin."""
    if report:
        make_directory(report)
    with progress_bar("states") as progress:
        found = rocover_checks.check(
            instance,
            learner=options.learner_name(learner),
            eta=eta,
            est=est,
            boxed=boxed,
            only=only or None,
            engine=options.engine_named(engine),
            max_states=max_states,
            progress=progress,
        )
    verdicts = [replayable(verdict) for verdict in found.values()]
    document: dict[str, object] = {"verdicts": [verdict.to_json() for verdict in verdicts]}
    chosen = Options(learner, est, boxed, eta)
    if report:
        from rocover_checks.report.pages import write_instance_report

        page = write_instance_report(report, instance, chosen, verdicts, max_states)
        document["report"] = str(page)
    if as_json:
        output.print_json(document)
    else:
        output.print_line(f"{output.describe(instance)}; {wording.settings(chosen)}")
        if only:
            for verdict in verdicts:
                output.print_line()
                print_in_full(verdict, instance.names)
        else:
            output.print_line("Each row reads lhs ≤ rhs, at the tightest reachable state.\n")
            print_verdicts(verdicts, instance.names)
        if report:
            output.print_line(f"\nReport: {document['report']}")
    status = exit_status(verdicts)
    at_a_limit = any("too costly" in verdict.note for verdict in verdicts)
    raise typer.Exit(output.Exit.LIMIT if at_a_limit and not status else status)
