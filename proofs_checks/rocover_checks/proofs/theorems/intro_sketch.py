"""§1.2, repaired: the sampled gain has mean (|V|/|U|)·gain, for V the uncovered part of U."""

from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    add_up,
    apply,
    assume,
    binary,
    deduce,
    equal,
    exchange,
    substitute,
    variable,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import ELEMENT, SET_COVER, held, member, opt, p, star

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

# With unit costs an optimal cover p* has |OPT| sets, and q* is uniform on them.
_uniform = {p: star / opt}
_cover = assume(opt > 0, equal(RESOURCE.sum(star), opt))
_gain, _sampled = substitute(gain, _uniform), substitute(sampled, _uniform)
distribution = deduce(
    "q* adds up to 1",
    equal(RESOURCE.sum(star / opt), 1),
    add_up(RESOURCE, "Scale p*", equal(RESOURCE.sum(star / opt), RESOURCE.sum(star) / opt)),
    _cover,
)
_hit = add_up(
    RESOURCE,
    "What q* gains on one element",
    equal(RESOURCE.sum(star / opt * (uncovered * member)), uncovered / opt * held(star)),
    _cover,
)
_every = add_up(
    ELEMENT,
    "Some optimal set holds each element",
    open_ / opt <= _sampled,
    _hit,
    _cover,
    SET_COVER.relaxation,
    assume(binary(uncovered)),
)
optimum = deduce(
    "The gain of q*",
    1 / opt <= _gain,
    _every,
    apply("The mean at q*", factor, _uniform, sizes),
    sizes,
    _cover,
)

PROOFS = (
    Proof(
        "intro-sketch",
        "Over a uniform element of U, the sampled gain of §1.2 has mean (|V|/|U|)·gain_t, "
        "whenever V is not empty. The uniform q* on an optimal cover has gain_t ≥ 1/|OPT|.",
        (factor, distribution, optimum),
        (
            FalseVariant(
                "As printed, without the factor",
                factor,
                equal(sampled / waiting, gain),
                {uncovered: (1, 0), member: 1, p: 1},
            ),
            FalseVariant("q* gains more", optimum, 1 / opt < _gain, {opt: 1, uncovered: 1}),
        ),
    ),
)
