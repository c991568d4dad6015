"""§A.2: from the linear gains that the learner sees to the concave gains that they estimate."""

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    PATH,
    TIME,
    Fact,
    FalseVariant,
    Proof,
    Term,
    add_up,
    assume,
    average,
    deduce,
    equal,
    trust,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE

y, slope, estimate = variables("y ∇h H", TIME, RESOURCE)
star = variable("y*", RESOURCE)
at_y, at_star, at_zero = variables("h(y) h(y*) h(0)", TIME)
share, additive = variables("share additive")


def overall(gain: Term) -> Term:
    """E Σ_{t ≤ τ} gain."""
    return PATH.mean(TIME.sum(gain))


def dot(a: Term, b: Term) -> Term:
    """⟨a, b⟩."""
    return RESOURCE.sum(a * b)


def concave(point: Term) -> Fact:
    """∇h is a supergradient of h at ``point``, and h(0) ≥ 0."""
    return assume(
        at_star <= at_y + dot(slope, star) - dot(slope, point),
        at_zero <= at_y - dot(slope, point),
        at_zero >= 0,
    )


weight = assume(share >= 0, share <= 1)
one_round = deduce(
    "Mix the two supergradient inequalities",
    share * at_star - at_y <= share * dot(slope, star) - dot(slope, y),
    concave(y),
    weight,
)
_along_a_path = add_up(
    TIME,
    "Sum the rounds",
    share * TIME.sum(at_star) - TIME.sum(at_y)
    <= share * TIME.sum(dot(slope, star)) - TIME.sum(dot(slope, y)),
    one_round,
)
_in_the_mean = average(
    PATH,
    "Take expectations",
    share * overall(at_star) - overall(at_y)
    <= share * overall(dot(slope, star)) - overall(dot(slope, y)),
    _along_a_path,
)

_linear = average(
    PATH,
    "The linear bound holds on every path",
    share * overall(dot(estimate, star)) - overall(dot(estimate, y)) <= additive,
    assume(share * TIME.sum(dot(estimate, star)) - TIME.sum(dot(estimate, y)) <= additive),
)
_unbiased = trust(
    "The tower rule: H is unbiased given the past, which fixes y, y* and whether t ≤ τ",
    *(equal(overall(dot(estimate, point)), overall(dot(slope, point))) for point in (y, star)),
)
theorem = deduce(
    "The concave bound",
    share * overall(at_star) - overall(at_y) <= additive,
    _in_the_mean,
    _linear,
    _unbiased,
)

PROOFS = (
    Proof(
        "linear-to-concave",
        "For concave h with h(0) ≥ 0 and w in [0, 1], w·h(y*) − h(y) ≤ w·⟨∇h,y*⟩ − ⟨∇h,y⟩. So a "
        "linear regret bound on every path, for unbiased estimates of ∇h, gives the same bound "
        "for h in expectation, up to any bounded stopping time.",
        (one_round, theorem),
        (
            FalseVariant(
                "With equality",
                one_round,
                equal(share * at_star - at_y, share * dot(slope, star) - dot(slope, y)),
                {share: HALF},
            ),
            FalseVariant(
                "All of h(y*)", theorem, overall(at_star) - overall(at_y) <= additive, {share: HALF}
            ),
        ),
    ),
)
