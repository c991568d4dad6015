"""Lemma 3.3 and assumption A1: the gain that the learner sees is a share of the real gain.

For the waiting elements f, the next element e among them, and Φ = Σ_f κ_f:

    gain_t(p)  =  the mean over f of gain_{t,f}(p)
    Rgain_t    =  the mean over e of (Φ − Σ_f E[κ_f after e's Sampling])/Φ

In set cover gain_{t,f}(p) = (κ_f/Est)·min(1, Σ_{S∋f} p_S), and the expectation is
κ_f·Π_{S∋f} (1 − κ_e·p_S/Est). Each problem gives its own gain and κ, and
``kappa_after_sampling`` in states/sampling.py sums κ over the outcomes of the coins.

The theorems are in proofs/coq/Theorems/Analysis.v.
"""

from fractions import Fraction

from rocover import CoveringProgram, SetCover
from rocover.rationals import ZERO
from rocover.reals import Number, rational_sum, real_sum
from rocover_checks.faults.in_algorithm import HALF_RATE, NO_SAMPLING
from rocover_checks.faults.in_problems import COUNTS_OWNED_SETS, NO_CAP_ON_GAIN
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.families import on
from rocover_checks.states.next_step import NextStep, per_state
from rocover_checks.verdicts.inequality import Inequalities, Skip, at_least_a_share


@per_state
def gain(now: NextStep) -> Fraction:
    """gain_t(p^t): the mean of the waiting elements' gains."""
    return rational_sum(map(now.gain, now.kappa)) / max(len(now.kappa), 1)


@per_state
def real_gain(now: NextStep) -> Number:
    """Rgain_t: the expected relative drop of Φ from Sampling alone, over a uniform arrival e."""

    def drop(e: int) -> Number:
        return now.potential - real_sum(now.kappa_after(e, f) for f in now.kappa)

    return now.mean_drop(drop) / now.potential if now.kappa else ZERO


def with_gamma(now: NextStep) -> Inequalities:
    gamma = now.analysis.problem.constants.gamma
    return at_least_a_share("γ·gain ≤ Rgain", gamma, gain(now), real_gain(now))


def with_sharp_gamma(now: NextStep) -> Inequalities:
    if (gamma := now.analysis.problem.constants.sharp_gamma) is None:
        raise Skip("this problem claims no sharp γ")
    return at_least_a_share("γ·gain ≤ Rgain", gamma, gain(now), real_gain(now))


WIDE_ROW = on(SetCover([1] * 8, [range(8)]))
BELOW_ONE_MINUS_1_OVER_E = on(CoveringProgram([4, 8, 3], [[1, 1, 1], [1, "1/2", 0]]), est="lp")

STATEMENT = Statement(
    title="Gain against real gain",
    items=("Lemma 3.3", "Lemma 4.1 (A1)"),
    section="3.2.2",
    hypotheses="Any reachable state, past τ too. Under doubling, over the elements with κ ≤ Est.",
    code="problems/gain.py",
    module=__name__,
    claims=(
        Claim(
            id="gain-vs-real-gain",
            text="γ·gain_t(p^t) ≤ Rgain_t with the printed γ: 1 − 1/e for set cover and facility "
            "location, 1/168 for multicover and CIPs",
            latex=r"\gamma\, \mathrm{gain}_t(p^t) \le \mathrm{Rgain}_t",
            attained="Rgain/gain",
            on_state=with_gamma,
            form="in each state visited, over the waiting elements with κ ≤ Est",
            theorem="gain_vs_real_gain",
            faults=(NO_SAMPLING, HALF_RATE, NO_CAP_ON_GAIN),
            examples=(WIDE_ROW, BELOW_ONE_MINUS_1_OVER_E),
        ),
        Claim(
            id="gain-vs-real-gain.sharp",
            text="the same with γ = 1 − 1/e, that is gain ≤ e/(e−1)·Rgain; for CIPs "
            "γ = 1 − e^{−1/2}",
            latex=r"(1 - e^{-1})\, \mathrm{gain}_t(p^t) \le \mathrm{Rgain}_t, \quad "
            r"\text{CIP: } (1 - e^{-1/2})\, \mathrm{gain}_t(p^t) \le \mathrm{Rgain}_t",
            attained="Rgain/gain",
            on_state=with_sharp_gamma,
            form="in each state visited, over the waiting elements with κ ≤ Est",
            theorem="gain_vs_real_gain_sharp",
            faults=(NO_SAMPLING, HALF_RATE, COUNTS_OWNED_SETS),
            examples=(WIDE_ROW, BELOW_ONE_MINUS_1_OVER_E),
        ),
    ),
)
