"""``rocover expect``."""

from itertools import accumulate
from pathlib import Path
from typing import Annotated

import typer

import rocover
from rocover.configuration import Options, learner_named
from rocover.files import make_directory
from rocover.rationals import exact, to_decimal, to_text
from rocover_checks.cli import options, output
from rocover_checks.cli.progress import progress_bar
from rocover_checks.cli.reading import reads_instance

_BAR = 30


@reads_instance
def command(
    instance: rocover.Instance,
    distribution: Annotated[
        bool, typer.Option("--distribution", help="Also give the cost's exact law and variance.")
    ] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Plot that law in DIR/index.html.")
    ] = None,
    learner: options.LearnerName = "omd",
    eta: options.Eta = None,
    est: options.Est = "opt",
    boxed: options.Boxed = False,
    engine: options.EngineName = "fast",
    max_states: options.MaxStates = None,
    as_json: options.AsJson = False,
) -> None:
    """Compute the exact expected cost over every order and every outcome of the coins."""
    if report:
        make_directory(report)
    compute = rocover.cost_distribution if distribution or report else rocover.expected_cost
    with progress_bar("states") as progress:
        found = compute(
            instance,
            learner_named(learner, eta),
            est,
            boxed=boxed,
            engine=options.engine_named(engine),
            max_states=max_states,
            progress=progress,
        )
    law, cost = (found, found.mean) if isinstance(found, rocover.Distribution) else (None, found)
    written = {}
    if report and law:
        from rocover_checks.report.pages import write_law_report

        chosen = Options(learner, est, boxed, eta)
        written["report"] = str(write_law_report(report, instance, chosen, law))
    solved = rocover.solve(instance)
    known = {"opt": solved.opt, "lp": solved.lp, "doubling-lp": None, "doubling-opt": None}
    value = known[est] if est in known else exact(est, "Est")
    if as_json:
        output.print_json(
            {
                "expected_cost": to_text(cost),
                "opt": None if solved.opt is None else to_text(solved.opt),
                "lp": to_text(solved.lp),
                "est": est if value is None else to_text(value),
                "optimality": solved.optimality,
                **(_law_json(law) if law else {}),
                **written,
            }
        )
        return
    rows = [
        ("instance", output.describe(instance)),
        ("expected cost", output.show(cost, digits=16)),
        ("Est", est if value is None else output.show(value)),
        ("LP", output.show(solved.lp)),
    ]
    if solved.opt is not None:
        trust = " (optimality rests on HiGHS)" if solved.optimality == "highs" else ""
        rows.append(("OPT", output.show(solved.opt) + trust))
    if solved.opt:
        rows.append(("cost / OPT", output.show(cost / solved.opt)))
    if law:
        rows.insert(2, ("variance", output.show(law.variance, digits=16)))
    output.print_table(None, rows)
    if law:
        output.print_line()
        output.print_table(("cost", "probability", "at most", ""), _law_rows(law))
    if written:
        output.print_line(f"\nReport: {written['report']}")


def _law_json(law: rocover.Distribution) -> dict[str, object]:
    pairs = [[to_text(cost), to_text(p)] for cost, p in law.probabilities.items()]
    return {"variance": to_text(law.variance), "distribution": pairs}


def _law_rows(law: rocover.Distribution) -> list[tuple[str, ...]]:
    """Six digits of each probability and of their running sum, and a bar."""
    chances = list(map(float, law.probabilities.values()))
    tallest = max(chances)
    return [
        (to_text(cost), to_decimal(p, 6), f"{below:.6f}", "#" * round(_BAR * chance / tallest))
        for (cost, p), chance, below in zip(
            law.probabilities.items(), chances, accumulate(chances), strict=True
        )
    ]
