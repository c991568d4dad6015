"""§A.1: the regret on linear gains, against the best point in hindsight.

The printed start (1/d, …, 1/d) need not lie in V. Its projection does, and is no farther from u.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from rocover.learning.mirror import ETA, caps_of
from rocover.rationals import ZERO, Vector, dot, total
from rocover.reals import Number, exp, ln
from rocover_checks.statements.domains.plays import PLAYS, Play
from rocover_checks.statements.domains.rounds import (
    Round,
    best_in_hindsight,
    best_point,
    linear_gain,
    log_dimension,
)
from rocover_checks.statements.statement import Claim, OnNumbers, Statement
from rocover_checks.statements.workload import Workload
from rocover_checks.states.facts import Site
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, at

SHARP_SHARE = ln(1 + ETA) / (exp(ETA) - 1)
"""ρ = 0.625…, in place of 1 − η."""


@dataclass(frozen=True)
class RegretBound:
    """share·(the comparator's gain) − (the learner's gain) ≤ max(1, ln d)/rate."""

    share: Number
    rate: Number

    def between(self, comparator: Fraction, learner: Fraction, costs: Vector) -> Inequality:
        """The bound on two total gains."""
        regret, d = self.share * comparator - learner, sum(cost > 0 for cost in costs)
        return Inequality("regret ≤ additive term", regret, log_dimension(d) / self.rate)


STANDARD = RegretBound(1 - ETA, ETA)
SHARP = RegretBound(SHARP_SHARE, exp(ETA) - 1)


def on_path(bound: RegretBound, rounds: Sequence[Round]) -> Inequalities:
    best, region = best_in_hindsight(rounds), rounds[0].region
    comparator = total(dot(played.supergradient, best) for played in rounds)
    yield bound.between(comparator, total(map(linear_gain, rounds)), region.costs)


def _mean_slope(i: int, site: Site) -> Fraction:
    return site.mean(lambda arrival: arrival.supergradient.get(i, ZERO))


def _mean_linear_gain(site: Site) -> Fraction:
    return site.mean(lambda arrival: dot(arrival.supergradient, site.state.learner.weights))


def in_expectation(bound: RegretBound, survey: Survey) -> Inequalities:
    """Against the best fixed point, which the expected sum of the gradients determines."""
    region = survey.setting.region(survey.setting.fixed_est())
    moved = {i for arrival in survey.arrivals for i in arrival.supergradient}
    gradient = {i: survey.expected(partial(_mean_slope, i)) for i in moved}
    earned = survey.expected(_mean_linear_gain)
    yield bound.between(dot(gradient, best_point(region, [gradient])), earned, region.costs)


def uniform_start(play: Play) -> Inequalities:
    uniform = Fraction(1, len(play.costs))
    for i, cap in enumerate(caps_of(play.rounds()[0].region)):
        yield Inequality("1/d ≤ c_i/M", uniform, cap, where=at(resource=i))


COUNTEREXAMPLE = PLAYS.encode(
    Play("prod", (Fraction(1),), Fraction(2), True, ((Fraction(0),),), Fraction(1))
)
SLOW_LEARNING = {
    "learner": "prod",
    "costs": [1] * 16,
    "budget": 1,
    "boxed": True,
    "slopes": [[1] + [0] * 15],
    "cap": 2,
    "repeat": 8,
}

STATEMENT = Statement(
    title="Regret on linear gains",
    items=("§A.1 (linear gains)",),
    hypotheses="g_t lies in [0,1]^d, η = 1/2, and the start is the projection of (1/d, …, 1/d). "
    "Runs and plain numbers check each path; instances check the expectation.",
    code="learning/mirror.py",
    rests_on=("regret-step",),
    claims=(
        Claim(
            id="linear-regret",
            text="(1−η)·Σ⟨g_t,u⟩ − Σ⟨g_t,x_t⟩ ≤ max(1, ln d)/η for every u in V, on every path",
            latex=r"(1-\eta) \sum_t \langle g_t,u \rangle - \sum_t \langle g_t,x_t \rangle \le "
            r"\frac{\max(1, \ln d)}{\eta}",
            on_phase=partial(on_path, STANDARD),
            on_instance=partial(in_expectation, STANDARD),
            workload=Workload.WEIGHTS,
            examples=(SLOW_LEARNING,),
        ),
        Claim(
            id="linear-regret.sharp",
            text="ρ·Σ⟨g_t,u⟩ − Σ⟨g_t,x_t⟩ ≤ max(1, ln d)/(e^η − 1), with ρ = ln(1+η)/(e^η − 1)",
            latex=r"\frac{\ln(1+\eta)}{e^\eta-1} \sum_t \langle g_t,u \rangle - "
            r"\sum_t \langle g_t,x_t \rangle \le \frac{\max(1, \ln d)}{e^\eta - 1}",
            on_phase=partial(on_path, SHARP),
            on_instance=partial(in_expectation, SHARP),
            workload=Workload.WEIGHTS,
            examples=(SLOW_LEARNING,),
        ),
        Claim(
            id="linear-regret.printed",
            text="the start (1/d, …, 1/d) lies in V",
            latex=r"\left(\frac{1}{d}, \ldots, \frac{1}{d}\right) \in V",
            on_numbers=OnNumbers(PLAYS, uniform_start),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
