"""Corollary A.2, and its sharp form for every factor r between 1 + ηg and e^{ηg}."""

from fractions import Fraction

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    add_up,
    apply,
    assume,
    between,
    both,
    deduce,
    exp,
    greatest,
    ln,
    variable,
)
from rocover_checks.proofs.lemmas.entropy import (
    ANY_CONVEX_SET,
    OUR_PROJECTION,
    RESOURCE,
    cap,
    feasible,
    is_projection,
    positive,
    progress,
    projected,
    r,
    theta,
    u,
    x,
)
from rocover_checks.proofs.lemmas.exponential import (
    exp_above_line,
    exp_below_chord,
    exp_increases,
    exp_of_ln,
    exp_positive,
    ln_increases,
    ln_of_exp,
    ln_one,
)
from rocover_checks.proofs.theorems.local_norm import drop, lemma, norm, regret

weighted = RESOURCE.sum(ln(r) * ln(r) * x)
bounded = assume(between(-1, ln(r), 1))
_at_most_e = deduce(
    "z is at most e·x",
    (2 + r) / 3 <= exp(1),
    positive,
    bounded,
    exp_increases(ln(r), 1),
    exp_of_ln(r),
    exp_above_line(1),
)
_norms = add_up(
    RESOURCE, "The norm at z against that at x", norm <= exp(1) * weighted, positive, _at_most_e
)
corollary = deduce("Corollary A.2", regret <= drop + exp(1) / 2 * weighted, lemma, _norms)
ours = apply("For our projection", corollary, {}, positive, bounded, OUR_PROJECTION)

eta, g = variable("η"), variable("g", RESOURCE)
gradient = assume(eta > 0, g >= 0, g <= 1)
factor = assume(1 + eta * g <= r, r <= exp(eta * g))

_positive = deduce("The factor is positive", r > 0, gradient, factor)
in_range = deduce(
    "For η ≤ 1 such a factor has |ln r| ≤ 1",
    between(-1, ln(r), 1),
    gradient,
    factor,
    assume(eta <= 1),
    ln_one,
    ln_increases(1, r),
    ln_increases(r, exp(eta * g)),
    ln_of_exp(eta * g),
)
_power = deduce(
    "(1 + η)^g ≤ 1 + ηg",
    exp(g * ln(1 + eta)) <= r,
    gradient,
    factor,
    exp_below_chord(g, ln(1 + eta)),
    exp_of_ln(1 + eta),
)
_below = deduce(
    "ln r from below",
    g * ln(1 + eta) <= ln(r),
    _power,
    exp_positive(g * ln(1 + eta)),
    ln_increases(exp(g * ln(1 + eta)), r),
    ln_of_exp(g * ln(1 + eta)),
)
_above = deduce(
    "r from above", r - 1 <= g * (exp(eta) - 1), gradient, factor, exp_below_chord(g, eta)
)
linear = ln(1 + eta) * RESOURCE.sum(g * u) - (exp(eta) - 1) * RESOURCE.sum(g * x)
_summed = add_up(
    RESOURCE,
    "Both bounds together",
    linear <= RESOURCE.sum(u * ln(r) - x * (r - 1)),
    _below,
    _above,
    assume(u >= 0, x > 0),
)
_general = deduce("The sharp step", linear <= drop, _summed, progress)
_premises = (_positive, gradient, factor, assume(u >= 0, x > 0))
anywhere = apply("For any convex set", _general, {}, *_premises, ANY_CONVEX_SET)
_step = apply("For our projection", _general, {}, *_premises[1:], positive, OUR_PROJECTION)
sharp = apply(
    "The factor is positive",
    _step,
    {},
    _positive,
    gradient,
    factor,
    assume(x > 0),
    feasible,
    is_projection(projected, x * r, theta),
)

floor = variable("⌊2^64·e^{ηg}⌋", RESOURCE)
omd = greatest(1 + eta * g, floor / 2**64)
factors = deduce(
    "The factors of prod and omd are in range",
    both(1 + eta * g <= exp(eta * g), between(1 + eta * g, omd, exp(eta * g))),
    exp_above_line(eta * g),
    assume(floor <= 2**64 * exp(eta * g)),
)

PROOFS = (
    Proof(
        "regret-step",
        "Σ ln r·(u − x) ≤ KL(u‖x) − KL(u‖x′) + (e/2)·Σ (ln r)²·x when |ln r| ≤ 1, in any "
        "dimension, for the KL projection onto a closed convex set that holds u, and for our "
        "min(cap, θ·x·r). For η ≤ 1 every r between 1 + ηg and e^{ηg} has |ln r| ≤ 1.",
        (
            apply("For any convex set", corollary, {}, positive, bounded, ANY_CONVEX_SET),
            ours,
            in_range,
        ),
        (
            FalseVariant(
                "Without the quadratic term",
                ours,
                regret <= drop,
                {x: HALF, r: 2, u: 1, projected: 1, cap: 1, theta: 1},
            ),
        ),
    ),
    Proof(
        "regret-step.sharp",
        "ln(1 + η)·⟨g,u⟩ − (e^η − 1)·⟨g,x⟩ ≤ KL(u‖x) − KL(u‖x′) for the KL projection onto a "
        "closed convex set that holds u and for ours, every η > 0, g in [0,1]^d and 1 + ηg ≤ r ≤ "
        "e^{ηg}; the factors of both learners lie in that range.",
        (anywhere, sharp, factors),
        (
            FalseVariant(
                "η in place of ln(1 + η)",
                sharp,
                eta * RESOURCE.sum(g * u) - (exp(eta) - 1) * RESOURCE.sum(g * x) <= drop,
                {
                    eta: HALF,
                    g: 1,
                    r: Fraction(3, 2),
                    x: Fraction(1, 10),
                    u: 1,
                    projected: Fraction(3, 20),
                    cap: 1,
                    theta: 1,
                },
            ),
            FalseVariant("omd is never above prod", factors, omd <= 1 + eta * g, {eta: HALF, g: 1}),
        ),
    ),
)
