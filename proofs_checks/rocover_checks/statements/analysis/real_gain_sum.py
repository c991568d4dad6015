"""Lemma 3.2 and §4.3: the real gains before τ add up to O(log n).

Φ^t = Σ κ_f over the waiting elements, and τ is the first t with Φ^t ≤ Est. The lemma as the paper
words it is ``real-gain-sum.sharp``; ``real-gain-sum`` is the consequence that the paper uses. It
holds, although its proof ends in a false display. That sums over t < τ − 1, an event which depends
on step t's own outcome.

``runs.before_tau(f)`` is E Σ_{t<τ} f. Its states leave out the idle elements, whose arrival changes
nothing. With a active elements among u, Rgain is a/u of its value on the active ones, and the wait
for one of them averages u/a steps, so the sum is the same. ``now.kappa_after(e, f)`` is E κ_f once
e's Sampling has acted, and ``now.mean_drop`` averages over the e with κ > 0.

The theorems are in proofs/coq/Theorems/Analysis.v and proofs/coq/Theorems/Errata.v.
"""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise
from math import comb
from typing import cast

from rocover import SetCover
from rocover.algorithm import State, Step
from rocover.rationals import ONE, ZERO, total
from rocover.reals import Number, ln, rational_sum, real_sum
from rocover_checks.faults.in_algorithm import PURCHASES_DROPPED
from rocover_checks.statements.analysis.potential_drop import given_the_element
from rocover_checks.statements.statement import Claim, Erratum, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.families import on, singletons_and_everything
from rocover_checks.states.next_step import NextStep, Reached, per_state
from rocover_checks.states.phase import Phase
from rocover_checks.verdicts.inequality import Inequalities, Inequality, condition


def _first_potential(runs: AllRuns) -> Fraction:
    return runs.states[0].potential if runs.states else ZERO


@per_state
def _real_gain(now: NextStep) -> Fraction:
    """Rgain_t: the expected relative drop of Φ from Sampling alone.

    Unlike Lemma 3.3's mean, this one also counts a waiting e with κ = 0, which adds 0.
    """

    def drop(e: int) -> Number:
        return now.potential - real_sum(now.kappa_after(e, f) for f in now.kappa)

    mean = cast(Fraction, now.mean_drop(drop)) * len(now.kappa) / len(now.state.waiting)
    return mean / now.potential


def _real_gains(runs: AllRuns) -> Fraction:
    runs.analysis.fixed_est()
    return runs.before_tau(_real_gain)


def _is_last(now: Reached) -> Fraction:
    """The chance that the next active arrival from ``now`` is step τ − 1."""
    return 1 - total(now.ahead.values())


def _log_descent(runs: AllRuns) -> Number:
    """E ln(Φ^1/Φ^{τ−1}), or 0 if τ = 1."""

    def ends_at(phi: Fraction) -> Fraction:
        return runs.expected(lambda s: _is_last(s) if s.potential == phi else ZERO)

    potentials = {now.potential for now in runs.states if now.before_tau}
    return real_sum(ln(_first_potential(runs) / phi) * ends_at(phi) for phi in potentials)


def _last_real_gain(runs: AllRuns) -> Fraction:
    """E Rgain_{τ−1}. Idle elements dilute one step's real gain, so their number is followed here.

    With a active elements among u, the first active one arrives when v are left with chance
    C(v−1, a−1)/C(u, a).
    """
    waiting: dict[State, dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    expected = ZERO
    for now in runs.states:
        if not now.before_tau:
            continue
        a, left = len(now.state.waiting), defaultdict[int, Fraction](Fraction)
        for u, chance in waiting.pop(now.state, {runs.analysis.problem.size: ONE}).items():
            for v in range(a, u + 1):
                left[v] += chance * Fraction(comb(v - 1, a - 1), comb(u, a))
        dilution = total(chance * Fraction(a, v) for v, chance in left.items())
        expected += dilution * _is_last(now) * _real_gain(now)
        for state, onward in now.ahead.items():
            for v, chance in left.items():
                waiting[state][v - 1] += chance * onward
    return expected


def bounded(runs: AllRuns) -> Inequalities:
    gains, est, phi = _real_gains(runs), runs.analysis.fixed_est(), _first_potential(runs)
    yield Inequality("EΣ Rgain ≤ 1 + ln⁺(Φ¹/Est)", gains, 1 + ln(phi / est if phi > est else 1))
    yield condition("Φ¹ ≤ n·Est", phi, runs.analysis.problem.size * est)


def sharp(runs: AllRuns) -> Inequalities:
    gains = _real_gains(runs)
    yield Inequality("EΣ Rgain ≤ 1 + E ln(Φ¹/Φ^{τ−1})", gains, 1 + _log_descent(runs))


def last_display(runs: AllRuns) -> Inequalities:
    gains = _real_gains(runs) - _last_real_gain(runs)
    yield Inequality("EΣ_{t<τ−1} Rgain ≤ E ln(Φ¹/Φ^{τ−1})", gains, _log_descent(runs))


def counted_by_real_gain(now: NextStep, step: Step) -> Inequalities:
    """So Rgain_t ≤ E[1 − Φ′/Φ]. This tests the algorithm: the sums below hold for any falling Φ."""
    if now.before_tau:
        yield from given_the_element(now, step)


def _relative_drops(phase: Phase) -> Fraction:
    pairs = pairwise(phase.potentials)
    return rational_sum(1 - after / phi for phi, after in pairs if phi > phase.est)


def bounded_on_a_path(phase: Phase) -> Inequalities:
    first, est = phase.potentials[0], phase.est
    bound = 1 + ln(first / est if first > est else 1)
    yield condition("Σ (1 − Φ′/Φ) ≤ 1 + ln⁺(Φ¹/Est)", _relative_drops(phase), bound)
    yield condition("Φ¹ ≤ n·Est", first, phase.analysis.problem.size * est)


def sharp_on_a_path(phase: Phase) -> Inequalities:
    early = [phi for phi in phase.potentials[:-1] if phi > phase.est]
    bound = 1 + ln(early[0] / early[-1] if early else 1)
    yield condition("Σ (1 − Φ′/Φ) ≤ 1 + ln(Φ¹/Φ^{τ−1})", _relative_drops(phase), bound)


COUNTEREXAMPLE = on(SetCover([1, 2], [[1], [1], [0, 1]]))
UNIT_COSTS = on(singletons_and_everything(3))

ERRATUM = Erratum(
    title="The last display in the proof of Lemma 3.2 is false",
    place="Lemma 3.2",
    claim="real-gain-sum.printed",
    printed="E Σ_{t<τ−1} Rgain_t ≤ E ln(Φ^0/Φ^{τ−1}), with Φ^0 read as Φ^1. But whether t < τ − 1 "
    "is not known before step t.",
    counterexample="A set of cost 2 holds three elements, and a set of cost 1 one of them. Three "
    "singletons and the full set at unit costs fail too: 0.1846 against 0.1711.",
    repair="Bound each step by Rgain_t ≤ E[1 − Φ^{t+1}/Φ^t], and sum along the path.",
    affects="Nothing: the lemma is true as stated.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="The real gains add up to O(log n)",
    items=("Lemma 3.2",),
    section="3.2.1",
    hypotheses="Est is fixed and at least every κ. Φ^0, which is never defined, is read as Φ^1. "
    "ln⁺ is max(0, ln): if Φ^1 ≤ Est then τ = 1 and the sum is empty.",
    code="algorithm.py",
    module=__name__,
    claims=(
        Claim(
            id="real-gain-sum",
            text="E Σ_{t<τ} Rgain_t ≤ 1 + ln⁺(Φ¹/Est) ≤ 1 + ln n",
            latex=r"\mathbb{E} \sum_{t<\tau} \mathrm{Rgain}_t \le "
            r"1 + \ln^{+} \frac{\Phi^1}{\mathrm{Est}} \le 1 + \ln n",
            on_instance=bounded,
            form="each step before τ lowers Φ by what Rgain counts, and Σ_{t<τ} (1 − Φ′/Φ) ≤ 1 + "
            "ln⁺(Φ¹/Est) in each phase",
            on_outcome=counted_by_real_gain,
            on_phase=bounded_on_a_path,
            theorem="real_gain_sum",
            faults=(PURCHASES_DROPPED,),
        ),
        Claim(
            id="real-gain-sum.sharp",
            text="E Σ_{t<τ} Rgain_t ≤ 1 + E ln(Φ¹/Φ^{τ−1}), the lemma as the paper words it",
            latex=r"\mathbb{E} \sum_{t<\tau} \mathrm{Rgain}_t \le "
            r"1 + \mathbb{E} \ln \frac{\Phi^1}{\Phi^{\tau-1}}",
            on_instance=sharp,
            form="each step before τ lowers Φ by what Rgain counts, and Σ_{t<τ} (1 − Φ′/Φ) ≤ 1 + "
            "ln(Φ¹/Φ^{τ−1}) in each phase",
            on_outcome=counted_by_real_gain,
            on_phase=sharp_on_a_path,
            theorem="real_gain_sum_sharp",
            faults=(PURCHASES_DROPPED,),
        ),
        Claim(
            id="real-gain-sum.printed",
            text="E Σ_{t<τ−1} Rgain_t ≤ E ln(Φ¹/Φ^{τ−1}), the last display of the proof",
            latex=r"\mathbb{E} \sum_{t<\tau-1} \mathrm{Rgain}_t \le "
            r"\mathbb{E} \ln \frac{\Phi^1}{\Phi^{\tau-1}}",
            on_instance=last_display,
            theorem="real_gain_sum_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE, UNIT_COSTS),
        ),
    ),
)
