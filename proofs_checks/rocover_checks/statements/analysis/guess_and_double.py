"""§3.4: guessing Est and doubling it costs a constant factor.

The paper omits the argument. A phase is the steps that share one Est. Condition on the set of its
elements: they arrive in random order, and Est is at least their optimum. The phases' estimates form
a geometric series. F, W and the constants are those of ``competitive_ratio.py``.

The theorems are in proofs/coq/Theorems/Guarantees.v.
"""

from fractions import Fraction
from functools import partial

from rocover import Problem
from rocover.rationals import ZERO
from rocover.reals import Number, exp, ln
from rocover_checks.faults.fault import DOUBLING
from rocover_checks.faults.in_algorithm import (
    BUYS_EVERYTHING,
    NEVER_DOUBLES,
    NO_RESTART,
    OVERSHOOTS,
)
from rocover_checks.statements.analysis.competitive_ratio import (
    cost_within,
    direct_bound,
    ratio_bound,
)
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.phase import Phase
from rocover_checks.verdicts.inequality import (
    Inequalities,
    Inequality,
    Skip,
    at,
    condition,
    requirement,
)
from rocover_checks.verdicts.places import describe_arrival


def doubling_bound(problem: Problem, eta: Fraction, opt: Fraction) -> Number:
    """2·F(2·OPT) + 4(α+1)·OPT, doubled in a CIP."""
    first_steps = problem.multiplier * 4 * (problem.constants.alpha + 1) * opt
    return 2 * ratio_bound(problem, eta, 2 * opt, opt) + first_steps


def direct_doubling_bound(problem: Problem, eta: Fraction, opt: Fraction) -> Number:
    """The direct bound on the sum of the phases' estimates, and one round more in each phase."""
    constants, estimates = problem.constants, max(min(problem.costs, default=ZERO), 4 * opt)
    if constants.static_share is None:
        raise Skip("this problem claims no σ")
    first_steps = (exp(eta) - 1) / ln(1 + eta) * (estimates / constants.static_share)
    uniform_steps = direct_bound(problem, eta, estimates, connection=estimates)
    return uniform_steps + problem.multiplier * (constants.alpha + 1) * first_steps


def explicit(runs: AllRuns) -> Inequalities:
    yield from _doubles_as_it_should(runs)
    bound = doubling_bound(runs.analysis.problem, runs.analysis.eta, runs.analysis.offline.opt)
    yield cost_within(runs, "E cost ≤ 2·F(2·OPT) + 4(α+1)·OPT", bound)


def direct(runs: AllRuns) -> Inequalities:
    yield from _doubles_as_it_should(runs)
    analysis = runs.analysis
    bound = direct_doubling_bound(analysis.problem, analysis.eta, analysis.offline.opt)
    yield cost_within(runs, "E cost ≤ the direct bound on the phases' estimates", bound)


def one_phase(phase: Phase) -> Inequalities:
    algorithm = phase.analysis.algorithm
    rule = phase.analysis.doubling()
    if phase.est != rule.first:
        seen, offline = rule.elements - phase.first.waiting, phase.analysis.offline
        needed = offline.optimum_exceeds(phase.est / 2, seen, integral=rule.integral)
        yield requirement("Est ≤ 2·prefix optimum", needed, at(step=len(seen) - 1))
    if phase.rounds:
        first = phase.rounds[0]
        restarted = first.arrival.state.learner == algorithm.fresh_learner(phase.est)
        yield requirement("the learner restarts", restarted, first.where)
        where = phase.rounds[-1].where
        yield Inequality("cost of p* ≤ Est", phase.comparator.cost, phase.est, where=where)


def _doubles_as_it_should(runs: AllRuns) -> Inequalities:
    if "doubling" not in runs.known:
        runs.known["doubling"] = list(_each_doubling(runs))
    yield from runs.known["doubling"]
    if runs.analysis.problem.repeatable and runs.analysis.algorithm.boxed:
        raise Skip("needs each prefix's p* in the learner's region, which --boxed does not ensure")


def _each_doubling(runs: AllRuns) -> Inequalities:
    algorithm, rule = runs.analysis.algorithm, runs.analysis.doubling()
    for now in runs.states:
        if rule.is_final(now.state.est):
            continue
        for element in sorted(now.state.waiting):
            arrival = algorithm.arrive(now.state, element)
            est, where = arrival.state.est, partial(describe_arrival, arrival)
            optimum = rule.optimum(rule.elements - now.state.waiting | {element})
            yield condition("prefix optimum ≤ Est", optimum, est, where)
            if est != now.state.est:
                yield condition("Est ≤ 2·prefix optimum", est, 2 * optimum, where)
                restarted = arrival.state.learner == algorithm.fresh_learner(est)
                yield requirement("the learner restarts", restarted, where)


STATEMENT = Statement(
    title="Guess and double",
    items=("§3.4 (guess and double)",),
    section="3.4",
    hypotheses="Est starts at the least cost and doubles until it reaches the LP or integer "
    "optimum of the elements seen. The bound doubles in a CIP.",
    code="estimate.py",
    module=__name__,
    claims=(
        Claim(
            id="guess-and-double",
            text="E cost ≤ 2·F(2·OPT) + 4(α+1)·OPT, doubled in a CIP, and Est is raised to at most "
            "twice the prefix's optimum",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le 2 F(2\, \mathrm{Opt}) + "
            r"4 (\alpha+1)\, \mathrm{Opt}",
            attained="E cost/OPT",
            on_instance=explicit,
            form="each phase starts a fresh learner, and its Est pays for a fractional solution "
            "of the elements seen and is within twice their optimum; not the bound on the cost",
            on_phase=one_phase,
            theorem="guess_and_double",
            faults=(NO_RESTART, NEVER_DOUBLES, OVERSHOOTS),
            examples=(DOUBLING,),
        ),
        Claim(
            id="guess-and-double.direct",
            text="E cost ≤ (α+1)·σ·max(least cost, 4·OPT)·(W + (e^η − 1)/ln(1+η)), with 1 more in "
            "the last factor for facility location, and doubled in a CIP",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le (\alpha+1)\, \sigma \max(\min_i c_i, 4\, "
            r"\mathrm{Opt}) \left( W + \frac{e^\eta-1}{\ln(1+\eta)} + [\text{facilities}] \right)",
            attained="E cost/OPT",
            on_instance=direct,
            form="each phase starts a fresh learner, and its Est pays for a fractional solution "
            "of the elements seen and is within twice their optimum; not the bound on the cost",
            on_phase=one_phase,
            theorem="guess_and_double_direct",
            faults=(NO_RESTART, NEVER_DOUBLES, BUYS_EVERYTHING),
            examples=(DOUBLING,),
        ),
    ),
)
