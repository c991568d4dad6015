"""§4.2: κ is within a factor α of the augmentation cost, and Backup achieves it."""

from rocover import CoveringProgram
from rocover.problems.base import buy
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.families import on
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, condition, ratio, requirement


def within_alpha(survey: Survey) -> Inequalities:
    problem = survey.setting.problem
    alpha = problem.constants.alpha
    for now in survey.holdings:
        aug, kappa, e = now.augmentation, now.kappa, now.element
        yield Inequality("aug ≤ α·κ", aug, alpha * kappa, ratio(aug, kappa), now.where)
        yield condition("κ ≤ aug", kappa, aug, now.where)
        after, price = buy(problem, now.owned, problem.backup(e, now.owned))
        covered = problem.is_covered(e, after)
        yield requirement("Backup covers the element", covered, now.where)
        if covered:
            paid = price + problem.service_cost(e, after)
            yield condition("Backup pays at most α·κ", paid, alpha * kappa, now.where)


STATEMENT = Statement(
    title="κ estimates the augmentation cost",
    items=("§4.2 (the estimate κ)",),
    hypotheses="α = 1, or α = 2 in a CIP, where the paper prints 4. aug is found by exact search.",
    code="problems/protocol.py",
    claims=(
        Claim(
            id="augmentation-estimate",
            text="aug/α ≤ κ ≤ aug, and Backup covers e for at most α·κ",
            latex=r"\mathrm{aug}(e,R)/\alpha \le \kappa_e \le \mathrm{aug}(e,R)",
            attained="aug/κ",
            on_instance=within_alpha,
            examples=(on(CoveringProgram([2, 1], [["1/2", 1]])),),
        ),
    ),
)
