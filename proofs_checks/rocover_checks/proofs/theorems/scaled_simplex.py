"""§A.3: x = c·y/M carries the scaled simplex, with its gradients, to the capped simplex."""

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    TIME,
    Fact,
    FalseVariant,
    Pins,
    Proof,
    Term,
    add_up,
    apply,
    assume,
    between,
    both,
    deduce,
    equal,
    exp,
    invariant,
    together,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE, cap, projection_is_optimal, u
from rocover_checks.proofs.theorems import linear_regret
from rocover_checks.proofs.theorems.linear_regret import g, radius, rho, x
from rocover_checks.proofs.theorems.linear_to_concave import dot, estimate, star, y
from rocover_checks.proofs.theorems.regret_step import eta

c, top = variables("c top", RESOURCE)  # top is 1 in the box, and else M/c, which binds nothing
budget = variable("M")
scales = assume(c > 0, budget > 0)
region = assume(equal(cap, c * top / budget), top > 0)
played = assume(equal(y, budget * x / c))
comparator = assume(star >= 0, star <= top, dot(c, star) <= budget)
bounded = assume(estimate >= 0, estimate <= c / budget)

image, gradient = c * star / budget, estimate * budget / c
_in_the_caps = deduce("y* maps into the caps", between(0, image, cap), scales, region, comparator)
_spent = add_up(
    RESOURCE, "Σx is the share of the budget", equal(RESOURCE.sum(image), dot(c, star) / budget)
)
_in_the_simplex = deduce(
    "y* maps into the simplex", RESOURCE.sum(image) <= 1, _spent, scales, comparator
)
_in_the_cube = deduce("The scaled gradient is in [0, 1]", between(0, gradient, 1), scales, bounded)


def _same_gain(point: Term, scaled: Term, *using: Fact) -> Fact:
    one = add_up(
        RESOURCE,
        "Scaling keeps the gain",
        equal(dot(gradient, scaled), dot(estimate, point)),
        scales,
        *using,
    )
    every = add_up(
        TIME,
        "So it keeps the total",
        equal(TIME.sum(dot(gradient, scaled)), TIME.sum(dot(estimate, point))),
        one,
    )
    return together(one, every)


_same = together(_same_gain(star, image), _same_gain(y, x, played))
best, earned = TIME.sum(dot(estimate, star)), TIME.sum(dot(estimate, y))


def _carried_back(bound: Fact, goal: Term) -> Fact:
    scaled = apply(
        "The learner runs on the image",
        bound,
        {u: image, g: gradient},
        linear_regret.learner(gradient),
        _in_the_caps,
        _in_the_simplex,
        _in_the_cube,
    )
    return deduce("The bound on the scaled simplex", goal, scaled, _same)


bound = _carried_back(linear_regret.bound, (1 - eta) * best - earned <= radius / eta)
sharp = _carried_back(linear_regret.sharp, rho * best - earned <= radius / (exp(eta) - 1))

# The points played are feasible.
_iterates = invariant(
    "The iterate is feasible",
    both(x <= cap, RESOURCE.sum(x) <= 1),
    linear_regret.start,
    linear_regret.update,
)
_cost = add_up(RESOURCE, "⟨c,y⟩ = M·Σx", equal(dot(c, y), budget * RESOURCE.sum(x)), scales, played)
feasible = deduce(
    "The point played is feasible",
    both(between(0, y, top), dot(c, y) <= budget),
    _iterates,
    _cost,
    scales,
    region,
    played,
    apply(
        "The iterate is positive",
        linear_regret.positive,
        {g: gradient},
        linear_regret.learner(gradient),
        _in_the_cube,
    ),
)

ONE_ROUND: Pins = {
    eta: HALF,
    linear_regret.d: 4,
    c: 1,
    budget: 1,
    top: 1,
    star: (1, 0, 0, 0),
    estimate: (1, 0, 0, 0),
}
PROOFS = (
    Proof(
        "scaled-simplex",
        "For c > 0 and M > 0, x = c·y/M and g = H·M/c keep feasibility and inner products, and "
        "put g in [0,1]^d when 0 ≤ H ≤ c/M. Our min(cap, θ·x·r) is the KL projection, so the step "
        "is mirror ascent on V. So the linear regret bound holds on the scaled simplex, boxed or "
        "not, and every point played lies in it.",
        (_same, _in_the_cube, projection_is_optimal, bound, feasible),
        (
            FalseVariant("H itself is at most 1", _in_the_cube, estimate <= 1),
            FalseVariant("No additive term", bound, (1 - eta) * best <= earned, ONE_ROUND),
        ),
    ),
)
