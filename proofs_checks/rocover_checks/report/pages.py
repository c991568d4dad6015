"""One self-contained HTML page: for the paper, for an instance, or for the law of its cost."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import rocover
from rocover import Distribution, LimitError, Names, Problem, Step
from rocover.configuration import Options
from rocover.rationals import ZERO, total
from rocover_checks.evidence.errata import SLIPS, reproduce
from rocover_checks.evidence.fault_matrix import fault_matrix
from rocover_checks.evidence.sweep.coverage import EVENTS
from rocover_checks.evidence.verifying import Verification
from rocover_checks.experiments import growth
from rocover_checks.faults.catalogue import FAULTS
from rocover_checks.proofs import PROVED, prove
from rocover_checks.report import graph, plots, result, wording
from rocover_checks.report.rendering import write_page
from rocover_checks.statements.ledger import CLAIMS, PAPER_ORDER
from rocover_checks.states.families import singletons_and_everything
from rocover_checks.states.next_step import potential
from rocover_checks.verdicts.verdict import Verdict

_RUN_SIZE, _LAW_SIZE = 200, 8


def write_paper_report(directory: Path, verification: Verification) -> Path:
    """The result, then the ledger, the errata, each statement, the plots and the fault matrix."""
    family, errata = growth.growth(), wording.errata_of(CLAIMS)
    law = rocover.cost_distribution(singletons_and_everything(_LAW_SIZE))
    return write_page(
        directory,
        "paper.html",
        **_ledger(list(verification.verdicts.values()), Names()),
        verification=verification,
        headlines=result.headlines(verification),
        errata=errata,
        counterexamples=list(map(reproduce, errata)),
        broken_algorithm=result.BROKEN_ALGORITHM,
        slips=SLIPS,
        family=[(row.n, growth.show(row.printed), growth.show(row.repaired)) for row in family],
        family_method=growth.METHOD,
        statements=PAPER_ORDER,
        graph=graph.layout(_premises()),
        node=(graph.WIDTH, graph.HEIGHT),
        events=EVENTS,
        faults=FAULTS,
        matrix=fault_matrix(),
        run_size=_RUN_SIZE,
        law_size=_LAW_SIZE,
        law=law,
        plots={
            "slack": _slack_plot(verification.verdicts.values()),
            "bernoulli": plots.bernoulli_constant(),
            "growth": plots.cip_growth(family),
            "run": _run_plot(singletons_and_everything(_RUN_SIZE), Options()),
            "law": plots.cost_law(law),
        },
    )


def write_instance_report(
    directory: Path,
    instance: Problem,
    options: Options,
    verdicts: Sequence[Verdict],
    max_states: int | None = None,
) -> Path:
    """The verdicts on one instance, with the law of its cost and a seeded run."""
    law, no_law = None, ""
    try:
        law = rocover.cost_distribution(instance, **vars(options), max_states=max_states)
    except LimitError as limit:
        no_law = str(limit)
    return write_page(
        directory,
        "instance.html",
        **_ledger(verdicts, instance.names),
        verification=None,
        headlines=[result.on_instance(verdicts)],
        instance=instance,
        options=options,
        law=law,
        no_law=no_law,
        plots={
            "slack": _slack_plot(verdicts),
            "run": _run_plot(instance, options),
            "law": law and plots.cost_law(law),
        },
    )


def write_law_report(
    directory: Path, instance: Problem, options: Options, law: Distribution
) -> Path:
    """The law of the cost, as a plot and as a table."""
    plot = {"law": plots.cost_law(law)}
    return write_page(
        directory, "law.html", instance=instance, options=options, law=law, plots=plot
    )


def _ledger(verdicts: Sequence[Verdict], names: Names) -> dict[str, object]:
    by_id = {verdict.id: verdict for verdict in verdicts}
    groups = wording.in_paper_order(by_id)
    return {
        "verdicts": by_id,
        "groups": groups,
        "shown": {statement.id for statement, _ in groups},
        "names": names,
        "statements_folder": wording.STATEMENTS_FOLDER,
    }


def _premises() -> dict[str, list[str]]:
    """For each statement, those that the main theorems of its true forms cite."""
    return {
        statement.id: list(
            dict.fromkeys(
                premise
                for claim in statement.claims
                if claim.id in PROVED and not claim.erratum
                for premise in wording.premises(wording.theorems(prove(claim.id))[0])
            )
        )
        for statement in PAPER_ORDER
    }


def _slack_plot(verdicts: Iterable[Verdict]) -> str:
    by_id = {verdict.id: verdict for verdict in verdicts}
    return plots.slack(by_id[c.id] for _, claims in wording.in_paper_order(by_id) for c in claims)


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
    potentials = [potential(problem, state) for state in states]
    return plots.along_a_run(path, potentials, gains, problem.names)
