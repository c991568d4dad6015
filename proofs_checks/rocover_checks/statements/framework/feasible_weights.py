"""Algorithm 2: the learner's point lies in the scaled simplex, and q is a probability."""

from rocover.algorithm import Arrival
from rocover.rationals import ONE, ZERO
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.statements.workload import Workload
from rocover_checks.states.setting import Setting
from rocover_checks.verdicts.judging import Inequalities, Inequality, condition


def feasible(setting: Setting, arrival: Arrival) -> Inequalities:
    est, problem = arrival.state.est, setting.problem
    yield condition("κ ≤ Est", arrival.kappa, est)
    if not arrival.kappa:
        return
    for p in (arrival.state.learner.weights, arrival.learned.weights):
        yield Inequality("⟨c,p⟩ ≤ Est", setting.price(p), est)
        yield condition("0 ≤ p", ZERO, min(p))
        if setting.algorithm.boxed:
            yield condition("p ≤ 1", max(p), ONE)
    yield condition("0 ≤ q", ZERO, min(arrival.rates))
    if setting.algorithm.boxed or not problem.repeatable:
        yield condition("q ≤ 1", max(arrival.rates), ONE)


STATEMENT = Statement(
    title="The weights are feasible",
    items=("Algorithm 1", "Algorithm 2", "Definition 2.1"),
    hypotheses="Est is at least every κ. A CIP has no box, and buys ⌊q⌋ + Bernoulli(q − ⌊q⌋) "
    "copies.",
    code="algorithm.py",
    claims=(
        Claim(
            id="feasible-weights",
            text="p ≥ 0 and ⟨c,p⟩ ≤ Est; where boxed, p ≤ 1 and q = κ·p/Est ≤ 1",
            latex=r"p \ge 0, \quad \langle c,p \rangle \le \mathrm{Est}, \quad "
            r"q_i = \frac{\kappa}{\mathrm{Est}} p_i \le 1",
            on_arrival=feasible,
            workload=Workload.WEIGHTS,
        ),
    ),
)
