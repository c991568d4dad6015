"""The unnormalised KL divergence, the projection, and one step of mirror ascent (§A.1)."""

from rocover_checks.proofs.language import (
    Axis,
    Fact,
    Term,
    add_up,
    apply,
    assume,
    both,
    deduce,
    either,
    equal,
    least,
    ln,
    together,
    trust,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.exponential import (
    ln_below_tangent,
    ln_increases,
    ln_of_product,
    ln_one,
)

RESOURCE = Axis("i")
u, x, r, target, projected, cap = variables("u x r x̃ x′ cap", RESOURCE)
theta = variable("θ")


def kl(p: Term, q: Term) -> Term:
    """KL(p‖q), for p ≥ 0 and q > 0."""
    return RESOURCE.sum(p * (ln(p) - ln(q)) - p + q)


def slope(point: Term) -> Term:
    """The slope of KL(·‖point) at x′ towards u. It is not negative if x′ is the projection."""
    return RESOURCE.sum((ln(projected) - ln(point)) * (u - projected))


def is_projection(result: Term, point: Term, scale: Term) -> Fact:
    """What ``rocover.learning.projection.project`` returns, with ``scale`` for θ."""
    return assume(
        equal(result, least(cap, scale * point)),
        cap > 0,
        scale > 0,
        scale <= 1,
        RESOURCE.sum(result) <= 1,
        either(equal(scale, 1), equal(RESOURCE.sum(result), 1)),
    )


feasible = assume(u >= 0, u <= cap, RESOURCE.sum(u) <= 1)

kl_non_negative = add_up(
    RESOURCE, "KL is not negative", kl(u, x) >= 0, assume(u >= 0, x > 0), ln_below_tangent(u, x)
)

_three_points = add_up(
    RESOURCE,
    "The three-point identity",
    equal(kl(u, target) - kl(u, projected), kl(projected, target) + slope(target)),
)
pythagoras = deduce(
    "The Pythagorean inequality",
    kl(u, projected) <= kl(u, target),
    _three_points,
    apply(
        "x′ and x̃ are positive",
        kl_non_negative,
        {u: projected, x: target},
        assume(projected > 0, target > 0),
    ),
    assume(slope(target) >= 0),
)

# Our projection meets the first-order condition: a capped coordinate has u ≤ x′ ≤ θx̃, and θ < 1
# only when Σx′ = 1.
_ours = together(is_projection(projected, target, theta), assume(target > 0))
_positive = deduce("The projection is positive", projected > 0, _ours)
_capped = deduce(
    "Only the caps pull x′ below θx̃",
    either(
        equal(ln(projected), ln(theta) + ln(target)),
        both(ln(projected) <= ln(theta) + ln(target), u <= projected),
    ),
    _ours,
    _positive,
    feasible,
    ln_of_product(theta, target),
    ln_increases(projected, theta * target),
)
_summed = add_up(
    RESOURCE,
    "What the caps contribute is not negative",
    ln(theta) * (RESOURCE.sum(u) - RESOURCE.sum(projected)) <= slope(target),
    _capped,
)
projection_is_optimal = together(
    _positive,
    deduce(
        "min(cap, θx̃) is the KL projection",
        slope(target) >= 0,
        _summed,
        _ours,
        feasible,
        ln_increases(theta, 1),
        ln_one,
    ),
)

# One step: multiply by r, then project.
positive = assume(x > 0, r > 0)
_multiplied = add_up(
    RESOURCE,
    "Multiplying by r",
    equal(kl(u, x) - kl(u, x * r), RESOURCE.sum(u * ln(r) - x * (r - 1))),
    positive,
    ln_of_product(x, r),
)
progress = deduce(
    "One step lowers KL",
    RESOURCE.sum(u * ln(r) - x * (r - 1)) <= kl(u, x) - kl(u, projected),
    _multiplied,
    apply(
        "x·r is positive",
        pythagoras,
        {target: x * r},
        positive,
        assume(projected > 0, slope(x * r) >= 0),
    ),
)

ANY_CONVEX_SET = together(
    assume(projected > 0),
    trust(
        "First-order optimality of a minimiser of KL(·‖x̃) over a convex set, where the gradient "
        "is "
        "ln x′ − ln x̃ (not used for our projection)",
        slope(x * r) >= 0,
    ),
)
OUR_PROJECTION = apply(
    "x·r is positive",
    projection_is_optimal,
    {target: x * r},
    positive,
    feasible,
    is_projection(projected, x * r, theta),
)
