"""§A.2: a concave gain's regret is at most that of its tangent.

The section asks for gains that are concave and non-negative on all of R^d. Only constants are;
the domain should be V.
"""

from rocover.learning.mirror import ETA
from rocover.rationals import ZERO, dot
from rocover_checks.statements.domains.plays import PLAYS, Play
from rocover_checks.statements.domains.rounds import Round, best_point, linear_gain
from rocover_checks.statements.statement import Claim, OnNumbers, Statement
from rocover_checks.statements.workload import Workload
from rocover_checks.verdicts.judging import Inequalities, Inequality, condition


def below_tangent(played: Round) -> Inequalities:
    """Checked at the origin and at the vertex that the gradient points to."""
    origin, gradient, here = [ZERO] * len(played.p), played.supergradient, played.gain(played.p)
    yield condition("0 ≤ h(0)", ZERO, played.gain(origin))
    for u in (origin, best_point(played.region, [gradient])):
        linear = linear_gain(played) - (1 - ETA) * dot(gradient, u)
        yield Inequality(
            "linear surplus ≤ concave surplus", linear, here - (1 - ETA) * played.gain(u)
        )


def on_all_of_space(play: Play) -> Inequalities:
    first = play.rounds()[0]
    yield Inequality("0 ≤ h(−p)", ZERO, first.gain([-weight for weight in first.p]))


COUNTEREXAMPLE = {
    "learner": "prod",
    "costs": [1],
    "budget": 1,
    "boxed": True,
    "slopes": [[1]],
    "cap": 1,
    "repeat": 1,
}

STATEMENT = Statement(
    title="From linear to concave gains",
    items=("§A.2 (stochastic gradients)",),
    hypotheses="h is concave on V, h(0) ≥ 0, and g is a supergradient at x.",
    code="problems/gain.py",
    claims=(
        Claim(
            id="linear-to-concave",
            text="⟨g,x⟩ − (1−η)·⟨g,u⟩ ≤ h(x) − (1−η)·h(u)",
            latex=r"\langle g,x \rangle - (1-\eta) \langle g,u \rangle \le h(x) - (1-\eta)\, h(u)",
            on_round=below_tangent,
            workload=Workload.WEIGHTS,
        ),
        Claim(
            id="linear-to-concave.printed",
            text="the gains map all of R^d to the non-negative reals",
            latex=r"h \colon \mathbb{R}^d \to \mathbb{R}_+",
            on_numbers=OnNumbers(PLAYS, on_all_of_space),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
