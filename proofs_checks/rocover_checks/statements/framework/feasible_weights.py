"""Algorithm 2: the learner's point lies in the scaled simplex, and q is a probability.

The theorem is in proofs/coq/Theorems/Analysis.v.
"""

from rocover.algorithm import Arrival
from rocover.rationals import ONE, ZERO
from rocover_checks.faults.in_algorithm import RATE_WITHOUT_EST
from rocover_checks.faults.in_learner import NO_CAPS, NO_PROJECTION
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.analysis import Analysis
from rocover_checks.verdicts.inequality import Inequalities, Inequality, condition


def feasible(analysis: Analysis, arrival: Arrival) -> Inequalities:
    est, problem = arrival.state.est, analysis.problem
    yield condition("κ ≤ Est", arrival.kappa, est)
    if not arrival.kappa:
        return
    for p in (arrival.state.learner.weights, arrival.learned.weights):
        yield Inequality("⟨c,p⟩ ≤ Est", analysis.price(p), est)
        least, greatest = analysis.weigher.extremes(p)
        yield condition("0 ≤ p", ZERO, least)
        if analysis.algorithm.boxed:
            yield condition("p ≤ 1", greatest, ONE)
    least, greatest = analysis.weigher.extremes(arrival.rates)
    yield condition("0 ≤ q", ZERO, least)
    if analysis.algorithm.boxed or not problem.repeatable:
        yield condition("q ≤ 1", greatest, ONE)


STATEMENT = Statement(
    title="The weights are feasible",
    items=("Algorithm 1", "Algorithm 2", "Definition 2.1"),
    section="3.1",
    hypotheses="Est is at least every κ. A CIP has no box, and buys ⌊q⌋ + Bernoulli(q − ⌊q⌋) "
    "copies.",
    code="algorithm.py",
    module=__name__,
    claims=(
        Claim(
            id="feasible-weights",
            text="p ≥ 0 and ⟨c,p⟩ ≤ Est; where boxed, p ≤ 1 and q = κ·p/Est ≤ 1",
            latex=r"p \ge 0, \quad \langle c,p \rangle \le \mathrm{Est}, \quad "
            r"q_i = \frac{\kappa}{\mathrm{Est}} p_i \le 1",
            on_arrival=feasible,
            form="for each arrival, before and after the update",
            theorem="feasible_weights",
            faults=(NO_PROJECTION, NO_CAPS, RATE_WITHOUT_EST),
        ),
    ),
)
