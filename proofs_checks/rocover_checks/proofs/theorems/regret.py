"""Theorem 2.2, with h(0) ≥ 0: the bound of §A.3 on each path, lifted to concave gains by §A.2."""

from rocover_checks.proofs.language import FalseVariant, Proof, apply, between, deduce, exp
from rocover_checks.proofs.theorems import linear_regret, linear_to_concave, scaled_simplex
from rocover_checks.proofs.theorems.linear_regret import radius, rho, step_size
from rocover_checks.proofs.theorems.linear_to_concave import (
    additive,
    at_star,
    at_y,
    concave,
    overall,
    share,
    y,
)
from rocover_checks.proofs.theorems.regret_step import eta

bound = apply(
    "1 − η is a weight",
    linear_to_concave.theorem,
    {share: 1 - eta, additive: radius / eta},
    scaled_simplex.bound,
    concave(y),
    step_size,
)
_weight = deduce("ρ is a weight", between(0, rho, 1), linear_regret.share, step_size)
sharp = apply(
    "ρ is a weight",
    linear_to_concave.theorem,
    {share: rho, additive: radius / (exp(eta) - 1)},
    scaled_simplex.sharp,
    concave(y),
    _weight,
)

_SETTING = (
    " for all η in (0, 1], concave h with h(0) ≥ 0, unbiased estimates 0 ≤ H ≤ c/M, any y* of the "
    "scaled simplex fixed in advance and any bounded stopping time."
)
_ONE_ROUND = scaled_simplex.ONE_ROUND
PROOFS = (
    Proof(
        "regret",
        "(1 − η)·E Σ h(y*) − E Σ h(y) ≤ max(1, ln d)/η" + _SETTING,
        (bound,),
        (
            FalseVariant(
                "No additive term", bound, (1 - eta) * overall(at_star) <= overall(at_y), _ONE_ROUND
            ),
        ),
    ),
    Proof(
        "regret.sharp",
        "ρ·E Σ h(y*) − E Σ h(y) ≤ max(1, ln d)/(e^η − 1), with ρ = ln(1 + η)/(e^η − 1)," + _SETTING,
        (sharp,),
        (
            FalseVariant(
                "No additive term", sharp, overall(at_star) / 2 <= overall(at_y), _ONE_ROUND
            ),
        ),
    ),
)
