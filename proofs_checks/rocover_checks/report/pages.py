"""One self-contained HTML page, for the paper or for an instance."""

import base64
import json
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup

import rocover
from rocover import Problem, Step
from rocover.configuration import Options
from rocover.files import atomic_text, make_directory
from rocover.rationals import ZERO, total
from rocover_checks.evidence.errata import FINDINGS, SLIPS, reproduce
from rocover_checks.evidence.fault_matrix import fault_matrix
from rocover_checks.evidence.verifying import Verification
from rocover_checks.experiments import growth
from rocover_checks.faults.catalogue import FAULTS
from rocover_checks.report import graph, plots
from rocover_checks.statements.ledger import STATEMENTS
from rocover_checks.states.families import singletons_and_everything
from rocover_checks.states.next_step import potential
from rocover_checks.verdicts.showing import brief
from rocover_checks.verdicts.verdict import Verdict, value_json

_RUN_SIZE = 200


def write_paper_report(directory: Path, verification: Verification) -> Path:
    """The ledger with its evidence, the errata, the plots and the fault matrix."""
    family = growth.growth()
    return _write(
        directory,
        "paper.html",
        verdicts=verification.verdicts,
        verification=verification,
        findings=[(finding, reproduce(finding)) for finding in FINDINGS],
        slips=SLIPS,
        family=[(row.n, growth.show(row.printed), growth.show(row.repaired)) for row in family],
        family_method=growth.METHOD,
        faults=FAULTS,
        matrix=fault_matrix(),
        run_size=_RUN_SIZE,
        plots={
            "slack": plots.slack(verification.verdicts.values()),
            "bernoulli": plots.bernoulli_constant(),
            "growth": plots.cip_growth(family),
            "run": _run_plot(singletons_and_everything(_RUN_SIZE), Options()),
        },
    )


def write_instance_report(
    directory: Path, instance: Problem, options: Options, verdicts: Sequence[Verdict]
) -> Path:
    """The verdicts on one instance, with a seeded run of it."""
    return _write(
        directory,
        "instance.html",
        verdicts={verdict.id: verdict for verdict in verdicts},
        verification=None,
        instance=instance,
        options=options,
        plots={"slack": plots.slack(verdicts), "run": _run_plot(instance, options)},
    )


def _run_plot(problem: Problem, options: Options) -> str:
    path: list[Step] = []
    rocover.run(problem, **vars(options), observers=[path.append])
    # After the last arrival with κ > 0 nothing moves.
    del path[2 + max((t for t, step in enumerate(path) if step.arrival.kappa), default=0) :]
    states, gains = [step.arrival.state for step in path], []
    for state in states:
        active = (e for e in state.waiting if problem.augmentation_cost(e, state.owned))
        each = (problem.gain(e, state.owned, state.est)(state.learner.weights) for e in active)
        gains.append(total(each) / len(state.waiting) if state.est else ZERO)
    return plots.along_a_run(path, [potential(problem, state) for state in states], gains)


def _write(directory: Path, template: str, **context: object) -> Path:
    environment = Environment(
        loader=PackageLoader("rocover_checks.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "brief": brief,
        "exact": value_json,
        "json": partial(json.dumps, ensure_ascii=False),
        "count": "{:,}".format,
        "image": lambda svg: "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode(),
        # The formulas are the ledger's own. Nothing from a user is ever marked safe.
        "mathml": lambda latex: Markup(
            convert(latex.replace(r"\ln ", r"\,\ln\, "), display="block")
        ),
    }
    page = environment.get_template(template).render(
        statements=STATEMENTS, graph=graph.layout(), box=(graph.WIDTH, graph.HEIGHT), **context
    )
    path = make_directory(directory) / "index.html"
    with atomic_text(path) as stream:
        stream.write(page)
    return path
