"""§A.2: a concave gain's regret is at most that of its tangent.

The section asks for gains that are concave and non-negative on all of R^d. Only constants are;
the domain should be V.

The theorems are in proofs/coq/Theorems/Learning.v.
"""

from rocover.rationals import ZERO, dot
from rocover_checks.faults.in_problems import SLOPE_PAST_KINK
from rocover_checks.statements.domains.plays import PLAYS, Play
from rocover_checks.statements.statement import Claim, Erratum, OnNumbers, Statement
from rocover_checks.states.rounds import Round, best_point
from rocover_checks.verdicts.inequality import Inequalities, Inequality, condition


def below_tangent(played: Round) -> Inequalities:
    """Checked at the origin and at the vertex that the gradient points to."""
    origin, gradient, here = [ZERO] * len(played.p), played.supergradient, played.gain(played.p)
    discount = 1 - played.eta
    yield condition("0 ≤ h(0)", ZERO, played.gain(origin))
    for u in (origin, best_point(played.region, [gradient])):
        linear = played.linear_gain - discount * dot(gradient, u)
        yield Inequality(
            "linear surplus ≤ concave surplus", linear, here - discount * played.gain(u)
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

ERRATUM = Erratum(
    title="The gains of §A.2 should be defined on V",
    place="§A.2",
    claim="linear-to-concave.printed",
    printed="The gains are concave and non-negative on all of R^d, which only constants are.",
    counterexample="min(1, x) is −1 at x = −1.",
    repair="Take V as the domain.",
    affects="Nothing.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="From linear to concave gains",
    items=("§A.2 (stochastic gradients)",),
    section="A.2",
    hypotheses="h is concave on V, h(0) ≥ 0, and g is a supergradient at x.",
    code="problems/gain.py",
    module=__name__,
    claims=(
        Claim(
            id="linear-to-concave",
            text="⟨g,x⟩ − (1−η)·⟨g,u⟩ ≤ h(x) − (1−η)·h(u)",
            latex=r"\langle g,x \rangle - (1-\eta) \langle g,u \rangle \le h(x) - (1-\eta)\, h(u)",
            on_round=below_tangent,
            form="for each round, at u = 0 and at the vertex that g points to",
            theorem="linear_to_concave",
            faults=(SLOPE_PAST_KINK,),
        ),
        Claim(
            id="linear-to-concave.printed",
            text="the gains map all of R^d to the non-negative reals",
            latex=r"h \colon \mathbb{R}^d \to \mathbb{R}_+",
            on_numbers=OnNumbers(PLAYS, on_all_of_space),
            theorem="linear_to_concave_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
