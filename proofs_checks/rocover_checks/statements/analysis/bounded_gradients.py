"""Claim 3.5 and assumption A3: the gains are well behaved.

Each is non-negative and concave, which is probed at 0, p and 2p. No resource gains faster than its
share of Est: G is the gradient of the gain below its cap, and 0 from the cap on.

    problem            κ_e                        Est·gain_{t,e}(p)
    set cover          the cheapest set's cost    κ·min(1, Σ_{S∋e} p_S)
    multicover         the residual demand b      min(b, Σ p_S over the unowned S ∋ e)
    CIP                b·ρ, ρ = min c_i/A_ei      ρ·min(b, ⟨A_e,p⟩)
    facility location  min d(e,i) + closed c_i    (κ/2)·min(1, Σ p_i over d(e,i) ≤ κ/2)

The theorems are ``bounded_gradients`` and, for every point, ``gain_well_behaved``, in
proofs/coq/Theorems/Analysis.v.
"""

from fractions import Fraction

from rocover.algorithm import Arrival
from rocover.rationals import ZERO
from rocover.vectors import scaled
from rocover_checks.faults.in_problems import CONVEX_GAIN, WIDE_RADIUS
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.analysis import Analysis
from rocover_checks.verdicts.inequality import Inequalities, Inequality, at, condition, ratio


def bounded(analysis: Analysis, arrival: Arrival) -> Inequalities:
    if not arrival.kappa:
        return
    p = arrival.state.learner.weights
    low, middle, high = (arrival.gain(y) for y in (scaled(p, ZERO), p, scaled(p, Fraction(2))))
    yield condition("0 ≤ gain", ZERO, min(low, middle, high))
    yield condition("gain(0) + gain(2p) ≤ 2·gain(p)", low + high, 2 * middle)
    # From the cap on G = 0, and one coordinate stands for them all.
    flat = dict.fromkeys(analysis.problem.support(arrival.element)[:1], ZERO)
    for i, slope in (arrival.supergradient or flat).items():
        bound, where = analysis.problem.costs[i] / arrival.state.est, at(resource=i)
        yield Inequality("G_i ≤ c_i/Est", slope, bound, ratio(slope, bound), where)
        yield condition("0 ≤ G_i", ZERO, slope, where)


STATEMENT = Statement(
    title="The gradients are bounded",
    items=("Claim 3.5", "Lemma 4.1 (A3)"),
    section="3.3.1",
    hypotheses="G is the supergradient fed at any reachable arrival.",
    code="problems/gain.py",
    module=__name__,
    claims=(
        Claim(
            id="bounded-gradients",
            text="each gain is non-negative and concave, and 0 ≤ G_i ≤ c_i/Est",
            latex=r"0 \le G_{t,i} \le \frac{c_i}{\mathrm{Est}}",
            attained="G_i·Est/c_i",
            on_arrival=bounded,
            form="for each arrival and each resource",
            theorem="bounded_gradients",
            faults=(WIDE_RADIUS, CONVEX_GAIN),
        ),
    ),
)
