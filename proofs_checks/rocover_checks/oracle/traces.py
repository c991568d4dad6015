"""Trace format 1: what its lines mean, and why one is malformed."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from rocover import InputError, Problem, Purchase
from rocover.configuration import learner_named
from rocover.learning.mirror import step_size
from rocover.rationals import parse, to_text
from rocover_checks.oracle.margins import Written
from rocover_checks.oracle.writing import FORMAT

MAX_DIGITS = 1_000_000

_INDEX = re.compile("0|[1-9][0-9]{0,17}")


@dataclass(frozen=True)
class Header:
    """The options that the program ran with."""

    learner: str
    est: str
    boxed: bool = False
    eta: Fraction | None = None


@dataclass(frozen=True)
class TraceLine:
    """What the program says of one arrival. Purchases of 0 copies are dropped."""

    element: int
    kappa: Written
    weights: tuple[Written, ...] | None
    backup: Purchase
    sampled: Purchase
    cost: Written
    est: Written | None = None


def decode(text: str) -> object:
    """One line of JSON."""
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        problem = f"{error.msg.removesuffix(' at')} at column {error.colno}"
        if text.lstrip().startswith("{") and text.count("{") > text.count("}"):
            problem += "; the line is cut short, or its object goes on in the next"
        raise InputError(f"not JSON ({problem}): {text!r:.60}") from None
    except InputError:
        raise
    except RecursionError:
        raise InputError("the line is nested too deeply") from None
    except ValueError:
        raise InputError("an integer is too long for JSON; write it as a string") from None


def to_header(record: object) -> Header:
    """The header that a decoded line describes."""
    if isinstance(record, Mapping) and "format" not in record:
        raise InputError(
            'a trace starts with a header such as {"format": 1, "learner": "omd", "est": "opt"}'
        )
    fields = _object(record, ["format"])
    if isinstance(fields["format"], bool) or fields["format"] != FORMAT:
        raise InputError(f"format is {fields['format']!r:.40}, but this rocover reads {FORMAT}")
    _object(record, ["learner", "est"])
    learner, est, boxed = fields["learner"], fields["est"], fields.get("boxed", False)
    if not isinstance(learner, str):
        raise InputError(f"learner is {learner!r:.40}; give omd or prod")
    learner_named(learner)
    if not isinstance(boxed, bool):
        raise InputError(f"boxed is {boxed!r:.40}; give true or false")
    if not isinstance(est, str):
        number = _number(est, "est")
        est = repr(number) if isinstance(number, float) else to_text(Fraction(number))
    if (eta := fields.get("eta")) is None:
        return Header(learner, est, boxed)
    number = _number(eta, "eta")
    return Header(
        learner, est, boxed, step_size(repr(number) if isinstance(number, float) else number)
    )


def to_line(record: object, problem: Problem) -> TraceLine:
    """The arrival that a decoded line describes. Keys that the format lacks are ignored."""
    fields = _object(record, ["element", "kappa", "backup", "sampled", "cost"])
    element, resources = _count(fields["element"], "element"), len(problem.costs)
    if element >= problem.size:
        shown = to_text(Fraction(element))
        raise InputError(f"element is {shown:.40}, but there are {problem.size}, numbered from 0")
    return TraceLine(
        element,
        _number(fields["kappa"], "kappa"),
        _weights(fields.get("weights"), resources),
        _purchase(fields["backup"], "backup", resources),
        _purchase(fields["sampled"], "sampled", resources),
        _number(fields["cost"], "cost"),
        None if fields.get("est") is None else _number(fields["est"], "est"),
    )


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {key!r:.40} appears twice")
    return fields


_DECODER = json.JSONDecoder(object_pairs_hook=_without_repeats)


def _object(record: object, required: Iterable[str]) -> Mapping[str, object]:
    if type(record) is not dict and not isinstance(record, Mapping):
        raise InputError(f"expected a JSON object, but found {record!r:.40}")
    for key in required:
        if key not in record:
            raise InputError(f"the key {key!r} is missing")
    return record


def _plain(value: object) -> object:
    """An array or an array's scalar as Python's own list or number."""
    return value.tolist() if hasattr(value, "tolist") else value


def _number(value: object, what: str) -> Written:
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return value
    value = _plain(value)
    if isinstance(value, str):
        try:
            return parse(value, max_digits=MAX_DIGITS)
        except InputError as error:
            raise InputError(f"{what}: {error}") from None
    if isinstance(value, float) and math.isfinite(value):
        return value
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return value
    raise InputError(f"{what} is {value!r:.40}; give a finite number")


def _count(value: object, what: str) -> int:
    count, denominator = _number(value, what).as_integer_ratio()
    if denominator != 1 or count < 0 or count.bit_length() > 10_000:
        raise InputError(f"{what} is {value!r:.40}; give a whole number, 0 or more")
    return count


def _weights(value: object, resources: int) -> tuple[Written, ...] | None:
    value = _plain(value)
    if value is None:
        return None
    if not isinstance(value, list | tuple):
        raise InputError(f"weights is {value!r:.40}; give a list, or leave it out")
    if len(value) != resources:
        raise InputError(f"there are {len(value)} weights, but {resources} resources")
    if set(map(type, value)) <= {int, float}:
        with suppress(OverflowError):
            if math.isfinite(sum(value, 0.0)):
                return tuple(value)
    return tuple(_number(weight, f"weight {i}") for i, weight in enumerate(value))


def _purchase(value: object, what: str, resources: int) -> Purchase:
    if type(value) is not dict and not isinstance(value, Mapping):
        raise InputError(f'{what} is {value!r:.40}; give copies by resource, as in {{"0": 1}}')
    bought: dict[int, int] = {}
    if not value:
        return bought
    for key, copies in value.items():
        if not _INDEX.fullmatch(str(key)) or int(key) >= resources:
            raise InputError(
                f"{what} names resource {key!r:.40}, but there are {resources}, numbered from 0"
            )
        if type(copies) is not int or not 0 <= copies < 2**64:
            copies = _count(copies, f"the number of copies of resource {key} in {what}")
        if copies:
            bought[int(key)] = copies
    return dict(sorted(bought.items()))
