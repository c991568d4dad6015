"""A2: the supergradient of a uniform element's gain is, in the mean, one of the mean gain."""

from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    add_up,
    average,
    deduce,
    equal,
    exchange,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import ELEMENT, PROBLEMS, est, p
from rocover_checks.proofs.theorems.bounded_gradients import (
    concave,
    q,
    shape,
    supergradient,
    well_behaved,
)

estimate = supergradient(shape)
_one_element = RESOURCE.sum(estimate * (q - p))
_averaged = average(
    ELEMENT,
    "Average the supergradient inequalities",
    ELEMENT.mean(shape.gain(q)) <= ELEMENT.mean(shape.gain(p)) + ELEMENT.mean(_one_element),
    concave,
)
_each = average(
    ELEMENT,
    "q − p is the same for all elements",
    equal(ELEMENT.mean(estimate * (q - p)), ELEMENT.mean(estimate) * (q - p)),
)
rise = RESOURCE.sum(ELEMENT.mean(estimate) * (q - p))
_all = add_up(
    RESOURCE,
    "Over the resources",
    equal(RESOURCE.sum(ELEMENT.mean(estimate * (q - p))), rise),
    _each,
)
unbiased = deduce(
    "The mean estimate is a supergradient",
    ELEMENT.mean(shape.gain(q)) <= ELEMENT.mean(shape.gain(p)) + rise,
    _averaged,
    _all,
    exchange(ELEMENT.mean(_one_element)),
)

PROOFS = (
    Proof(
        "unbiased-gain",
        "gain_t is by definition the mean of the waiting elements' gains. In all four problems the "
        "vector fed is a supergradient of the arrival's gain at p, and the mean of those vectors "
        "is one of gain_t.",
        (*map(well_behaved, PROBLEMS), unbiased),
        (
            FalseVariant(
                "The mean gain is linear",
                unbiased,
                ELEMENT.mean(shape.gain(q)) >= ELEMENT.mean(shape.gain(p)) + rise,
                {est: 1, p: 0, q: 1},
            ),
        ),
    ),
)
