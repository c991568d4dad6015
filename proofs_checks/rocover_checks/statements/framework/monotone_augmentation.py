"""§4.1, monotonicity: owning more never makes an element dearer.

§4.3 also needs this of the estimate κ, which the paper does not say. Adding one copy at a time
reaches every R ⊆ R′.

The theorem is in proofs/coq/Theorems/Framework.v.
"""

from functools import partial

from rocover.algorithm import Step
from rocover_checks.faults.in_problems import STICKS_TO_OPEN
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.holdings import Holding
from rocover_checks.verdicts.inequality import Inequalities, Inequality, at, condition


def adding(holding: Holding, resource: int) -> dict[str, object]:
    """The pair R and R + resource, as a witness shows it."""
    return {**holding.where(), "added": resource}


def never_rises(runs: AllRuns) -> Inequalities:
    for now in runs.holdings:
        for i, more in now.larger.items():
            where = partial(adding, now, i)
            yield Inequality("κ(R′) ≤ κ(R)", more.kappa, now.kappa, where=where)
            yield condition("aug(R′) ≤ aug(R)", more.augmentation, now.augmentation, where)


def along_the_run(analysis: Analysis, step: Step) -> Inequalities:
    """κ is aug outside CIPs, as ``augmentation-estimate`` checks."""
    before, after, kappa = step.arrival.state, step.after, analysis.problem.augmentation_cost
    for f in sorted(analysis.affected(before.owned, after.owned) & before.waiting):
        where = at() if f == step.arrival.element else at(waiting_element=f)
        yield Inequality("κ(R′) ≤ κ(R)", kappa(f, after.owned), kappa(f, before.owned), None, where)


STATEMENT = Statement(
    title="The augmentation cost is monotone",
    items=("§4.1 (monotonicity)",),
    section="4.1",
    hypotheses="R ⊆ R′ are multisets of resources.",
    code="problems/protocol.py",
    module=__name__,
    claims=(
        Claim(
            id="monotone-augmentation",
            text="aug(e,R′) ≤ aug(e,R), and the same for κ",
            latex=r"\mathrm{aug}(e,R') \le \mathrm{aug}(e,R), \quad \kappa_e(R') \le \kappa_e(R)",
            on_instance=never_rises,
            form="no waiting element's κ rises in a step",
            on_step=along_the_run,
            theorem="monotone_augmentation",
            faults=(STICKS_TO_OPEN,),
        ),
    ),
)
