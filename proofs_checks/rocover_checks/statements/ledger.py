"""The ledger: every statement of the paper, in the order in which the proof uses them."""

import difflib
from collections.abc import Iterable

from rocover import InputError
from rocover_checks.statements.analysis import (
    bounded_gradients,
    competitive_ratio,
    gain_vs_real_gain,
    guess_and_double,
    intro_sketch,
    potential_drop,
    real_gain_sum,
    static_gains,
    tail_cost,
    unbiased_gain,
)
from rocover_checks.statements.framework import (
    augmentation_estimate,
    feasible_weights,
    half_cover,
    minimal_augmentation,
    monotone_augmentation,
    step_cost,
)
from rocover_checks.statements.learning import (
    linear_regret,
    linear_to_concave,
    local_norm,
    regret,
    regret_step,
    scaled_simplex,
)
from rocover_checks.statements.probability import bernoulli_sum, product_bound
from rocover_checks.statements.statement import Claim, Statement

STATEMENTS: tuple[Statement, ...] = (
    monotone_augmentation.STATEMENT,
    minimal_augmentation.STATEMENT,
    augmentation_estimate.STATEMENT,
    feasible_weights.STATEMENT,
    half_cover.STATEMENT,
    step_cost.STATEMENT,
    potential_drop.STATEMENT,
    tail_cost.STATEMENT,
    real_gain_sum.STATEMENT,
    product_bound.STATEMENT,
    bernoulli_sum.STATEMENT,
    gain_vs_real_gain.STATEMENT,
    unbiased_gain.STATEMENT,
    bounded_gradients.STATEMENT,
    static_gains.STATEMENT,
    local_norm.STATEMENT,
    regret_step.STATEMENT,
    linear_regret.STATEMENT,
    linear_to_concave.STATEMENT,
    scaled_simplex.STATEMENT,
    regret.STATEMENT,
    competitive_ratio.STATEMENT,
    guess_and_double.STATEMENT,
    intro_sketch.STATEMENT,
)

CLAIMS: dict[str, Claim] = {c.id: c for statement in STATEMENTS for c in statement.claims}


def statement_of(claim_id: str) -> Statement:
    """The statement that a claim is a form of."""
    return next(s for s in STATEMENTS if s.id == claim_id.partition(".")[0])


def select(ids: Iterable[str] | None) -> list[Claim]:
    """The claims with these ids in the ledger's order, or all of them."""
    wanted = list(CLAIMS) if ids is None else [ids] if isinstance(ids, str) else list(ids)
    for claim_id in wanted:
        if claim_id not in CLAIMS:
            near = difflib.get_close_matches(claim_id, CLAIMS, n=1)
            hint = f"did you mean {near[0]}?" if near else "`rocover verify --list` shows them all"
            raise InputError(f"no statement has the id {claim_id!r}; {hint}")
    return [claim for claim in CLAIMS.values() if claim.id in wanted]
