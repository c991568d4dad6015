"""§3.2.2 and assumption A2: what the learner is fed averages to the state's gain.

Lemma 4.1 also needs each gain to be concave and non-negative, which it does not list. That is
probed here: the supergradient inequality must hold toward several points.
"""

from collections.abc import Iterator
from fractions import Fraction

from rocover import CappedGain, Gain
from rocover.algorithm import Arrival
from rocover.rationals import ZERO, Vector, dot
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.statements.workload import Workload
from rocover_checks.states.facts import Outlook
from rocover_checks.states.setting import Setting
from rocover_checks.verdicts.judging import Inequalities, condition, equality, requirement

_NUDGE = Fraction(9, 8)


def _probes(gain: Gain, p: Vector) -> Iterator[Vector]:
    yield [ZERO] * len(p)
    yield [weight * _NUDGE for weight in p]
    if not isinstance(gain, CappedGain):
        for i, weight in enumerate(p):
            for moved in (ZERO, weight * _NUDGE, weight + 1):
                yield [*p[:i], moved, *p[i + 1 :]]


def in_the_mean(setting: Setting, outlook: Outlook) -> Inequalities:
    yield equality("E gain fed = gain_t", outlook.fed_gain, outlook.gain)


def is_supergradient(setting: Setting, arrival: Arrival) -> Inequalities:
    """If each fed vector is a supergradient of its element's gain, their mean is one of gain_t."""
    if not arrival.kappa:
        return
    state, fed = arrival.state, arrival.supergradient
    gain, p = setting.problem.gain(arrival.element, state.owned, state.est), state.learner.weights
    yield requirement("the supergradient fed is the gain's", fed == gain.supergradient(p))
    intercept = gain(p) - dot(fed, p)
    for y in _probes(gain, p):
        yield condition("gain(y) ≤ gain(p) + ⟨G, y − p⟩", value := gain(y), intercept + dot(fed, y))
        yield condition("0 ≤ gain(y)", ZERO, value)


STATEMENT = Statement(
    title="The fed gain is unbiased",
    items=("§3.2.2 (the decoupled gain)", "Lemma 4.1 (A2)"),
    hypotheses="The next element is uniform, and its gain is taken before Backup.",
    code="problems/gain.py",
    claims=(
        Claim(
            id="unbiased-gain",
            text="E_e gain_{t,e}(p) = gain_t(p), and the vector fed is a supergradient of "
            "gain_{t,e}",
            latex=r"\mathbb{E}_{e}\, \mathrm{gain}_{t,e}(p) = \mathrm{gain}_t(p), \quad "
            r"\mathbb{E}\, G_t \in \partial\, \mathrm{gain}_t(p^t)",
            on_arrival=is_supergradient,
            on_state=in_the_mean,
            workload=Workload.WEIGHTS,
        ),
    ),
)
