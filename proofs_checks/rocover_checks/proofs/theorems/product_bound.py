"""Claim B.1: for a_k in [0, 1], 1 − Π(1 − a_k) ≥ 1 − e^{−Σa} ≥ (1 − 1/e)·min(1, Σa)."""

from fractions import Fraction

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    Axis,
    FalseVariant,
    Proof,
    add_up,
    assume,
    between,
    deduce,
    exp,
    induction,
    least,
    ln,
    so_far,
    tends_to,
    variable,
)
from rocover_checks.proofs.lemmas.exponential import exp_above_tangent, exp_zero, saturation

TERM = Axis("k", may_be_empty=True)
a = variable("a", TERM)
total, missed = TERM.sum(a), TERM.product(1 - a)
probabilities = assume(between(0, a, 1))

_one_factor = deduce(
    "One more factor",
    exp(-so_far(total)) * (1 - a) <= exp(-(so_far(total) + a)),
    exp_above_tangent(-so_far(total), -(so_far(total) + a)),
)
sharp = induction(
    TERM,
    "The product is at most e^{−Σa}",
    1 - exp(-total) <= 1 - missed,
    probabilities,
    _one_factor,
    exp_zero,
)
non_negative = add_up(TERM, "The sum is not negative", total >= 0, probabilities)
bound = deduce(
    "Claim B.1",
    (1 - exp(-1)) * least(1, total) <= 1 - missed,
    sharp,
    non_negative,
    saturation(total, 1),
)

# With n terms equal to 1/n the sum is 1 and the product is (1 − 1/n)^n.
n = variable("n")
best_possible = tends_to("n terms of 1/n", 1 - exp(n * ln(1 - 1 / n)), n, 1 - exp(-1))

PROOFS = (
    Proof(
        "product-bound",
        "(1 − 1/e)·min(1, Σa) ≤ 1 − Π(1 − a_k) for any number of a_k in [0, 1].",
        (bound,),
        (
            FalseVariant(
                "The constant 4/5",
                bound,
                Fraction(4, 5) * least(1, total) <= 1 - missed,
                {a: (HALF, HALF)},
            ),
        ),
    ),
    Proof(
        "product-bound.sharp",
        "1 − e^{−Σa} ≤ 1 − Π(1 − a_k) for any number of a_k in [0, 1]; and n terms of 1/n tend to "
        "1 − 1/e, so no larger constant will do.",
        (sharp, best_possible),
        (FalseVariant("e^{−2Σa}", sharp, 1 - exp(-2 * total) <= 1 - missed, {a: (HALF, HALF)}),),
    ),
)
