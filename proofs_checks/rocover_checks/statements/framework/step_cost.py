"""§3.2 and §4.3, item 1: one step costs at most (α + 1)·κ in expectation.

The proof charges every draw, owned already or not, and so does the inequality that is shown. That
the real cost is no higher is a side condition.

The theorem is in proofs/coq/Theorems/Analysis.v.
"""

from fractions import Fraction
from functools import partial

from rocover.algorithm import Arrival, Step
from rocover.problems.base import buy
from rocover.rationals import ZERO, total
from rocover_checks.faults.in_algorithm import PAYS_TWICE, RATE_WITHOUT_KAPPA
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis
from rocover_checks.verdicts.inequality import (
    Inequalities,
    Inequality,
    condition,
    ratio,
    requirement,
)
from rocover_checks.verdicts.places import describe_state


def charge(analysis: Analysis, arrival: Arrival) -> Fraction:
    """E c(ALG_t) as the proof counts it: Backup, the element's service, and every draw."""
    problem, e = analysis.problem, arrival.element
    after, backup = buy(problem, arrival.state.owned, arrival.backup)
    service = problem.service_cost(e, after) if problem.is_covered(e, after) else ZERO
    return backup + service + analysis.price(arrival.rates)


def charged(analysis: Analysis, arrival: Arrival) -> Inequalities:
    problem, kappa = analysis.problem, arrival.kappa
    after, _ = buy(problem, arrival.state.owned, arrival.backup)
    if not problem.is_covered(arrival.element, after):
        yield requirement("Backup covers the element", False)
        return
    cost, bound = charge(analysis, arrival), (problem.constants.alpha + 1) * kappa
    yield Inequality("E cost ≤ (α+1)·κ", cost, bound, ratio(cost, kappa))
    yield condition("Sampling pays at most κ", analysis.price(arrival.rates), kappa)


def really_paid(analysis: Analysis, step: Step) -> Inequalities:
    problem = analysis.problem
    draws = total(problem.costs[i] * copies for i, copies in step.sampled.items())
    bound = problem.constants.alpha * step.arrival.kappa + draws
    yield condition("cost paid ≤ α·κ + ⟨c,draws⟩", step.cost / problem.multiplier, bound)


def paid(runs: AllRuns) -> Inequalities:
    factor = runs.analysis.problem.constants.alpha + 1
    for now in runs.states:
        bound = factor * now.mean(lambda arrival: arrival.kappa)
        where = partial(describe_state, now.state)
        yield condition("E cost paid ≤ (α+1)·Eκ", now.cost, bound, where)


STATEMENT = Statement(
    title="The cost of one step",
    items=("§3.2 (cost of a step)", "§4.3, item 1"),
    section="3.2",
    hypotheses="Any reachable state and arriving element. A CIP's cost is taken before doubling.",
    code="algorithm.py",
    module=__name__,
    claims=(
        Claim(
            id="step-cost",
            text="E c(ALG_t) ≤ (α+1)·κ",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}_t) \le (\alpha+1)\, \kappa^t_e",
            attained="cost/κ",
            on_instance=paid,
            on_arrival=charged,
            form="for each arrival, in expectation over its coins; and the step pays at most α·κ "
            "+ ⟨c,draws⟩",
            on_step=really_paid,
            theorem="step_cost",
            faults=(RATE_WITHOUT_KAPPA, PAYS_TWICE),
        ),
    ),
)
