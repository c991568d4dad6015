"""``rocover compare``."""

from fractions import Fraction
from typing import Annotated

import typer

import rocover
from rocover.rationals import to_decimal, to_text
from rocover_checks.cli import options, output
from rocover_checks.cli.progress import progress_bar
from rocover_checks.cli.reading import reads_instance
from rocover_checks.experiments.comparison import TIME_LIMIT, Comparison, compare
from rocover_checks.experiments.means import Cost

_OPTIMALITY = {
    "lp-bound": "exact",
    "exact-search": "exact",
    "highs": "checked exactly; its optimality rests on HiGHS",
    "unproved": "feasible, but not proved optimal within --time-limit",
}


@reads_instance
def command(
    instance: rocover.Instance,
    learner: options.LearnerName = "omd",
    eta: options.Eta = None,
    est: Annotated[
        str | None,
        typer.Option(
            "--est",
            metavar="EST",
            help="As for `expect`. Default: opt, or lp if the optimum is unproved.",
        ),
    ] = None,
    boxed: options.Boxed = False,
    seed: options.Seed = 0,
    runs: Annotated[
        int | None,
        typer.Option(metavar="N", help="Runs for a sampled mean. Default: 10 to 1,000, by size."),
    ] = None,
    max_states: options.MaxStates = None,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="For the integer optimum.")
    ] = TIME_LIMIT,
    as_json: options.AsJson = False,
) -> None:
    """Show the algorithm beside sampling without learning, Backup alone, greedy and OPT."""
    with progress_bar("runs") as progress:
        result = compare(
            instance,
            options.learner_name(learner),
            est,
            eta=eta,
            boxed=boxed,
            seed=seed,
            runs=runs,
            max_states=max_states,
            time_limit=time_limit,
            progress=progress,
        )
    if as_json:
        output.print_json(_document(result, seed))
    else:
        _print(instance, result, seed)


def _rows(result: Comparison) -> list[tuple[str, str, Cost]]:
    rows = [
        ("algorithm", "Algorithm 2", result.algorithm),
        ("no_learning", "sampling without learning", result.no_learning),
        ("backup", "Backup alone", result.backup),
        ("greedy", "offline greedy", result.greedy),
    ]
    return [(key, label, cost) for key, label, cost in rows if cost]


def _document(result: Comparison, seed: int) -> dict[str, object]:
    def entry(cost: Cost) -> dict[str, object]:
        interval = cost.interval
        return {
            "cost": to_text(cost.value),
            "method": cost.method,
            "interval": interval and [to_text(interval.low), to_text(interval.high)],
            "confidence": interval and to_text(interval.confidence),
            "runs": interval and interval.samples,
        }

    offline = result.offline
    return {
        **{key: entry(cost) for key, _, cost in _rows(result)},
        "opt": None if offline.opt is None else to_text(offline.opt),
        "best_found": to_text(offline.cost),
        "optimality": offline.optimality,
        "lp": to_text(offline.lp),
        "est": result.est if isinstance(result.est, str) else to_text(result.est),
        "seed": seed,
    }


def _print(instance: rocover.Instance, result: Comparison, seed: int) -> None:
    offline = result.offline
    name, unit = ("LP", offline.lp) if offline.opt is None else ("OPT", offline.opt)

    def row(label: str, value: Fraction, method: str) -> tuple[str, str, str, str]:
        return label, to_decimal(value, 8), to_decimal(value / unit, 4) if unit else "-", method

    def method(cost: Cost) -> str:
        if not (interval := cost.interval):
            return "exact"
        return (
            f"mean of {interval.samples:,} runs, seed {seed}; {interval.confidence * 100}% "
            f"t interval ± {to_decimal(interval.high - interval.mean, 3)}"
        )

    est = result.est if isinstance(result.est, str) else output.show(result.est)
    output.print_line(f"{output.describe(instance)}; Est = {est}")
    best = "best found" if offline.opt is None else "OPT"
    output.print_table(
        ("", "cost", f"cost / {name}", "method"),
        [
            *(row(label, cost.value, method(cost)) for _, label, cost in _rows(result)),
            row(best, offline.cost, _OPTIMALITY[offline.optimality]),
            row("LP", offline.lp, "exact"),
        ],
    )
