"""What rocover tells a driven program: one ``start`` message, then one ``arrive`` at a time."""

import struct
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from rocover import CoveringProgram, FacilityLocation, InputError, Instance, SetCover
from rocover.algorithm import Algorithm
from rocover.estimate import Doubling
from rocover.randomness import leading_bytes
from rocover.rationals import MAX_DIGITS, Sparse, parse, to_json
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.writing import FORMAT

Message: TypeAlias = Mapping[str, Any]
"""A decoded JSON object."""

Encoder: TypeAlias = Callable[[Fraction], object]


class Session(Protocol):
    """One run of the program under test."""

    def arrive(self, message: Message, /) -> Mapping[str, object]:
        """Serve ``message["element"]``, and return that step's line of the trace."""


Implementation: TypeAlias = Callable[[Message], Session]
"""Takes the ``start`` message. A class with that constructor and ``arrive`` is one."""


def as_double(value: Fraction) -> int | float:
    """A JSON number."""
    top, bottom = value.as_integer_ratio()
    if bottom == 1 and top < 2**53:
        return top
    if abs(top.bit_length() - bottom.bit_length()) > 1000:
        raise InputError(
            "the instance holds a number beyond the range of doubles; "
            "with tolerance 0 every number is sent exactly"
        )
    return top / bottom


def encoder(tolerance: Fraction) -> Encoder:
    """Doubles for a float program, and exact strings for one that claims to be exact."""
    return as_double if tolerance else to_json


def uniforms(seed: int, step: int, resources: int) -> list[float]:
    """The midpoints that the leading 32 bits of ``rocover run``'s uniforms leave, exactly."""
    words = struct.unpack(f">{resources}I", leading_bytes(seed, step, resources))
    return [(word + 0.5) * 2.0**-32 for word in words]


def start_message(case: DrivenCase, algorithm: Algorithm, encode: Encoder) -> dict[str, object]:
    """The instance and the options. rocover solves for Est, so the program needs no solver."""
    rule = algorithm.est_rule
    return {
        "type": "start",
        "format": FORMAT,
        "instance": {"problem": case.instance.kind, **_fields(case.instance, encode)},
        "learner": case.learner,
        "est": None if isinstance(rule, Doubling) else encode(rule.first),
        "boxed": algorithm.boxed,
        "seed": case.seed,
        **({"eta": encode(Fraction(case.eta))} if case.eta else {}),
    }


def _fields(instance: Instance, encode: Encoder) -> dict[str, object]:
    def encoded(value: object) -> object:
        if isinstance(value, list):
            return [item if type(item) is int else encoded(item) for item in value]
        return encode(parse(value, max_digits=MAX_DIGITS**2)) if isinstance(value, str) else value

    def full(row: Sparse, absent: object) -> list[object]:
        entries = [absent] * len(instance.costs)
        for i, value in row.items():
            entries[i] = encode(value)
        return entries

    # These three can be large, so their numbers do not take the detour through text.
    costs = list(map(encode, instance.costs))
    if type(instance) is SetCover:
        return {"costs": costs, "elements": list(map(list, instance.elements))}
    if type(instance) is CoveringProgram:
        return {"costs": costs, "coverage": [full(row, 0) for row in instance.rows]}
    if type(instance) is FacilityLocation:
        return {"costs": costs, "distances": [full(row, None) for row in instance.rows]}
    return {key: encoded(value) for key, value in instance.fields().items()}


def arrival(element: int, optimum: object, given: object) -> dict[str, object]:
    """The element, the prefix's optimum under doubling, and a uniform for each resource."""
    return {"type": "arrive", "element": element, "optimum": optimum, "uniforms": given}


def arrive_message(
    case: DrivenCase, algorithm: Algorithm, step: int, encode: Encoder, *, own_coins: bool
) -> dict[str, object]:
    """One arrival of a small case with seeded uniforms, with no regard to the replies."""
    rule, seen = algorithm.est_rule, frozenset(case.order[: step + 1])
    optimum = encode(rule.optimum(seen)) if isinstance(rule, Doubling) else None
    given = [encode(Fraction(u)) for u in uniforms(case.seed, step, len(case.instance.costs))]
    return arrival(case.order[step], optimum, None if own_coins else given)
