"""``rocover expect``."""

import rocover
from rocover.rationals import exact, to_text
from rocover_checks.cli import options, output
from rocover_checks.cli.reading import reads_instance


@reads_instance
def command(
    instance: rocover.Instance,
    learner: options.LearnerName = "omd",
    est: options.Est = "opt",
    boxed: options.Boxed = False,
    engine: options.EngineName = "fast",
    max_states: options.MaxStates = None,
    as_json: options.AsJson = False,
) -> None:
    """Compute the exact expected cost over every order and every outcome of the coins."""
    with output.progress_bar("states") as progress:
        cost = rocover.expected_cost(
            instance,
            learner,
            est,
            boxed=boxed,
            engine=options.engine_named(engine),
            max_states=max_states,
            progress=progress,
        )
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
    output.print_table(None, rows)
