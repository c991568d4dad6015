"""§3.2.2 and assumption A2: what the learner is fed averages to the state's gain.

Lemma 4.1 also needs each gain to be concave and non-negative, which it does not list. That is
probed here: the supergradient inequality must hold toward several points.

The theorem is in proofs/coq/Theorems/Analysis.v.
"""

from collections.abc import Iterator
from fractions import Fraction

from rocover import CappedGain, Gain
from rocover.algorithm import Arrival, Step
from rocover.rationals import ZERO, Vector
from rocover.reals import rational_sum
from rocover.vectors import scaled, weighted_sum
from rocover_checks.faults.in_algorithm import GRADIENT_AFTER_BACKUP
from rocover_checks.faults.in_problems import SLOPE_PAST_KINK
from rocover_checks.statements.analysis import gain_vs_real_gain
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.next_step import NextStep, per_state
from rocover_checks.verdicts.inequality import Inequalities, condition, equality, requirement

_NUDGE = Fraction(9, 8)


def _probes(gain: Gain, p: Vector) -> Iterator[Vector]:
    yield scaled(p, ZERO)
    yield scaled(p, _NUDGE)
    if not isinstance(gain, CappedGain):
        for i, weight in enumerate(p):
            for moved in (ZERO, weight * _NUDGE, weight + 1):
                yield [*p[:i], moved, *p[i + 1 :]]


@per_state
def gain_fed(now: NextStep) -> Fraction:
    """The mean, over the next element, of the gain that the learner is handed, at p^t."""
    return rational_sum(map(now.gain_fed, now.kappa)) / max(len(now.kappa), 1)


def in_the_mean(now: NextStep) -> Inequalities:
    yield equality("E gain fed = gain_t", gain_fed(now), gain_vs_real_gain.gain(now))


def fed_its_own_gain(analysis: Analysis, step: Step) -> Inequalities:
    """If that holds for each element, it holds in the mean."""
    if (arrival := step.arrival).kappa:
        state, p = arrival.state, arrival.state.learner.weights
        own = analysis.problem.gain(arrival.element, state.owned, state.est)
        yield equality("gain fed = gain_{t,e}", arrival.gain(p), own(p)).as_condition()


def is_supergradient(analysis: Analysis, arrival: Arrival) -> Inequalities:
    """If each fed vector is a supergradient of its element's gain, their mean is one of gain_t."""
    if not arrival.kappa:
        return
    state, fed = arrival.state, arrival.supergradient
    gain, p = analysis.problem.gain(arrival.element, state.owned, state.est), state.learner.weights
    yield requirement("the supergradient fed is the gain's", fed == gain.supergradient(p))
    intercept = gain(p) - weighted_sum(p, fed.items())
    for y in _probes(gain, p):
        value, tangent = gain(y), intercept + weighted_sum(y, fed.items())
        yield condition("gain(y) ≤ gain(p) + ⟨G, y − p⟩", value, tangent)
        yield condition("0 ≤ gain(y)", ZERO, value)


STATEMENT = Statement(
    title="The fed gain is unbiased",
    items=("§3.2.2 (the decoupled gain)", "Lemma 4.1 (A2)"),
    section="3.2.2",
    hypotheses="The next element is uniform, and its gain is taken before Backup.",
    code="problems/gain.py",
    module=__name__,
    claims=(
        Claim(
            id="unbiased-gain",
            text="E_e gain_{t,e}(p) = gain_t(p), and the vector fed is a supergradient of "
            "gain_{t,e}",
            latex=r"\mathbb{E}_{e}\, \mathrm{gain}_{t,e}(p) = \mathrm{gain}_t(p), \quad "
            r"\mathbb{E}\, G_t \in \partial\, \mathrm{gain}_t(p^t)",
            on_state=in_the_mean,
            on_arrival=is_supergradient,
            form="each arrival feeds its own gain, taken before Backup, and a supergradient of it; "
            "where the waiting elements are known, the mean in each state too",
            on_step=fed_its_own_gain,
            theorem="unbiased_gain",
            faults=(GRADIENT_AFTER_BACKUP, SLOPE_PAST_KINK),
        ),
    ),
)
