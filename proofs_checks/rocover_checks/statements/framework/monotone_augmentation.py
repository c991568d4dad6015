"""§4.1, monotonicity: owning more never makes an element dearer.

§4.3 also needs this of the estimate κ, which the paper does not say. Adding one copy at a time
reaches every R ⊆ R′.
"""

from functools import partial

from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.holdings import Holding
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, condition


def adding(holding: Holding, resource: int) -> dict[str, object]:
    """The pair R and R + resource, as a witness shows it."""
    return {**holding.where(), "added": resource}


def never_rises(survey: Survey) -> Inequalities:
    for now in survey.holdings:
        for i, more in now.larger.items():
            where = partial(adding, now, i)
            yield Inequality("κ(R′) ≤ κ(R)", more.kappa, now.kappa, where=where)
            yield condition("aug(R′) ≤ aug(R)", more.augmentation, now.augmentation, where)


STATEMENT = Statement(
    title="The augmentation cost is monotone",
    items=("§4.1 (monotonicity)",),
    hypotheses="R ⊆ R′ are multisets of resources.",
    code="problems/protocol.py",
    claims=(
        Claim(
            id="monotone-augmentation",
            text="aug(e,R′) ≤ aug(e,R), and the same for κ",
            latex=r"\mathrm{aug}(e,R') \le \mathrm{aug}(e,R), \quad \kappa_e(R') \le \kappa_e(R)",
            on_instance=never_rises,
        ),
    ),
)
