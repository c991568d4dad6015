"""Theorem 2.2: the regret on concave gains, here on those that the algorithm really feeds.

The theorem omits h_t(0) ≥ 0. On one path the comparator is the best point for the gradients seen;
in expectation it is the LP optimum, shrunk into the region if it must be.

h_t is the gain of the element that arrives at time t, y_t is the learner's p^t, M is Est, and d
counts the resources of positive cost.

The theorems are in proofs/coq/Theorems/Regret.v. ``fed_regret`` in proofs/coq/Theorems/Analysis.v
applies them to the algorithm's gains, as this file does.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from rocover.learning.mirror import ETA
from rocover.rationals import ONE, ZERO, Vector
from rocover.reals import exp, ln, rational_sum
from rocover_checks.faults.fault import LONG_RUN
from rocover_checks.faults.in_algorithm import NO_LEARNING
from rocover_checks.faults.in_learner import DESCENT
from rocover_checks.statements.domains.whole_numbers import SIZES, Size
from rocover_checks.statements.learning.linear_regret import SLOW_LEARNING
from rocover_checks.statements.statement import Claim, Erratum, OnNumbers, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.next_step import Reached
from rocover_checks.states.phase import Phase
from rocover_checks.states.rounds import Round, best_point
from rocover_checks.verdicts.inequality import Inequalities, Inequality, at

Bound: TypeAlias = Callable[[Fraction, Fraction, int, Fraction], Inequality]


def standard(static: Fraction, earned: Fraction, d: int, eta: Fraction) -> Inequality:
    """``static`` is Σ h_t(y*), and ``earned`` is Σ h_t(y_t)."""
    additive = (ln(d) if d > 2 else 1) / eta
    return Inequality("regret ≤ additive term", (1 - eta) * static - earned, additive)


def sharp(static: Fraction, earned: Fraction, d: int, eta: Fraction) -> Inequality:
    rho, additive = ln(1 + eta) / (exp(eta) - 1), (ln(d) if d > 2 else 1) / (exp(eta) - 1)
    return Inequality("regret ≤ additive term", rho * static - earned, additive)


def in_expectation(bound: Bound, runs: AllRuns) -> Inequalities:
    """Over t < τ, which is known before step t, and over the whole run."""
    analysis, est = runs.analysis, runs.analysis.fixed_est()
    p = _within_the_region(analysis, analysis.offline.comparator.p, est)
    for stop, summed in (("t < τ", runs.before_tau), ("t ≤ n", runs.expected)):
        static = summed(lambda now: now.mean(lambda arrival: arrival.gain(p)))
        earned = summed(_gain_at_own_point)
        inequality = bound(static, earned, analysis.weigher.dimension, analysis.eta)
        yield inequality.at(at(summed_over=stop))


def _gain_at_own_point(now: Reached) -> Fraction:
    """The mean of gain_{t,e}(p^t) over the next e. An element with κ = 0 adds 0."""
    return rational_sum(now.gain_fed(e) for e in now.kappa) / len(now.arrivals)


def on_path(bound: Bound, rounds: Sequence[Round]) -> Inequalities:
    for played in rounds:
        played.require_bounded_gradient()
    best = best_point(rounds[0].region, [played.supergradient for played in rounds])
    static = rational_sum(played.gain(best) for played in rounds)
    earned = rational_sum(played.gain(played.p) for played in rounds)
    yield bound(static, earned, rounds[0].weigher.dimension, rounds[0].eta)


def so_far(bound: Bound, phase: Phase) -> Inequalities:
    """After each round of a phase, against its p*, on the gains that the problem defines."""
    if not phase.rounds:
        return
    analysis, static, earned = phase.analysis, ZERO, ZERO
    p = _within_the_region(analysis, phase.comparator.p, phase.est)
    for timed in phase.rounds:
        timed.played.require_bounded_gradient()
        h = analysis.problem.gain(timed.arrival.element, timed.arrival.state.owned, phase.est)
        static, earned = static + h(p), rational_sum([earned, h(timed.played.p)])
        inequality = bound(static, earned, analysis.weigher.dimension, analysis.eta)
        yield inequality.at(timed.where).as_condition()


def _within_the_region(analysis: Analysis, p: Vector, est: Fraction) -> Vector:
    p = [weight and min(weight, ONE) for weight in p] if analysis.algorithm.boxed else p
    spent = analysis.price(p)
    return p if spent <= est else [weight * est / spent for weight in p]


def constant_loss(size: Size) -> Inequalities:
    """h_t = −1 for n rounds in d = 1: concave, with gradient 0, and the same at every point."""
    yield standard(Fraction(-size.n), Fraction(-size.n), 1, ETA)


COUNTEREXAMPLE = {"n": 5}

_BOUND = (
    r"(1-\eta)\, \mathbb{E} \sum_{t \le \tau} h_t(y^\star) - \mathbb{E} \sum_{t \le \tau} h_t(y_t) "
    r"\le \frac{\max(1, \ln d)}{\eta}"
)

ERRATUM = Erratum(
    title="Theorem 2.2 needs h(0) ≥ 0",
    place="Theorem 2.2",
    claim="regret.printed",
    printed="The gains need only be concave, with bounded gradients.",
    counterexample="With h_t = −1 the regret is n/2 after n rounds, whatever is played. It passes "
    "the explicit additive term at n = 5, and any other constant later.",
    repair="Assume h_t(0) ≥ 0, as the proof does, and also M > 0, c > 0 and a comparator fixed in "
    "advance.",
    affects="Nothing: every gain in the paper is 0 at the origin.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="Regret on concave gains",
    items=("Theorem 2.2",),
    section="2",
    hypotheses="Each h_t is concave with h_t(0) ≥ 0. M > 0, the scaled gradients lie in [0,1], "
    "y* is fixed in advance, and τ is a bounded stopping time. Resources of cost 0 are left out.",
    code="learning/mirror.py",
    module=__name__,
    claims=(
        Claim(
            id="regret",
            text="(1−η)·E Σ h_t(y*) − E Σ h_t(y_t) ≤ max(1, ln d)/η, if each h_t(0) ≥ 0",
            latex=_BOUND,
            on_instance=partial(in_expectation, standard),
            form="on each phase's path, against the best point for the gradients seen; where p* "
            "is known, after each round against that",
            on_rounds=partial(on_path, standard),
            on_phase=partial(so_far, standard),
            theorem="regret",
            faults=(NO_LEARNING, DESCENT),
            examples=(SLOW_LEARNING, LONG_RUN),
        ),
        Claim(
            id="regret.sharp",
            text="ρ·E Σ h_t(y*) − E Σ h_t(y_t) ≤ max(1, ln d)/(e^η − 1), for ρ = ln(1+η)/(e^η − 1)",
            latex=r"\frac{\ln(1+\eta)}{e^\eta-1}\, \mathbb{E} \sum_{t \le \tau} h_t(y^\star) - "
            r"\mathbb{E} \sum_{t \le \tau} h_t(y_t) \le \frac{\max(1, \ln d)}{e^\eta - 1}",
            on_instance=partial(in_expectation, sharp),
            form="on each phase's path, against the best point for the gradients seen; where p* "
            "is known, after each round against that",
            on_rounds=partial(on_path, sharp),
            on_phase=partial(so_far, sharp),
            theorem="regret_sharp",
            faults=(NO_LEARNING, DESCENT),
            examples=(SLOW_LEARNING, LONG_RUN),
        ),
        Claim(
            id="regret.printed",
            text="the theorem without h_t(0) ≥ 0, here on n rounds of h_t = −1",
            latex=r"h_t \text{ concave} \Rightarrow " + _BOUND,
            on_numbers=OnNumbers(SIZES, constant_loss),
            theorem="regret_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
