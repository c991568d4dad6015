"""§4.3: the potential drops in expectation by at least Φ·Rgain."""

from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    Term,
    add_up,
    assume,
    average,
    binary,
    deduce,
    equal,
    trust,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.problems import ARRIVAL, COINS, ELEMENT

kappa = variable("κ", ELEMENT)
sampled, after = variables(
    "κ_sampled κ′", ELEMENT, ARRIVAL, COINS
)  # after Sampling alone, and after the round
stays = variable("f≠e", ELEMENT, ARRIVAL)


def expected(value: Term) -> Term:
    """Over a uniform arrival and its coins."""
    return ARRIVAL.mean(COINS.mean(value))


before, remaining, fall = (
    ELEMENT.sum(kappa),
    ELEMENT.sum(stays * after),
    ELEMENT.sum(kappa - sampled),
)
real_gain = expected(fall) / before

_outcome = add_up(
    ELEMENT,
    "Backup and the departure only help",
    fall <= before - remaining,
    assume(binary(stays), after >= 0),
    trust("The entry monotone-augmentation", after <= sampled),
)
_coins = average(
    COINS, "Over the coins", COINS.mean(fall) <= COINS.mean(before - remaining), _outcome
)
_arrivals = average(
    ARRIVAL, "Over the arrivals", expected(fall) <= expected(before - remaining), _coins
)
drop = deduce(
    "The drop", before * real_gain <= expected(before - remaining), _arrivals, assume(before > 0)
)

PROOFS = (
    Proof(
        "potential-drop",
        "In every state with Φ > 0, Φ·Rgain ≤ E[Φ − Φ′].",
        (drop,),
        (
            FalseVariant(
                "With equality", drop, equal(before * real_gain, expected(before - remaining))
            ),
        ),
    ),
)
