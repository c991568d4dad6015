"""§1.2, repaired: the sampled gain has mean (|V|/|U|)·gain, for V the uncovered part of U."""

from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    add_up,
    assume,
    deduce,
    equal,
    exchange,
    variable,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import ELEMENT, member, p

uncovered = variable("f∈V", ELEMENT)
waiting, open_ = ELEMENT.sum(1), ELEMENT.sum(uncovered)  # |U| and |V|
hits = ELEMENT.sum(uncovered * member)
gain = RESOURCE.sum(p * hits / open_)
sampled = ELEMENT.sum(RESOURCE.sum(p * (uncovered * member)))
sizes = assume(open_ > 0, waiting > 0)

_each = add_up(ELEMENT, "One set's share", equal(ELEMENT.sum(p * (uncovered * member)), p * hits))
_all = add_up(
    RESOURCE,
    "All sets' shares",
    equal(RESOURCE.sum(ELEMENT.sum(p * (uncovered * member))), open_ * gain),
    _each,
    sizes,
)
factor = deduce(
    "The mean of the sampled gain",
    equal(sampled / waiting, open_ / waiting * gain),
    _all,
    exchange(sampled),
    sizes,
)

PROOFS = (
    Proof(
        "intro-sketch",
        "Over a uniform element of U, the sampled gain of §1.2 has mean (|V|/|U|)·gain_t, "
        "whenever V is not empty.",
        (factor,),
        (
            FalseVariant(
                "As printed, without the factor",
                factor,
                equal(sampled / waiting, gain),
                {uncovered: (1, 0), member: 1, p: 1},
            ),
        ),
    ),
)
