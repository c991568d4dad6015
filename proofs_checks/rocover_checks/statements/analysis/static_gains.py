"""Lemma 3.4 and assumption A4: the LP optimum p* gains enough to pay for the steps before τ.

§5.2 confines the learner to p ≤ 1, where a CIP's p* need not lie.
"""

from rocover import CoveringProgram
from rocover.algorithm import Arrival
from rocover.rationals import ONE, ZERO
from rocover_checks.statements.analysis.gain_vs_real_gain import share
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.statements.workload import Workload
from rocover_checks.states.families import on
from rocover_checks.states.setting import Setting
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, at, condition


def pointwise(setting: Setting, arrival: Arrival) -> Inequalities:
    if not arrival.kappa:
        return ()
    constants = setting.problem.constants
    owed = arrival.kappa - constants.static_overhead * setting.lp_service[arrival.element]
    sigma, gain = constants.static_share, arrival.gain(setting.comparator)
    return share("σ·(κ − o·service)/Est ≤ gain(p*)", sigma, owed / arrival.state.est, gain)


def pointwise_condition(setting: Setting, arrival: Arrival) -> Inequalities:
    """A4 does not need the pointwise form, so it binds only a problem that claims it."""
    if setting.problem.constants.static_share is not None:
        yield from (inequality._replace(side=True) for inequality in pointwise(setting, arrival))


def summed(survey: Survey) -> Inequalities:
    setting, constants = survey.setting, survey.setting.problem.constants
    est = setting.good_est()
    setting.require_comparator_in_box()
    p = setting.comparator
    yield condition("⟨c,p*⟩ ≤ Est", setting.price(p), est)

    cost = survey.before_tau(lambda site: site.cost)
    gains = survey.before_tau(lambda site: site.gain_at(p))
    needed = max(ZERO, cost / setting.opt - constants.delta) / gains if gains > 0 else None
    beta = (needed or ZERO) if constants.beta is None else constants.beta
    bound = setting.opt * (beta * gains + constants.delta)
    rank = -needed if needed and constants.beta is None else None
    yield Inequality("E cost before τ ≤ OPT·(β·EΣ gain(p*) + δ)", cost, bound, needed, rank=rank)


def comparator_in_box(survey: Survey) -> Inequalities:
    for i, weight in enumerate(survey.setting.comparator):
        yield Inequality("p* ≤ 1", weight, ONE, where=at(resource=i))


COUNTEREXAMPLE = on(CoveringProgram([1], [["1/2"]]), boxed=True)

STATEMENT = Statement(
    title="The optimum's gains pay for the run",
    items=("Lemma 3.4", "Lemma 4.1 (A4)"),
    hypotheses="LP ≤ Est ≤ 2·OPT, and the LP optimum p* lies in the learner's region. β = 4 for "
    "set "
    "cover and multicover, 6 for CIPs (before doubling), 16 for facility location, which alone has "
    "δ = 8(H_n − 1) > 0. The pointwise form needs none of this.",
    code="problems/gain.py",
    rests_on=("step-cost",),
    claims=(
        Claim(
            id="static-gains",
            text="E Σ_{t<τ} c(ALG_t) ≤ OPT·(β·E Σ_{t<τ} gain_t(p*) + δ)",
            latex=r"\mathbb{E} \sum_{t<\tau} c(\mathrm{Alg}_t) \le \mathrm{Opt} \left( \beta\, "
            r"\mathbb{E} \sum_{t<\tau} \mathrm{gain}_t(p^\star) + \delta \right)",
            attained="the least β that would do",
            on_arrival=pointwise_condition,
            on_instance=summed,
            workload=Workload.WEIGHTS,
        ),
        Claim(
            id="static-gains.sharp",
            text="κ/Est ≤ gain_{t,e}(p*) at every arrival; in facility location "
            "(κ/2 − s_e)/Est, where s_e is e's connection cost in the LP",
            latex=r"\frac{\kappa^t_e}{\mathrm{Est}} \le \mathrm{gain}_{t,e}(p^\star), \quad "
            r"\text{facilities: } \frac{\kappa^t_e/2 - s_e}{\mathrm{Est}} \le "
            r"\mathrm{gain}_{t,e}(p^\star)",
            attained="gain(p*)·Est/κ, with κ − 2·s_e for κ in facility location",
            on_arrival=pointwise,
            workload=Workload.WEIGHTS,
        ),
        Claim(
            id="static-gains.printed",
            text="the LP optimum p* lies in [0,1]^m, in CIPs too",
            latex=r"p^\star \in [0,1]^m",
            on_instance=comparator_in_box,
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
