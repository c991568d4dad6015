"""Lemma 4.1 and Theorems 3.1, 5.1, 5.2 and 5.3, with the constants behind O(log mn).

``competitive-ratio.log`` is the four theorems, which assume nothing of Est. It follows from the
direct bound by guess and double. The other claims are Lemma 4.1, for a given Est.

As printed, §5.2's algorithm is Ω(n)-competitive. On ``thin_rows(n)``, p ≤ 1 lets Sampling add at
most one copy of each resource in a step. So the row that arrives after t others is covered at most
2t/(4n) < 1/2, and Backup buys at least 4n − 2t copies of its own resource. Doubled and summed,
every run costs at least 6n² + 2n, against OPT = 4.4n.

A CIP buys twice the vector that it builds, so its bounds are 2·F; the table leaves that 2 out.
Its α is 2, where the paper has 4. σ is the constant in κ_e ≤ σ·(Est·gain_{t,e}(p*) + e's
connection cost in p*); the code's ``static_share`` is 1/σ. In the sharp form
ρ = ln(1+η)/(e^η − 1).

    problem            α  β   γ        sharp γ       σ  δ
    set-cover          1  4   1 − 1/e  1 − 1/e       1  0
    multicover         1  4   1/168    1 − 1/e       1  0
    cip                2  6   1/168    1 − e^{−1/2}  1  0
    facility-location  1  16  1 − 1/e  1 − 1/e       2  8(H_n − 1)

The theorems are in proofs/coq/Theorems/Guarantees.v and proofs/coq/Theorems/Errata.v.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from rocover import Constants, Problem
from rocover.estimate import FixedEst
from rocover.learning.mirror import ETA
from rocover.problems.base import offline_cost
from rocover.rationals import total
from rocover.reals import Number, at_most, exp, ln
from rocover_checks.faults.in_algorithm import BUYS_EVERYTHING
from rocover_checks.statements.analysis import ratio_by_steps
from rocover_checks.statements.domains.whole_numbers import SIZES, Size
from rocover_checks.statements.statement import Claim, Erratum, OnNumbers, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.phase import Phase
from rocover_checks.verdicts.inequality import Inequalities, Inequality, Skip, ratio

PRINTED_CIP = Constants(alpha=Fraction(4), beta=Fraction(10), gamma=Fraction(1, 168))
LOG_CONSTANTS = {"set-cover": 72, "multicover": 72, "cip": 264, "facility-location": 160}


def guarantee(
    constants: Constants, eta: Fraction, n: int, m: int, est: Fraction, opt: Fraction
) -> Number:
    """F(Est), before a CIP's factor 2."""
    if constants.beta is None or constants.gamma is None:
        raise Skip("this problem claims no β and γ")
    gains = ((1 + ln(max(n, 1))) / constants.gamma + (ln(m) if m > 2 else 1) / eta) / (1 - eta)
    return (constants.alpha + 1) * est + opt * (constants.beta * gains + constants.delta)


def total_gain(problem: Problem, eta: Fraction) -> Number:
    """W: a bound on E Σ_t gain_t(p*), from the sharp γ and the sharp regret bound."""
    if (gamma := problem.constants.sharp_gamma) is None:
        raise Skip("this problem claims no sharp γ")
    earned, m = (1 + ln(max(problem.size, 1))) / gamma, len(problem.costs)
    return ((ln(m) if m > 2 else 1) + (exp(eta) - 1) * earned) / ln(1 + eta)


def ratio_bound(problem: Problem, eta: Fraction, est: Fraction, opt: Fraction) -> Number:
    """F(Est), doubled in a CIP like the other bounds."""
    n, m = problem.size, len(problem.costs)
    return problem.multiplier * guarantee(problem.constants, eta, n, m, est, opt)


def sharp_ratio_bound(problem: Problem, eta: Fraction, est: Fraction, opt: Fraction) -> Number:
    """(α+1)·Est + OPT·(β·W + δ)."""
    if (constants := problem.constants).beta is None or constants.sharp_gamma is None:
        raise Skip("this problem claims no β and sharp γ")
    before_tau = opt * (constants.beta * total_gain(problem, eta) + constants.delta)
    return problem.multiplier * ((constants.alpha + 1) * est + before_tau)


def direct_bound(problem: Problem, eta: Fraction, est: Fraction, connection: Fraction) -> Number:
    """(α+1)·σ·(W·Est + connection). Where there are connections, their overhead equals σ."""
    if (constants := problem.constants).static_share is None:
        raise Skip("this problem claims no σ")
    kappas = total_gain(problem, eta) * est / constants.static_share
    overhead = constants.static_overhead * connection
    return problem.multiplier * (constants.alpha + 1) * (kappas + overhead)


def cost_within(runs: AllRuns, part: str, bound: Number) -> Inequality:
    """E Σ_t c(ALG_t), over every order and every coin, against ``bound``."""
    cost = runs.analysis.problem.multiplier * runs.expected(lambda now: now.cost)
    return Inequality(part, cost, bound, ratio(cost, runs.analysis.offline.opt))


def logarithmic(runs: AllRuns) -> Inequalities:
    analysis, problem = runs.analysis, runs.analysis.problem
    analysis.doubling()
    if analysis.eta != ETA or (problem.repeatable and analysis.algorithm.boxed):
        raise Skip("needs η = 1/2, and a CIP without --boxed")
    if problem.kind not in LOG_CONSTANTS:
        raise Skip("needs one of the paper's four problems")
    logs = 1 + ln(max(len(problem.costs), 1)) + ln(max(problem.size, 1))
    bound = LOG_CONSTANTS[problem.kind] * logs * analysis.offline.opt
    yield cost_within(runs, "E cost ≤ C·(1 + ln m + ln n)·OPT", bound)


def explicit(runs: AllRuns) -> Inequalities:
    analysis, offline = runs.analysis, runs.analysis.offline
    analysis.require_in_region(offline.comparator, est := analysis.good_est())
    bound = ratio_bound(analysis.problem, analysis.eta, est, offline.opt)
    yield cost_within(runs, "E cost ≤ F(Est)", bound)


def sharp(runs: AllRuns) -> Inequalities:
    analysis, offline = runs.analysis, runs.analysis.offline
    analysis.require_in_region(offline.comparator, est := analysis.good_est())
    bound = sharp_ratio_bound(analysis.problem, analysis.eta, est, offline.opt)
    yield cost_within(runs, "E cost ≤ F*(Est)", bound)


def direct(runs: AllRuns) -> Inequalities:
    analysis, est = runs.analysis, runs.analysis.fixed_est()
    analysis.require_in_region(comparator := analysis.offline.comparator, est)
    bound = direct_bound(analysis.problem, analysis.eta, est, total(comparator.service.values()))
    yield cost_within(runs, "E cost ≤ (α+1)·σ·(W·Est + connection)", bound)


def through_direct(
    bound: Callable[[Problem, Fraction, Fraction, Fraction], Number], phase: Phase
) -> Inequalities:
    """A run's steps add up to the direct bound, which lies below ``bound`` if Est ≤ 2·OPT."""
    yield from ratio_by_steps.learning_pays(phase)
    analysis, problem, est = phase.analysis, phase.analysis.problem, phase.est
    if not phase.rounds:
        return
    if isinstance(analysis.algorithm.est_rule, FixedEst):
        found = offline_cost(problem, analysis.algorithm.solution(phase.last), range(problem.size))
        if found is not None and est > 2 * found:
            raise Skip("needs Est ≤ 2·OPT, but the run's own solution costs under half of Est")
    claimed, connection = bound(problem, analysis.eta, est, est / 2), phase.comparator.service
    if not at_most(direct_bound(problem, analysis.eta, est, total(connection.values())), claimed):
        raise Skip("one run cannot show a bound below the direct one; `rocover check` does")


def boxed_instance(runs: AllRuns) -> Inequalities:
    analysis, problem = runs.analysis, runs.analysis.problem
    if not (problem.repeatable and analysis.algorithm.boxed):
        raise Skip("needs a CIP with --boxed")
    n, m, est = problem.size, len(problem.costs), analysis.good_est()
    bound = guarantee(PRINTED_CIP, analysis.eta, n, m, est, analysis.offline.opt)
    yield cost_within(runs, "E cost ≤ F(Est)", problem.multiplier * bound)


def least_boxed_cost(n: int) -> Fraction:
    """What every run of the printed algorithm pays at least on ``thin_rows(n)``."""
    return Fraction(6 * n * n + 2 * n)


def boxed_family(size: Size) -> Inequalities:
    cost, opt = least_boxed_cost(size.n), Fraction(22 * size.n, 5)
    bound = 2 * guarantee(PRINTED_CIP, ETA, size.n, size.n + 1, opt, opt)
    yield Inequality("least cost on the thin rows ≤ F(Est)", cost, bound, cost / opt)


COUNTEREXAMPLE = {"n": 59_781}

ERRATUM = Erratum(
    title="The algorithm for covering integer programs is not O(log mn)-competitive as printed",
    place="§5.2, Theorem 5.2",
    claim="competitive-ratio.printed",
    printed="The learner plays points of [0,1]^m, as in the other problems.",
    counterexample="Each of n rows has its own resource at cost 1, all share one at cost 11/10, "
    "and every entry is 1/(4n). OPT is 4.4n. A step samples at most one copy, so every run costs "
    "at least 6n² + 2n. That passes the explicit bound at n = 59,781.",
    repair="Let the weights exceed 1, and sample ⌊q⌋ + Bernoulli(q − ⌊q⌋) copies.",
    affects="Theorem 5.2 holds for the repaired algorithm. The other three problems are untouched.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="The algorithm is O(log mn)-competitive",
    items=("Theorem 3.1", "Lemma 4.1", "Theorem 5.1", "Theorem 5.2", "Theorem 5.3"),
    section="3.2",
    hypotheses="0 < η < 1. With a given Est, LP ≤ Est and p* lies in the learner's region; the "
    "plain and the sharp form also need Est ≤ 2·OPT.",
    code="algorithm.py",
    module=__name__,
    claims=(
        Claim(
            id="competitive-ratio",
            text="E cost ≤ F(Est) = (α+1)·Est + OPT·(β/(1−η)·((1 + ln n)/γ + max(1, ln m)/η) + δ), "
            "or 2·F(Est) in a CIP",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le (\alpha+1)\, \mathrm{Est} + \mathrm{Opt} "
            r"\left( \frac{\beta}{1-\eta} \left( \frac{1+\ln n}{\gamma} + "
            r"\frac{\max(1, \ln m)}{\eta} \right) + \delta \right)",
            attained="E cost/OPT",
            on_instance=explicit,
            form=f"{ratio_by_steps.FORM}, and that lies below this one if Est ≤ 2·OPT",
            on_outcome=ratio_by_steps.cost_and_credit,
            on_phase=partial(through_direct, ratio_bound),
            theorem="competitive_ratio",
            faults=(BUYS_EVERYTHING,),
        ),
        Claim(
            id="competitive-ratio.sharp",
            text="the same, assembled from the sharp γ and the sharp regret bound; it is not tight",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le (\alpha+1)\, \mathrm{Est} + \mathrm{Opt} "
            r"\left( "
            r"\frac{\beta}{\rho} \left( \frac{1+\ln n}{\gamma} + \frac{\max(1, \ln m)}{e^\eta-1} "
            r"\right) + \delta \right)",
            attained="E cost/OPT",
            on_instance=sharp,
            form=f"{ratio_by_steps.FORM}, and that lies below this one if Est ≤ 2·OPT",
            on_outcome=ratio_by_steps.cost_and_credit,
            on_phase=partial(through_direct, sharp_ratio_bound),
            theorem="competitive_ratio_sharp",
            faults=(BUYS_EVERYTHING,),
        ),
        Claim(
            id="competitive-ratio.direct",
            text="E cost ≤ (α+1)·σ·(W·Est + the LP's connection cost) for any Est ≥ LP, where "
            "W = (max(1, ln m) + (e^η − 1)(1 + ln n)/γ)/ln(1+η) with the sharp γ; doubled in a CIP",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le (\alpha+1)\, \sigma \left( W\, "
            r"\mathrm{Est} + \mathrm{connection} \right)",
            attained="E cost/OPT",
            on_instance=direct,
            form=ratio_by_steps.FORM,
            on_outcome=ratio_by_steps.cost_and_credit,
            on_phase=ratio_by_steps.learning_pays,
            theorem="competitive_ratio_direct",
            faults=(BUYS_EVERYTHING,),
        ),
        Claim(
            id="competitive-ratio.log",
            items=("Theorem 3.1", "Theorem 5.1", "Theorem 5.2", "Theorem 5.3"),
            text="with guess and double and η = 1/2, E cost ≤ C·(1 + ln m + ln n)·OPT: C = 72 for "
            "set cover and multicover, 264 for CIPs and 160 for facility location",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le C\, (1 + \ln m + \ln n)\, \mathrm{Opt}",
            attained="E cost/OPT",
            on_instance=logarithmic,
            listed_by_runs=False,  # A run asserts the direct bound's steps, which imply it.
            theorem="competitive_ratio_log",
            faults=(BUYS_EVERYTHING,),
        ),
        Claim(
            id="competitive-ratio.printed",
            items=("§5.2 (weights at most 1)", "Theorem 5.2"),
            text="E cost ≤ F(Est) for a CIP whose learner keeps p ≤ 1, with α = 4 and γ = 1/168",
            latex=r"p \in [0,1]^m \Rightarrow \mathbb{E}\, c(\mathrm{Alg}) \le "
            r"O(\log mn)\, \mathrm{Opt}",
            attained="cost/OPT",
            on_numbers=OnNumbers(SIZES, boxed_family),
            on_instance=boxed_instance,
            theorem="competitive_ratio_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
