"""What rocover tells a driven program: one ``start`` message, then one ``arrive`` at a time."""

import struct
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any, Protocol, TypeAlias

from rocover import InputError
from rocover.algorithm import Algorithm
from rocover.estimate import Doubling
from rocover.randomness import leading_bytes
from rocover.rationals import MAX_DIGITS, parse, to_json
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
    if value.denominator == 1 and value < 2**53:
        return value.numerator
    if not Fraction(1, 2**1000) < value < 2**1000:
        raise InputError(
            "the instance holds a number beyond the range of doubles; "
            "with tolerance 0 every number is sent exactly"
        )
    return float(value)


def encoder(tolerance: Fraction) -> Encoder:
    """Doubles for a float program, and exact strings for one that claims to be exact."""
    return as_double if tolerance else to_json


def uniforms(seed: int, step: int, resources: int) -> list[float]:
    """The midpoints that the leading 32 bits of ``rocover run``'s uniforms leave, exactly."""
    words = struct.unpack(f">{resources}I", leading_bytes(seed, step, resources))
    return [(word + 0.5) * 2.0**-32 for word in words]


def start_message(case: DrivenCase, algorithm: Algorithm, encode: Encoder) -> dict[str, object]:
    """The instance and the options. rocover solves for Est, so the program needs no solver."""

    @cache
    def number(value: int | str) -> object:
        return encode(
            parse(value, max_digits=MAX_DIGITS**2) if isinstance(value, str) else Fraction(value)
        )

    def encoded(value: Any) -> object:
        if not isinstance(value, list):
            return value and number(value)
        if value and isinstance(value[0], list):
            return [encoded(item) for item in value]
        return [item and number(item) for item in value]

    fields = {key: encoded(value) for key, value in case.instance.fields().items()}
    rule = algorithm.est_rule
    return {
        "type": "start",
        "format": FORMAT,
        "instance": {"problem": case.instance.kind, **fields},
        "learner": case.learner,
        "est": None if isinstance(rule, Doubling) else encode(rule.first),
        "boxed": algorithm.boxed,
        "seed": case.seed,
        **({"eta": encode(Fraction(case.eta))} if case.eta else {}),
    }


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
