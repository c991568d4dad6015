"""Lemma 3.4 and assumption A4: the LP optimum p* gains enough to pay for the steps before τ.

§5.2 confines the learner to p ≤ 1, where a CIP's p* need not lie.

gain_t is the mean of these gains over the next element e. s_e is twice e's connection cost in p*.

    problem            κ_e                        Est·gain_{t,e}(p)
    set cover          the cheapest set's cost    κ·min(1, Σ_{S∋e} p_S)
    multicover         the residual demand b      min(b, Σ p_S over the unowned S ∋ e)
    CIP                b·ρ, ρ = min c_i/A_ei      ρ·min(b, ⟨A_e,p⟩)
    facility location  min d(e,i) + closed c_i    (κ/2)·min(1, Σ p_i over d(e,i) ≤ κ/2)

    problem            α  β   γ        sharp γ       σ  δ
    set-cover          1  4   1 − 1/e  1 − 1/e       1  0
    multicover         1  4   1/168    1 − 1/e       1  0
    cip                2  6   1/168    1 − e^{−1/2}  1  0
    facility-location  1  16  1 − 1/e  1 − 1/e       2  8(H_n − 1)

The theorems are in proofs/coq/Theorems/Analysis.v and proofs/coq/Theorems/Errata.v.
"""

from functools import partial

from rocover import CoveringProgram
from rocover.algorithm import Arrival
from rocover.rationals import ONE, ZERO
from rocover_checks.faults.in_algorithm import GRADIENT_AFTER_BACKUP
from rocover_checks.faults.in_problems import FAINT_GAIN
from rocover_checks.statements.statement import Claim, Erratum, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.families import on
from rocover_checks.states.offline import Comparator
from rocover_checks.states.phase import Phase
from rocover_checks.verdicts.inequality import (
    Inequalities,
    Inequality,
    Skip,
    at,
    condition,
    times_at_most,
)
from rocover_checks.verdicts.places import describe_arrival


def summed(runs: AllRuns) -> Inequalities:
    analysis, constants = runs.analysis, runs.analysis.problem.constants
    est, comparator = analysis.good_est(), analysis.offline.comparator
    analysis.require_in_region(comparator, est)
    yield condition("⟨c,p*⟩ ≤ Est", analysis.price(comparator.p), est)

    cost = runs.before_tau(lambda now: now.cost)
    gains = runs.before_tau(lambda now: now.mean(lambda arrival: arrival.gain(comparator.p)))
    needed = max(ZERO, cost / analysis.offline.opt - constants.delta) / gains if gains > 0 else None
    # A problem of the user's may claim no β. Then the verdict reports the least that would do.
    beta = (needed or ZERO) if constants.beta is None else constants.beta
    bound = analysis.offline.opt * (beta * gains + constants.delta)
    rank = -needed if needed and constants.beta is None else None
    yield Inequality("E cost before τ ≤ OPT·(β·EΣ gain(p*) + δ)", cost, bound, needed, rank=rank)


def pointwise(analysis: Analysis, comparator: Comparator, arrival: Arrival) -> Inequalities:
    """At one arrival."""
    constants, service = analysis.problem.constants, comparator.service.get(arrival.element, ZERO)
    one_over_sigma, s_e = constants.static_share, constants.static_overhead * service
    owed, gain = (arrival.kappa - s_e) / arrival.state.est, arrival.gain(comparator.p)
    return times_at_most("(κ − s_e)/(σ·Est) ≤ gain(p*)", one_over_sigma, owed, gain)


def at_every_arrival(runs: AllRuns) -> Inequalities:
    for arrival in (arrival for arrival in runs.arrivals if arrival.kappa):
        for found in pointwise(runs.analysis, runs.analysis.offline.comparator, arrival):
            yield found.at(partial(describe_arrival, arrival))


def summed_and_pointwise(runs: AllRuns) -> Inequalities:
    """A4 does not need the pointwise form, so it binds only a problem that claims it."""
    if runs.analysis.problem.constants.static_share is not None:
        yield from map(Inequality.as_condition, at_every_arrival(runs))
    yield from summed(runs)


def in_a_phase(phase: Phase) -> Inequalities:
    for timed in phase.rounds:
        for found in pointwise(phase.analysis, phase.comparator, timed.arrival):
            yield found.at(timed.where)


def claimed_in_a_phase(phase: Phase) -> Inequalities:
    """A step costs at most (α+1)·κ, so with Est ≤ 2·OPT this gives any β ≥ 2(α+1)·σ."""
    if (constants := phase.analysis.problem.constants).static_share is None:
        return
    yield from in_a_phase(phase)
    if constants.beta is not None and constants.beta * constants.static_share < 2 * (
        constants.alpha + 1
    ):
        raise Skip("one run cannot show a β below 2(α+1)·σ; `rocover check` does")


def comparator_in_box(runs: AllRuns) -> Inequalities:
    for i, weight in enumerate(runs.analysis.offline.comparator.p):
        yield Inequality("p* ≤ 1", weight, ONE, where=at(resource=i))


COUNTEREXAMPLE = on(CoveringProgram([1], [["1/2"]]), boxed=True)

ERRATUM = Erratum(
    title="The comparator of a covering integer program can lie outside the learner's region",
    place="§5.2, static gains",
    claim="static-gains.printed",
    printed="Assumption A4 is verified with the LP optimum as p*, which must lie in [0,1]^m.",
    counterexample="One row, one resource, A = 1/2. The LP optimum is p* = 2.",
    repair="Drop the box.",
    affects="This is the step of the proof that lets the linear ratio through.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="The optimum's gains pay for the run",
    items=("Lemma 3.4", "Lemma 4.1 (A4)"),
    section="3.3",
    hypotheses="LP ≤ Est ≤ 2·OPT, and the LP optimum p* lies in the learner's region. β = 4 for "
    "set cover and multicover, 6 for CIPs (before their factor 2), 16 for facility location, "
    "which alone has δ = 8(H_n − 1) > 0. The pointwise form needs none of this.",
    code="problems/gain.py",
    module=__name__,
    claims=(
        Claim(
            id="static-gains",
            text="E Σ_{t<τ} c(ALG_t) ≤ OPT·(β·E Σ_{t<τ} gain_t(p*) + δ)",
            latex=r"\mathbb{E} \sum_{t<\tau} c(\mathrm{Alg}_t) \le \mathrm{Opt} \left( \beta\, "
            r"\mathbb{E} \sum_{t<\tau} \mathrm{gain}_t(p^\star) + \delta \right)",
            attained="the least β that would do",
            on_instance=summed_and_pointwise,
            form="κ_e ≤ σ·Est·gain_e(p*) + s_e for each arrival, with the phase's p*; "
            "its sum gives the claim if Est ≤ 2·OPT",
            on_phase=claimed_in_a_phase,
            theorem="static_gains",
            faults=(FAINT_GAIN, GRADIENT_AFTER_BACKUP),
        ),
        Claim(
            id="static-gains.sharp",
            text="(κ − s_e)/(σ·Est) ≤ gain_{t,e}(p*) at every arrival, with σ = 1 and s_e = 0; in "
            "facility location σ = 2 and s_e is twice e's connection cost in the LP",
            latex=r"\frac{\kappa^t_e - s_e}{\sigma\, \mathrm{Est}} \le "
            r"\mathrm{gain}_{t,e}(p^\star)",
            attained="gain(p*)·Est/(κ − s_e)",
            on_instance=at_every_arrival,
            form="for each arrival, with the phase's p*",
            on_phase=in_a_phase,
            theorem="static_gains_sharp",
            faults=(FAINT_GAIN, GRADIENT_AFTER_BACKUP),
        ),
        Claim(
            id="static-gains.printed",
            items=("§5.2 (static gains)", "Theorem 5.2"),
            text="the LP optimum p* lies in [0,1]^m, in CIPs too",
            latex=r"p^\star \in [0,1]^m",
            on_instance=comparator_in_box,
            theorem="static_gains_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
