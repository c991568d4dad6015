"""§4.1, minimality: buying first and augmenting later is never cheaper.

The analysis uses it only for κ ≤ OPT. In a CIP a row counts as covered beyond one half, so the
later augmentation must be the cost of covering the row in full.
"""

from functools import partial

from rocover import CoveringProgram
from rocover_checks.statements.framework.monotone_augmentation import adding
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.families import on
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, at, condition


def against_completion(survey: Survey) -> Inequalities:
    problem = survey.setting.problem
    for now in survey.holdings:
        lhs = max(now.augmentation, now.kappa)
        for i, more in now.larger.items():
            rhs = problem.costs[i] + more.completion
            yield Inequality("aug(R) ≤ c + full(R′)", lhs, rhs, where=partial(adding, now, i))
    for e in range(problem.size):
        kappa = problem.augmentation_cost(e, problem.initial())
        yield condition("κ ≤ OPT", kappa, survey.setting.opt, at(element=e))


def as_printed(survey: Survey) -> Inequalities:
    for now in survey.holdings:
        for i, more in now.larger.items():
            rhs, where = (
                survey.setting.problem.costs[i] + more.augmentation,
                partial(adding, now, i),
            )
            yield Inequality("aug(R) ≤ c + aug(R′)", now.augmentation, rhs, where=where)


COUNTEREXAMPLE = on(CoveringProgram([1], [["3/5"]]))

STATEMENT = Statement(
    title="The augmentation cost is minimal",
    items=("§4.1 (minimality)",),
    hypotheses="R ⊆ R′. full(e,R′) is the least cost of satisfying e in full; outside CIPs it is "
    "aug.",
    code="problems/protocol.py",
    claims=(
        Claim(
            id="minimal-augmentation",
            text="aug(e,R) ≤ c(R′∖R) + full(e,R′), and so κ ≤ OPT",
            latex=r"\mathrm{aug}(e,R) \le c(R' \setminus R) + \mathrm{full}(e,R')",
            on_instance=against_completion,
        ),
        Claim(
            id="minimal-augmentation.printed",
            text="aug(e,R) ≤ c(R′∖R) + aug(e,R′)",
            latex=r"\mathrm{aug}(e,R) \le c(R' \setminus R) + \mathrm{aug}(e,R')",
            on_instance=as_printed,
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
