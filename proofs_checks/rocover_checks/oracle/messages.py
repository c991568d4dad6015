"""What rocover tells a driven program: one ``start`` message, then one ``arrive`` at a time."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from rocover import InputError
from rocover.algorithm import Algorithm
from rocover.estimate import Doubling
from rocover.randomness import LEADING_BYTES, leading_bytes
from rocover.rationals import MAX_DIGITS, parse, to_json
from rocover_checks.oracle.results import Case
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


def uniforms(seed: int, step: int, resources: int) -> list[Fraction]:
    """The midpoints that the leading bits of ``rocover run``'s uniforms leave. Each is a double."""
    stream = leading_bytes(seed, step, resources)
    words = (stream[k : k + LEADING_BYTES] for k in range(0, len(stream), LEADING_BYTES))
    return [Fraction(2 * int.from_bytes(word) + 1, 2 << 8 * LEADING_BYTES) for word in words]


def start_message(case: Case, algorithm: Algorithm, encode: Encoder) -> dict[str, object]:
    """The instance and the options. rocover solves for Est, so the program needs no solver."""

    def encoded(value: object) -> object:
        if isinstance(value, list):
            return [encoded(item) for item in value]
        return encode(parse(value, max_digits=MAX_DIGITS**2)) if isinstance(value, str) else value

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
    }


def arrive_message(
    case: Case, algorithm: Algorithm, step: int, encode: Encoder, *, own_coins: bool
) -> dict[str, object]:
    """The element, the prefix's optimum under doubling, and a uniform for each resource."""
    rule, resources = algorithm.est_rule, len(case.instance.costs)
    seen = frozenset(case.order[: step + 1])
    return {
        "type": "arrive",
        "element": case.order[step],
        "optimum": encode(rule.optimum(seen)) if isinstance(rule, Doubling) else None,
        "uniforms": None
        if own_coins
        else [encode(u) for u in uniforms(case.seed, step, resources)],
    }
