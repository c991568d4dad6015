"""Lemma 3.2 and §4.3: the real gains before τ add up to O(log n).

The lemma holds, although its proof ends in a false display. That sums over t < τ − 1, an event
which depends on step t's own outcome.
"""

from collections import defaultdict
from fractions import Fraction
from math import comb

from rocover import SetCover
from rocover.algorithm import State
from rocover.rationals import ONE, ZERO, total
from rocover.reals import Number, ln, real_sum
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.facts import Site
from rocover_checks.states.families import on, singletons_and_everything
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, condition


def _first_potential(survey: Survey) -> Fraction:
    return survey.sites[0].outlook.potential if survey.sites else ZERO


def _real_gains(survey: Survey) -> Fraction:
    survey.setting.fixed_est()
    return survey.before_tau(lambda site: site.real_gain)


def _is_last(site: Site) -> Fraction:
    """The chance that the next active arrival from ``site`` is step τ − 1."""
    return 1 - total(site.ahead.values())


def _log_descent(survey: Survey) -> Number:
    """E ln(Φ^1/Φ^{τ−1}), or 0 if τ = 1."""

    def ends_at(phi: Fraction) -> Fraction:
        return survey.expected(lambda s: _is_last(s) if s.outlook.potential == phi else ZERO)

    potentials = {site.outlook.potential for site in survey.sites if site.before_tau}
    return real_sum(ln(_first_potential(survey) / phi) * ends_at(phi) for phi in potentials)


def _last_real_gain(survey: Survey) -> Fraction:
    """E Rgain_{τ−1}. Idle elements dilute one step's real gain, so their number is followed here.

    With a active elements among u, the first active one arrives when v are left with chance
    C(v−1, a−1)/C(u, a).
    """
    waiting: dict[State, dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    expected = ZERO
    for site in survey.sites:
        if not site.before_tau:
            continue
        a, left = len(site.state.waiting), defaultdict[int, Fraction](Fraction)
        for u, chance in waiting.pop(site.state, {survey.setting.problem.size: ONE}).items():
            for v in range(a, u + 1):
                left[v] += chance * Fraction(comb(v - 1, a - 1), comb(u, a))
        dilution = total(chance * Fraction(a, v) for v, chance in left.items())
        expected += dilution * _is_last(site) * site.real_gain
        for state, onward in site.ahead.items():
            for v, chance in left.items():
                waiting[state][v - 1] += chance * onward
    return expected


def bounded(survey: Survey) -> Inequalities:
    gains, est, phi = _real_gains(survey), survey.setting.fixed_est(), _first_potential(survey)
    yield Inequality("EΣ Rgain ≤ 1 + ln⁺(Φ¹/Est)", gains, 1 + ln(phi / est if phi > est else 1))
    yield condition("Φ¹ ≤ n·Est", phi, survey.setting.problem.size * est)


def sharp(survey: Survey) -> Inequalities:
    gains = _real_gains(survey)
    yield Inequality("EΣ Rgain ≤ 1 + E ln(Φ¹/Φ^{τ−1})", gains, 1 + _log_descent(survey))


def last_display(survey: Survey) -> Inequalities:
    gains = _real_gains(survey) - _last_real_gain(survey)
    yield Inequality("EΣ_{t<τ−1} Rgain ≤ E ln(Φ¹/Φ^{τ−1})", gains, _log_descent(survey))


COUNTEREXAMPLE = on(SetCover([1, 2], [[1], [1], [0, 1]]))
UNIT_COSTS = on(singletons_and_everything(3))

STATEMENT = Statement(
    title="The real gains add up to O(log n)",
    items=("Lemma 3.2",),
    hypotheses="Est is fixed and at least every κ. Φ^0, which is never defined, is read as Φ^1. "
    "ln⁺ is max(0, ln): if Φ^1 ≤ Est then τ = 1 and the sum is empty.",
    code="algorithm.py",
    rests_on=("potential-drop", "minimal-augmentation"),
    claims=(
        Claim(
            id="real-gain-sum",
            text="E Σ_{t<τ} Rgain_t ≤ 1 + ln⁺(Φ¹/Est) ≤ 1 + ln n",
            latex=r"\mathbb{E} \sum_{t<\tau} \mathrm{Rgain}_t \le "
            r"1 + \ln^{+} \frac{\Phi^1}{\mathrm{Est}} \le 1 + \ln n",
            on_instance=bounded,
        ),
        Claim(
            id="real-gain-sum.sharp",
            text="E Σ_{t<τ} Rgain_t ≤ 1 + E ln(Φ¹/Φ^{τ−1})",
            latex=r"\mathbb{E} \sum_{t<\tau} \mathrm{Rgain}_t \le "
            r"1 + \mathbb{E} \ln \frac{\Phi^1}{\Phi^{\tau-1}}",
            on_instance=sharp,
        ),
        Claim(
            id="real-gain-sum.printed",
            text="E Σ_{t<τ−1} Rgain_t ≤ E ln(Φ¹/Φ^{τ−1}), the last display of the proof",
            latex=r"\mathbb{E} \sum_{t<\tau-1} \mathrm{Rgain}_t \le "
            r"\mathbb{E} \ln \frac{\Phi^1}{\Phi^{\tau-1}}",
            on_instance=last_display,
            examples=(COUNTEREXAMPLE, UNIT_COSTS),
        ),
    ),
)
