"""Claim 3.5 and assumption A3: no resource gains faster than its share of Est."""

from rocover.algorithm import Arrival
from rocover.rationals import ZERO
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.setting import Setting
from rocover_checks.verdicts.judging import Inequalities, Inequality, at, condition, ratio


def bounded(setting: Setting, arrival: Arrival) -> Inequalities:
    if not arrival.kappa:
        return
    flat = dict.fromkeys(setting.problem.support(arrival.element)[:1], ZERO)
    for i, slope in (arrival.supergradient or flat).items():
        bound, where = setting.problem.costs[i] / arrival.state.est, at(resource=i)
        yield Inequality("G_i ≤ c_i/Est", slope, bound, ratio(slope, bound), where)
        yield condition("0 ≤ G_i", ZERO, slope, where)


STATEMENT = Statement(
    title="The gradients are bounded",
    items=("Claim 3.5", "Lemma 4.1 (A3)"),
    hypotheses="G is the supergradient fed at any reachable arrival.",
    code="problems/gain.py",
    claims=(
        Claim(
            id="bounded-gradients",
            text="0 ≤ G_i ≤ c_i/Est",
            latex=r"0 \le G_{t,i} \le \frac{c_i}{\mathrm{Est}}",
            attained="G_i·Est/c_i",
            on_arrival=bounded,
        ),
    ),
)
