"""Theorem 2.2: the regret on concave gains, here on those that the algorithm really feeds.

The theorem omits h_t(0) ≥ 0. On one path the comparator is the best point for the gradients seen;
in expectation it is the LP optimum, shrunk into the region if it must be.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from rocover.rationals import ONE, Vector, total
from rocover_checks.statements.domains.rounds import Round, best_in_hindsight
from rocover_checks.statements.domains.whole_numbers import SIZES, Size
from rocover_checks.statements.learning.linear_regret import (
    SHARP,
    SLOW_LEARNING,
    STANDARD,
    RegretBound,
)
from rocover_checks.statements.statement import Claim, OnNumbers, Statement
from rocover_checks.statements.workload import Workload
from rocover_checks.states.facts import Site
from rocover_checks.states.setting import Setting
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, at


def on_path(bound: RegretBound, rounds: Sequence[Round]) -> Inequalities:
    best, region = best_in_hindsight(rounds), rounds[0].region
    earned = total(played.gain(played.p) for played in rounds)
    yield bound.between(total(played.gain(best) for played in rounds), earned, region.costs)


def _feasible_comparator(setting: Setting, est: Fraction) -> Vector:
    p = [min(weight, ONE) if setting.algorithm.boxed else weight for weight in setting.comparator]
    spent = setting.price(p)
    return p if spent <= est else [weight * est / spent for weight in p]


def in_expectation(bound: RegretBound, survey: Survey) -> Inequalities:
    """Over t < τ, which is known before step t, and over the whole run."""
    p = _feasible_comparator(survey.setting, survey.setting.fixed_est())

    def earned(site: Site) -> Fraction:
        return site.outlook.fed_gain * site.share

    for stop, summed in (("t < τ", survey.before_tau), ("t ≤ n", survey.expected)):
        inequality = bound.between(
            summed(lambda site: site.gain_at(p)), summed(earned), survey.setting.problem.costs
        )
        yield inequality._replace(where=at(summed_over=stop))


def constant_loss(size: Size) -> Inequalities:
    """h_t = −1 for n rounds in d = 1: concave, with gradient 0, and the same at every point."""
    yield STANDARD.between(Fraction(-size.n), Fraction(-size.n), [ONE])


COUNTEREXAMPLE = {"n": 5}

_BOUND = (
    r"(1-\eta)\, \mathbb{E} \sum_{t \le \tau} h_t(y^\star) - \mathbb{E} \sum_{t \le \tau} h_t(y_t) "
    r"\le \frac{\max(1, \ln d)}{\eta}"
)

STATEMENT = Statement(
    title="Regret on concave gains",
    items=("Theorem 2.2",),
    hypotheses="Each h_t is concave with h_t(0) ≥ 0. M > 0, c > 0, the scaled gradients lie in "
    "[0,1], y* is fixed in advance, and τ is a stopping time.",
    code="learning/mirror.py",
    rests_on=(
        "linear-regret",
        "linear-to-concave",
        "scaled-simplex",
        "bounded-gradients",
        "unbiased-gain",
    ),
    claims=(
        Claim(
            id="regret",
            text="(1−η)·E Σ h_t(y*) − E Σ h_t(y_t) ≤ max(1, ln d)/η",
            latex=_BOUND,
            on_phase=partial(on_path, STANDARD),
            on_instance=partial(in_expectation, STANDARD),
            workload=Workload.WEIGHTS,
            examples=(SLOW_LEARNING,),
        ),
        Claim(
            id="regret.sharp",
            text="ρ·E Σ h_t(y*) − E Σ h_t(y_t) ≤ max(1, ln d)/(e^η − 1)",
            latex=r"\frac{\ln(1+\eta)}{e^\eta-1}\, \mathbb{E} \sum_{t \le \tau} h_t(y^\star) - "
            r"\mathbb{E} \sum_{t \le \tau} h_t(y_t) \le \frac{\max(1, \ln d)}{e^\eta - 1}",
            on_phase=partial(on_path, SHARP),
            on_instance=partial(in_expectation, SHARP),
            workload=Workload.WEIGHTS,
            examples=(SLOW_LEARNING,),
        ),
        Claim(
            id="regret.printed",
            text="the theorem without h_t(0) ≥ 0, here on n rounds of h_t = −1",
            latex=r"h_t \text{ concave} \Rightarrow " + _BOUND,
            on_numbers=OnNumbers(SIZES, constant_loss),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
