"""§3.2 and §4.3, item 2: once Φ ≤ Est, the rest of the run is cheap."""

from rocover import SetCover
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.families import on
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, ratio


def after_tau(survey: Survey) -> Inequalities:
    est, alpha = survey.setting.fixed_est(), survey.setting.problem.constants.alpha
    tail = survey.cost - survey.before_tau(lambda site: site.cost)
    yield Inequality("E cost from τ on ≤ (α+1)·Est", tail, (alpha + 1) * est, ratio(tail, est))


STATEMENT = Statement(
    title="The cost from τ on",
    items=("§4.3, item 2",),
    hypotheses="Est is fixed, and τ is the first t with Φ^t ≤ Est. A CIP's cost is before "
    "doubling.",
    code="algorithm.py",
    rests_on=("step-cost", "monotone-augmentation"),
    claims=(
        Claim(
            id="tail-cost",
            text="E Σ_{t≥τ} c(ALG_t) ≤ (α+1)·Est",
            latex=r"\mathbb{E} \sum_{t \ge \tau} c(\mathrm{Alg}_t) \le (\alpha+1)\, \mathrm{Est}",
            attained="cost/Est",
            on_instance=after_tau,
            examples=(on(SetCover([1] * 8, [range(8)])),),
        ),
    ),
)
