"""§4.3: a round costs at most (α + 1)·κ in expectation."""

from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    add_up,
    assume,
    average,
    deduce,
    equal,
    exchange,
    trust,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import ARRIVAL, COINS, c, drawn, est, p

alpha = variable("α")
kappa, backup = variables("κ backup", ARRIVAL)
paid = variable("paid", ARRIVAL, COINS)
sampled = RESOURCE.sum(c * drawn)

sampling = assume(est > 0, kappa >= 0, equal(COINS.mean(drawn), kappa / est * p))
_each = average(
    COINS, "One resource's expected cost", equal(COINS.mean(c * drawn), c * COINS.mean(drawn))
)
_all = add_up(
    RESOURCE,
    "All resources' expected cost",
    equal(RESOURCE.sum(COINS.mean(c * drawn)), kappa / est * RESOURCE.sum(c * p)),
    _each,
    sampling,
)
_sampling = deduce(
    "Sampling costs at most κ",
    COINS.mean(sampled) <= kappa,
    _all,
    exchange(COINS.mean(sampled)),
    sampling,
    trust("The entry feasible-weights", RESOURCE.sum(c * p) <= est),
)
# Less is paid when a draw is owned already, or opens a nearer facility.
_paid = average(
    COINS,
    "Backup and Sampling",
    COINS.mean(paid) <= backup + COINS.mean(sampled),
    assume(paid <= backup + sampled),
)
arrival = deduce(
    "The cost of an arrival",
    COINS.mean(paid) <= (alpha + 1) * kappa,
    _paid,
    _sampling,
    trust("The entry augmentation-estimate", backup <= alpha * kappa),
)
round_ = average(
    ARRIVAL,
    "Over the arrivals",
    ARRIVAL.mean(COINS.mean(paid)) <= (alpha + 1) * ARRIVAL.mean(kappa),
    arrival,
)

PROOFS = (
    Proof(
        "step-cost",
        "In every state the expected cost of an arrival is at most (α + 1)·κ (in a CIP, before "
        "doubling).",
        (arrival, round_),
        (
            FalseVariant(
                "Sampling is free",
                arrival,
                COINS.mean(paid) <= alpha * kappa,
                {est: 1, alpha: 1, c: 1},
            ),
        ),
    ),
)
