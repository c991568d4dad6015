"""What one run can show of ``competitive_ratio.py``: three inequalities about one step.

Let a = ln(1+η), b = e^η − 1 and A = (α+1)·σ·Est/a. Let credit(Φ) be Φ/Est up to Est and
1 + ln(Φ/Est) beyond, and V = A·KL(u‖x) + (A·b/γ)·credit(Φ) + (α+1)·Σ_e s_e. The three add up to
E[paid + V′] ≤ V, so the expected cost is at most the first V.
"""

from itertools import compress

from rocover.algorithm import Step
from rocover.rationals import ZERO, total
from rocover.reals import exp, ln, real_sum
from rocover_checks.statements.analysis.gain_vs_real_gain import gain, real_gain
from rocover_checks.statements.framework.step_cost import charge
from rocover_checks.states.next_step import NextStep
from rocover_checks.states.phase import Phase
from rocover_checks.verdicts.inequality import (
    Inequalities,
    Inequality,
    Skip,
    condition,
    requirement,
)

FORM = (
    "three inequalities at each step (its cost, the potential's drop, and the learner's progress "
    "toward the phase's p*), which add up to the direct bound"
)


def cost_and_credit(now: NextStep, step: Step) -> Inequalities:
    """credit is concave with the slope 1/max(Φ, Est). From τ on, serving e lowers Φ by κ_e."""
    if (gamma := now.analysis.problem.constants.sharp_gamma) is None:
        raise Skip("this problem claims no sharp γ")
    bound = (now.analysis.problem.constants.alpha + 1) * step.arrival.kappa
    yield condition("E paid ≤ (α+1)·κ", charge(now.analysis, step.arrival), bound)
    if now.kappa:
        drop = real_gain(now) if now.before_tau else now.potential / len(now.kappa) / now.state.est
        yield Inequality("γ·gain ≤ the expected drop of credit(Φ)", gamma * gain(now), drop)


def learning_pays(phase: Phase) -> Inequalities:
    """Each κ is paid for by the learner's own gain, or by its progress toward u = c·p*/Est."""
    if not phase.rounds:
        return
    constants, eta = phase.analysis.problem.constants, phase.analysis.eta
    if constants.static_share is None:
        raise Skip("this problem claims no σ")
    phase.analysis.require_in_region(comparator := phase.comparator, phase.est)
    p = dict(compress(enumerate(comparator.p), comparator.p))
    for timed in phase.rounds:
        played, service = timed.played, comparator.service.get(timed.arrival.element, ZERO)
        played.require_mirror_ascent()
        yield requirement("the iterates are positive", played.stays_positive, timed.where)
        if played.stays_positive:
            pairs = zip(played.in_x(p), played.log_ratios, strict=True)
            progress = (
                real_sum(u * log for u, log in pairs) + total(played.x) - total(played.x_next)
            )
            owed = constants.static_share * (
                timed.arrival.kappa - constants.static_overhead * service
            )
            yield Inequality(
                "a·(κ − s_e)/(σ·Est) ≤ KL − KL′ + b·gain(p)",
                ln(1 + eta) * (owed / phase.est),
                progress + (exp(eta) - 1) * played.gain(played.p),
                where=timed.where,
            )
