"""§4.2: κ is within a factor α of the augmentation cost, and Backup achieves it.

The theorem is in proofs/coq/Theorems/Framework.v.
"""

from rocover import CoveringProgram, Problem
from rocover.algorithm import Step
from rocover.problems.base import buy
from rocover_checks.faults.in_problems import DEAREST_SET, FULL_COVER
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.families import on
from rocover_checks.states.holdings import Holding, holding_on_a_run
from rocover_checks.verdicts.inequality import (
    Inequalities,
    Inequality,
    Where,
    condition,
    ratio,
    requirement,
)


def within_alpha(problem: Problem, now: Holding, where: Where = dict) -> Inequalities:
    aug, kappa, e, alpha = now.augmentation, now.kappa, now.element, problem.constants.alpha
    yield Inequality("aug ≤ α·κ", aug, alpha * kappa, ratio(aug, kappa), where)
    yield condition("κ ≤ aug", kappa, aug, where)
    after, price = buy(problem, now.owned, problem.backup(e, now.owned))
    yield requirement("Backup covers the element", covered := problem.is_covered(e, after), where)
    if covered:
        paid = price + problem.service_cost(e, after)
        yield condition("Backup pays at most α·κ", paid, alpha * kappa, where)


def on_all_holdings(runs: AllRuns) -> Inequalities:
    for now in runs.holdings:
        yield from within_alpha(runs.analysis.problem, now, now.where)


def on_arriving(analysis: Analysis, step: Step) -> Inequalities:
    now = holding_on_a_run(analysis, step.arrival.element, step.arrival.state.owned)
    return within_alpha(analysis.problem, now)


STATEMENT = Statement(
    title="κ estimates the augmentation cost",
    items=("§4.2 (the estimate κ)",),
    section="4.2",
    hypotheses="α = 1, or α = 2 in a CIP, where the paper prints 4. aug is found by exact search.",
    code="problems/protocol.py",
    module=__name__,
    claims=(
        Claim(
            id="augmentation-estimate",
            text="aug/α ≤ κ ≤ aug, and Backup covers e for at most α·κ",
            latex=r"\mathrm{aug}(e,R)/\alpha \le \kappa_e \le \mathrm{aug}(e,R)",
            attained="aug/κ",
            on_instance=on_all_holdings,
            form="for the arriving element, on the holdings that it meets",
            on_step=on_arriving,
            theorem="augmentation_estimate",
            faults=(DEAREST_SET, FULL_COVER),
            examples=(on(CoveringProgram([2, 1], [["1/2", 1]])),),
        ),
    ),
)
