"""§4.3: the rounds from τ on cost at most (α + 1)·Φ^τ ≤ (α + 1)·Est. Here time runs from τ."""

from rocover_checks.proofs.language import (
    PATH,
    TIME,
    FalseVariant,
    Proof,
    add_up,
    assume,
    average,
    binary,
    both,
    deduce,
    equal,
    first,
    following,
    induction,
    last,
    trust,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.problems import ELEMENT, est

alpha = variable("α")
potential, cost = variables("Φ cost", TIME)  # ``cost`` is expected, given the past and the arrival
kappa, after, arrives = variables("κ κ′ f=e", ELEMENT)
arriving = ELEMENT.sum(arrives * kappa)

_round = add_up(
    ELEMENT,
    "The arrival takes its κ with it",
    ELEMENT.sum((1 - arrives) * after) <= ELEMENT.sum(kappa) - arriving,
    assume(binary(arrives)),
    trust("The entry monotone-augmentation", after <= kappa),
)
_telescoped = induction(
    TIME,
    "The rounds telescope",
    TIME.sum(arriving) <= first(potential) - last(potential),
    _round,
    assume(
        equal(potential, ELEMENT.sum(kappa)),
        equal(following(potential), ELEMENT.sum((1 - arrives) * after)),
    ),
)
_costs = add_up(
    TIME,
    "Over the rounds",
    TIME.sum(cost) <= (alpha + 1) * TIME.sum(arriving),
    trust("The entry step-cost", cost <= (alpha + 1) * arriving),
)
_path = deduce(
    "On one path",
    TIME.sum(cost) <= (alpha + 1) * first(potential),
    _telescoped,
    _costs,
    assume(alpha >= 0, equal(last(potential), 0)),
)
_runs = average(
    PATH,
    "Over the runs",
    PATH.mean(TIME.sum(cost)) <= (alpha + 1) * PATH.mean(first(potential)),
    _path,
)

paid = variable("E Σ c(ALG_t)")
tail = deduce(
    "The tail",
    both(paid <= (alpha + 1) * PATH.mean(first(potential)), paid <= (alpha + 1) * est),
    _runs,
    assume(alpha >= 0),
    average(PATH, "Φ^τ ≤ Est", PATH.mean(first(potential)) <= est, assume(first(potential) <= est)),
    trust(
        "The tower rule: whether t ≥ τ is fixed by the past", equal(paid, PATH.mean(TIME.sum(cost)))
    ),
)

PROOFS = (
    Proof(
        "tail-cost",
        "E Σ_{t≥τ} c(ALG_t) ≤ (α + 1)·E Φ^τ ≤ (α + 1)·Est (in a CIP, before doubling).",
        (tail,),
        (FalseVariant("α in place of α + 1", tail, paid <= alpha * est, {alpha: 1}),),
    ),
)
