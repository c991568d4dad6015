"""§A.1: the regret on linear gains, against the best point in hindsight.

The printed start (1/d, …, 1/d) need not lie in V. Its projection does, and is no farther from u.

The theorems are in proofs/coq/Theorems/Learning.v.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import compress

from rocover.learning.mirror import caps_of
from rocover.rationals import ONE, ZERO, Vector, dot
from rocover.reals import Number, exp, ln, rational_sum
from rocover_checks.faults.in_algorithm import NO_LEARNING
from rocover_checks.faults.in_learner import DESCENT
from rocover_checks.statements.domains.plays import PLAYS, Play
from rocover_checks.statements.statement import Claim, Erratum, OnNumbers, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.next_step import Reached
from rocover_checks.states.rounds import Round, best_point
from rocover_checks.verdicts.inequality import Inequalities, Inequality, at


def log_dimension(d: int) -> Number:
    """L = max(1, ln d). ln d < 1 exactly when d ≤ 2."""
    return ONE if d <= 2 else ln(d)


@dataclass(frozen=True)
class RegretBound:
    """factor·(the comparator's gain) − (the learner's gain) ≤ max(1, ln d)/rate, for each η."""

    factor: Callable[[Fraction], Number]
    rate: Callable[[Fraction], Number]

    def between(self, comparator: Fraction, learner: Fraction, d: int, eta: Fraction) -> Inequality:
        """The bound on two total gains."""
        regret = self.factor(eta) * comparator - learner
        return Inequality("regret ≤ additive term", regret, log_dimension(d) / self.rate(eta))


STANDARD = RegretBound(lambda eta: 1 - eta, lambda eta: eta)
SHARP = RegretBound(lambda eta: ln(1 + eta) / (exp(eta) - 1), lambda eta: exp(eta) - 1)


def best_in_hindsight(rounds: Sequence[Round]) -> Vector:
    """The comparator of one path, whose gradients must be bounded for a regret bound to apply."""
    for played in rounds:
        played.require_bounded_gradient()
    return best_point(rounds[0].region, [played.supergradient for played in rounds])


def on_path(bound: RegretBound, rounds: Sequence[Round]) -> Inequalities:
    best = dict(compress(enumerate(point := best_in_hindsight(rounds)), point))
    slopes = ((i, played.supergradient) for played in rounds for i in best)
    comparator = rational_sum(best[i] * gradient[i] for i, gradient in slopes if i in gradient)
    earned = rational_sum(played.linear_gain for played in rounds)
    yield bound.between(comparator, earned, rounds[0].weigher.dimension, rounds[0].eta)


def _mean_slope(i: int, now: Reached) -> Fraction:
    return now.mean(lambda arrival: arrival.supergradient.get(i, ZERO))


def _mean_linear_gain(now: Reached) -> Fraction:
    return now.mean(lambda arrival: dot(arrival.supergradient, now.state.learner.weights))


def in_expectation(bound: RegretBound, runs: AllRuns) -> Inequalities:
    """Against the best fixed point, which the expected sum of the gradients determines."""
    region = runs.analysis.region(runs.analysis.fixed_est())
    moved = {i for arrival in runs.arrivals for i in arrival.supergradient}
    gradient = {i: runs.expected(partial(_mean_slope, i)) for i in moved}
    earned = runs.expected(_mean_linear_gain)
    best, analysis = dot(gradient, best_point(region, [gradient])), runs.analysis
    yield bound.between(best, earned, analysis.weigher.dimension, analysis.eta)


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

ERRATUM = Erratum(
    title="The uniform start can be infeasible",
    place="§A.1",
    claim="linear-regret.printed",
    printed="Mirror descent starts at (1/d, …, 1/d).",
    counterexample="d = 1, c = 1 and M = 2 give V = [0, 1/2], without the start 1.",
    repair="Start at its KL projection, which is no farther from any comparator.",
    affects="No bound. Without the repair the first q may exceed 1.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="Regret on linear gains",
    items=("§A.1 (linear gains)",),
    section="A.1",
    hypotheses="g_t lies in [0,1]^d, 0 < η < 1, and the start is the projection of (1/d, …, 1/d). "
    "Runs and plain numbers check each path; instances check the expectation.",
    code="learning/mirror.py",
    module=__name__,
    claims=(
        Claim(
            id="linear-regret",
            text="(1−η)·Σ⟨g_t,u⟩ − Σ⟨g_t,x_t⟩ ≤ max(1, ln d)/η for every u in V, on every path",
            latex=r"(1-\eta) \sum_t \langle g_t,u \rangle - \sum_t \langle g_t,x_t \rangle \le "
            r"\frac{\max(1, \ln d)}{\eta}",
            on_instance=partial(in_expectation, STANDARD),
            form="on each phase's path, against the best point in hindsight",
            on_rounds=partial(on_path, STANDARD),
            theorem="linear_regret",
            faults=(NO_LEARNING, DESCENT),
            examples=(SLOW_LEARNING,),
        ),
        Claim(
            id="linear-regret.sharp",
            text="ρ·Σ⟨g_t,u⟩ − Σ⟨g_t,x_t⟩ ≤ max(1, ln d)/(e^η − 1), with ρ = ln(1+η)/(e^η − 1)",
            latex=r"\frac{\ln(1+\eta)}{e^\eta-1} \sum_t \langle g_t,u \rangle - "
            r"\sum_t \langle g_t,x_t \rangle \le \frac{\max(1, \ln d)}{e^\eta - 1}",
            on_instance=partial(in_expectation, SHARP),
            form="on each phase's path, against the best point in hindsight",
            on_rounds=partial(on_path, SHARP),
            theorem="linear_regret_sharp",
            faults=(NO_LEARNING, DESCENT),
            examples=(SLOW_LEARNING,),
        ),
        Claim(
            id="linear-regret.printed",
            text="the start (1/d, …, 1/d) lies in V",
            latex=r"\left(\frac{1}{d}, \ldots, \frac{1}{d}\right) \in V",
            on_numbers=OnNumbers(PLAYS, uniform_start),
            theorem="linear_regret_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
