"""Lemma 3.3 and assumption A1: the gain that the learner sees is a share of the real gain."""

from fractions import Fraction

from rocover import CoveringProgram, SetCover
from rocover.rationals import ONE
from rocover.reals import Number
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.statements.workload import Workload
from rocover_checks.states.facts import Outlook
from rocover_checks.states.families import on
from rocover_checks.states.setting import Setting
from rocover_checks.verdicts.judging import Inequalities, Inequality, Skip


def share(part: str, claimed: Number | None, whole: Fraction, reached: Fraction) -> Inequalities:
    """``claimed·whole ≤ reached``. With no constant claimed, any positive one will do."""
    if whole > 0:
        best = reached / whole
        if claimed is None:
            constant = min(best, ONE) if best > 0 else ONE
            yield Inequality(part, constant * whole, reached, best, rank=best)
        else:
            yield Inequality(part, claimed * whole, reached, best)


def with_gamma(setting: Setting, outlook: Outlook) -> Inequalities:
    gamma = setting.problem.constants.gamma
    return share("γ·gain ≤ Rgain", gamma, outlook.gain, outlook.real_gain)


def with_sharp_gamma(setting: Setting, outlook: Outlook) -> Inequalities:
    if (gamma := setting.problem.constants.sharp_gamma) is None:
        raise Skip("this problem claims no sharp γ")
    return share("γ·gain ≤ Rgain", gamma, outlook.gain, outlook.real_gain)


WIDE_ROW = on(SetCover([1] * 8, [range(8)]))
BELOW_ONE_MINUS_1_OVER_E = on(CoveringProgram([4, 8, 3], [[1, 1, 1], [1, "1/2", 0]]), est="lp")

STATEMENT = Statement(
    title="Gain against real gain",
    items=("Lemma 3.3", "Lemma 4.1 (A1)"),
    hypotheses="Any reachable state, past τ too. Under doubling, over the elements with κ ≤ Est.",
    code="problems/gain.py",
    rests_on=("product-bound", "bernoulli-sum", "half-cover", "feasible-weights"),
    claims=(
        Claim(
            id="gain-vs-real-gain",
            text="γ·gain_t(p^t) ≤ Rgain_t with the printed γ: 1 − 1/e for set cover and facility "
            "location, 1/168 for multicover and CIPs",
            latex=r"\gamma\, \mathrm{gain}_t(p^t) \le \mathrm{Rgain}_t",
            attained="Rgain/gain",
            on_state=with_gamma,
            workload=Workload.LOOKAHEAD,
            examples=(WIDE_ROW, BELOW_ONE_MINUS_1_OVER_E),
        ),
        Claim(
            id="gain-vs-real-gain.sharp",
            text="the same with γ = 1 − 1/e, that is gain ≤ e/(e−1)·Rgain; for CIPs γ = 1 − "
            "e^{−1/2}",
            latex=r"(1 - e^{-1})\, \mathrm{gain}_t(p^t) \le \mathrm{Rgain}_t, \quad "
            r"\text{CIP: } (1 - e^{-1/2})\, \mathrm{gain}_t(p^t) \le \mathrm{Rgain}_t",
            attained="Rgain/gain",
            on_state=with_sharp_gamma,
            workload=Workload.LOOKAHEAD,
            examples=(WIDE_ROW, BELOW_ONE_MINUS_1_OVER_E),
        ),
    ),
)
