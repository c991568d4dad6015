"""``rocover solve``."""

from typing import Annotated

import typer

import rocover
from rocover.offline.integer import TIME_LIMIT
from rocover.rationals import to_text
from rocover_checks.cli import output
from rocover_checks.cli.options import AsJson
from rocover_checks.cli.reading import reads_instance

_LP = "an exact primal and dual certificate"
_NO_LP = "not solved within --time-limit"
_BOUND = "certified exactly: no solution costs less"
_OPT = {
    "lp-bound": "the solution was checked exactly and meets the certified LP bound",
    "exact-search": "an exact search found nothing cheaper",
    "highs": "the solution was checked exactly; its optimality rests on HiGHS, "
    "on a relaxation too coarse for its tolerances to matter",
    "unproved": "not proved optimal within --time-limit; the solution was checked exactly",
}


@reads_instance
def command(
    instance: rocover.Instance,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="For the LP and the integer search together.")
    ] = TIME_LIMIT,
    as_json: AsJson = False,
) -> None:
    """Find the offline optimum and the LP optimum, and say how each is certified."""
    solved = rocover.solve(instance, time_limit=time_limit)
    if as_json:
        output.print_json(
            {
                "opt": None if solved.opt is None else to_text(solved.opt),
                "lp": to_text(solved.lp) if solved.has_lp else None,
                "cost": to_text(solved.cost),
                "lower_bound": to_text(solved.lower_bound),
                **output.solution_json(instance, solved.solution),
                "optimality": solved.optimality,
                "certified": {
                    "opt": _OPT[solved.optimality],
                    "lp": _LP if solved.has_lp else _NO_LP,
                },
            }
        )
    else:
        label = "best found" if solved.opt is None else "OPT"
        bound = ("lower bound", f"{output.show(solved.lower_bound)}: {_BOUND}")
        output.print_table(
            None,
            [
                ("instance", output.describe(instance)),
                (label, f"{output.show(solved.cost)}: {_OPT[solved.optimality]}"),
                *([bound] if solved.opt is None else []),
                ("LP", f"{output.show(solved.lp)}: {_LP}" if solved.has_lp else _NO_LP),
                ("solution", output.show_solution(instance, solved.solution)),
            ],
        )
    if solved.opt is None:
        raise typer.Exit(output.Exit.LIMIT)
