"""Lemma 3.3 and assumption A1: the gain that the learner sees is within γ of the real gain.

For the waiting elements f, the next element e among them, and Φ = Σ_f κ_f:

    gain_t(p)  =  the mean over f of gain_{t,f}(p)
    Rgain_t    =  the mean over e of (Φ − Σ_f E[κ_f after e's Sampling])/Φ

The expectation is over the draws that the algorithm makes, at q_i = κ_e·p_i/Est. In set
cover it is κ_f·Π_{S∋f} (1 − q_S).

    problem            κ_e                        Est·gain_{t,e}(p)
    set cover          the cheapest set's cost    κ·min(1, Σ_{S∋e} p_S)
    multicover         the residual demand b      min(b, Σ p_S over the unowned S ∋ e)
    CIP                b·ρ, ρ = min c_i/A_ei      ρ·min(b, ⟨A_e,p⟩)
    facility location  min d(e,i) + closed c_i    (κ/2)·min(1, Σ p_i over d(e,i) ≤ κ/2)

The theorems are in proofs/coq/Theorems/Analysis.v.
"""

from fractions import Fraction
from functools import partial

from rocover import CoveringProgram, SetCover
from rocover.problems.base import buy
from rocover.rationals import ZERO
from rocover.reals import Number, rational_sum, real_sum
from rocover_checks.faults.in_algorithm import DRAWS_DROPPED, HALF_RATE, NO_SAMPLING
from rocover_checks.faults.in_problems import COUNTS_OWNED_SETS, GAIN_WITHOUT_SCALE, NO_CAP_ON_GAIN
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.families import on
from rocover_checks.states.next_step import NextStep, per_state
from rocover_checks.verdicts.inequality import Inequalities, Skip, requirement, times_at_most
from rocover_checks.verdicts.places import describe_arrival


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
    return times_at_most("γ·gain ≤ Rgain", gamma, gain(now), real_gain(now))


def with_sharp_gamma(now: NextStep) -> Inequalities:
    if (gamma := now.analysis.problem.constants.sharp_gamma) is None:
        raise Skip("this problem claims no sharp γ")
    return times_at_most("γ·gain ≤ Rgain", gamma, gain(now), real_gain(now))


def draws_are_kept(runs: AllRuns) -> Inequalities:
    """Rgain counts every draw as bought, so a step must really keep it."""
    for arrival in runs.arrivals:
        drawn = {i: 1 for i, q in enumerate(arrival.rates) if q}
        bought, _ = buy(runs.analysis.problem, arrival.state.owned, drawn)
        kept = runs.analysis.algorithm.settle(arrival, drawn).after.owned
        if any(kept[i] < bought[i] for i in drawn):
            yield requirement("the draws are kept", False, partial(describe_arrival, arrival))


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
            on_instance=draws_are_kept,
            on_state=with_gamma,
            form="in each state visited, over the waiting elements with κ ≤ Est",
            theorem="gain_vs_real_gain",
            faults=(NO_SAMPLING, HALF_RATE, DRAWS_DROPPED, NO_CAP_ON_GAIN, GAIN_WITHOUT_SCALE),
            examples=(WIDE_ROW, BELOW_ONE_MINUS_1_OVER_E),
        ),
        Claim(
            id="gain-vs-real-gain.sharp",
            text="the same with γ = 1 − 1/e, that is gain ≤ e/(e−1)·Rgain; for CIPs "
            "γ = 1 − e^{−1/2}",
            latex=r"(1 - e^{-1})\, \mathrm{gain}_t(p^t) \le \mathrm{Rgain}_t, \quad "
            r"\text{CIP: } (1 - e^{-1/2})\, \mathrm{gain}_t(p^t) \le \mathrm{Rgain}_t",
            attained="Rgain/gain",
            on_instance=draws_are_kept,
            on_state=with_sharp_gamma,
            form="in each state visited, over the waiting elements with κ ≤ Est",
            theorem="gain_vs_real_gain_sharp",
            faults=(NO_SAMPLING, HALF_RATE, COUNTS_OWNED_SETS),
            examples=(WIDE_ROW, BELOW_ONE_MINUS_1_OVER_E),
        ),
    ),
)
