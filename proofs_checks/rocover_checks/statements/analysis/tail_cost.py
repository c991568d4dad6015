"""§3.2 and §4.3, item 2: once Φ ≤ Est, the rest of the run is cheap.

The theorem is in proofs/coq/Theorems/Analysis.v.
"""

from rocover import SetCover
from rocover.algorithm import Step
from rocover.rationals import ZERO
from rocover_checks.faults.in_algorithm import BUYS_EVERYTHING
from rocover_checks.statements.framework.step_cost import charge
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.families import on
from rocover_checks.states.next_step import NextStep
from rocover_checks.verdicts.inequality import Inequalities, Inequality, ratio


def after_tau(runs: AllRuns) -> Inequalities:
    est, alpha = runs.analysis.fixed_est(), runs.analysis.problem.constants.alpha
    tail = runs.expected(lambda now: ZERO if now.before_tau else now.cost)
    yield Inequality("E cost from τ on ≤ (α+1)·Est", tail, (alpha + 1) * est, ratio(tail, est))


def each_step(now: NextStep, step: Step) -> Inequalities:
    """These add up to the claim, since Φ^τ ≤ Est."""
    if not now.before_tau:
        factor, paid = now.analysis.problem.constants.alpha + 1, charge(now.analysis, step.arrival)
        after = now.potential_on(step.after.owned, served=step.arrival.element)
        yield Inequality(
            "E paid + (α+1)·Φ′ ≤ (α+1)·Φ", paid + factor * after, factor * now.potential
        )


STATEMENT = Statement(
    title="The cost from τ on",
    items=("§3.2 (the cost from τ on)", "§4.3, item 2"),
    section="3.2",
    hypotheses="Est is fixed, and τ is the first t with Φ^t ≤ Est. A CIP's cost is before "
    "doubling.",
    code="algorithm.py",
    module=__name__,
    claims=(
        Claim(
            id="tail-cost",
            text="E Σ_{t≥τ} c(ALG_t) ≤ (α+1)·Est",
            latex=r"\mathbb{E} \sum_{t \ge \tau} c(\mathrm{Alg}_t) \le (\alpha+1)\, \mathrm{Est}",
            attained="cost/Est",
            on_instance=after_tau,
            form="at each step from τ on, E paid + (α+1)·Φ′ ≤ (α+1)·Φ",
            on_outcome=each_step,
            theorem="tail_cost",
            faults=(BUYS_EVERYTHING,),
            examples=(on(SetCover([1] * 8, [range(8)])),),
        ),
    ),
)
