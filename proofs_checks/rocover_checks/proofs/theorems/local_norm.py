"""Lemma A.1 for the entropy, multiplied by η, with ln r for the scaled gradient.

The point z can be named: a third of the way from x to x̃ = x·r. So Taylor's theorem is not needed.
"""

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    add_up,
    apply,
    assume,
    between,
    deduce,
    exp,
    greatest,
    increasing,
    law,
    least,
    ln,
    substitute,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.entropy import (
    ANY_CONVEX_SET,
    OUR_PROJECTION,
    RESOURCE,
    cap,
    kl,
    positive,
    progress,
    projected,
    r,
    theta,
    u,
    x,
)
from rocover_checks.proofs.lemmas.exponential import exp_of_ln, exp_positive, exp_zero

# The gap h(y) = y²(2 + e^y)/6 − (e^y − 1 − y) and its first three derivatives.
a, y = variables("a y")
h0 = y * y * (2 + exp(y)) / 6 - (exp(y) - 1 - y)
h1 = (4 * y + exp(y) * (y * y + 2 * y - 6)) / 6 + 1
h2 = (4 + exp(y) * (y * y + 4 * y - 4)) / 6
h3 = exp(y) * (y * y + 6 * y) / 6

_convex = law(
    deduce(
        "h is convex",
        substitute(h2, {y: a}) >= 0,
        increasing("h″ rises right of 0", h2, h3, (0, y, a), exp_positive(y)),
        law(
            increasing(
                "h″ falls on [−6, 0]", -h2, -h3, (a, y, 0), exp_positive(y), assume(a >= -6)
            ),
            a,
        )(a),
        exp_positive(a),
        exp_zero,
    ),
    a,
)
_slope = law(increasing("h′ rises", h1, h2, (a, y, variable("b")), _convex(y)), a, variable("b"))
_gap = law(
    deduce(
        "h is least at 0",
        substitute(h0, {y: a}) >= 0,
        increasing("h rises right of 0", h0, h1, (0, y, a), _slope(0, y), exp_zero),
        increasing("h falls left of 0", -h0, -h1, (a, y, 0), _slope(y, 0), exp_zero),
        exp_zero,
    ),
    a,
)

z = (2 * x + x * r) / 3
regret = RESOURCE.sum(ln(r) * (u - x))
drop = kl(u, x) - kl(u, projected)
norm = RESOURCE.sum(ln(r) * ln(r) * z)

_remainder = deduce(
    "The second-order remainder",
    r - 1 - ln(r) <= ln(r) * ln(r) * (2 + r) / 6,
    positive,
    _gap(ln(r)),
    exp_of_ln(r),
)
_summed = add_up(
    RESOURCE,
    "The remainder is at most the local norm",
    regret <= RESOURCE.sum(u * ln(r) - x * (r - 1)) + norm / 2,
    positive,
    _remainder,
)
lemma = deduce("Lemma A.1", regret <= drop + norm / 2, _summed, progress)
ours = apply("For our projection", lemma, {}, positive, OUR_PROJECTION)
inside = deduce("z lies between x and x·r", between(least(x, x * r), z, greatest(x, x * r)))

PROOFS = (
    Proof(
        "local-norm",
        "Σ ln r·(u − x) ≤ KL(u‖x) − KL(u‖x′) + ½·Σ (ln r)²·z with z = (2x + x·r)/3, for x, r > 0 "
        "in any dimension, where x′ is the KL projection of x·r onto a closed convex set that "
        "holds u, or is our min(cap, θ·x·r).",
        (apply("For any convex set", lemma, {}, positive, ANY_CONVEX_SET), ours, inside),
        (
            FalseVariant(
                "The norm at x in place of z",
                ours,
                regret <= drop + RESOURCE.sum(ln(r) * ln(r) * x) / 2,
                {x: HALF, r: 2, u: 1, projected: 1, cap: 1, theta: 1},
            ),
        ),
    ),
)
