"""JSON Lines from a pipe, each read exactly and as soon as it is whole."""

import codecs
import json
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, BinaryIO

from rocover.errors import InputError, InputLimitError
from rocover.formats.floats import meant
from rocover.rationals import parse, shown, to_text

LONGEST_LINE = 2**26
"""Bytes. The rest of a longer line is passed over."""


def json_lines(source: BinaryIO) -> Iterator[tuple[int, bytes]]:
    """Each line that is not blank, with its number."""
    for number, line in enumerate(iter(lambda: source.readline(LONGEST_LINE + 1), b""), 1):
        rest = line
        while len(rest) > LONGEST_LINE and not rest.endswith(b"\n"):
            rest = source.readline(LONGEST_LINE + 1)
        if len(line) > LONGEST_LINE or (line := line.removeprefix(codecs.BOM_UTF8)).strip():
            yield number, line


def parsed(line: bytes) -> object:
    """The line's value. Decimals become fractions, with no float between."""
    if len(line) > LONGEST_LINE:
        raise InputLimitError(f"it is longer than the limit of {LONGEST_LINE:,} bytes")
    try:
        return json.loads(
            line.decode(),
            parse_int=_number,
            parse_float=_number,
            parse_constant=_no_value,
            object_pairs_hook=_object,
        )
    except UnicodeDecodeError:
        raise InputError("it is not UTF-8 text") from None
    except json.JSONDecodeError as error:
        raise InputError(f"it is not JSON: {error.msg} at column {error.pos + 1}") from None
    except RecursionError:
        raise InputError("it is nested too deeply to be a row") from None


def rounded(line: bytes, *, delicate: bool) -> str | None:
    """A warning, if a decimal on the line looks like a simple fraction rounded."""
    decimals: list[str] = []
    json.loads(line.decode(), parse_float=decimals.append, parse_int=str)
    for word in decimals:
        if simple := meant(parse(word), 3 if delicate else 9):
            fraction = to_text(simple)
            return (
                f'{word} looks like {fraction} rounded. It is read exactly; or write "{fraction}"'
            )
    return None


def fields_of(value: dict[str, Any], needed: str, *optional: str) -> dict[str, Any]:
    """``value``, if it has the ``needed`` key and no unknown one."""
    keys = ", ".join((needed, *optional))
    if unknown := [key for key in value if key not in (needed, *optional)]:
        raise InputError(f"unknown key {shown(unknown[0])}; the keys are {keys}")
    if needed not in value:
        raise InputError(f"the key {needed!r} is missing")
    return value


def _number(text: str) -> int | Fraction:
    value = parse(text)
    return value.numerator if value.denominator == 1 else value


def _no_value(word: str) -> str | None:
    """NaN and Infinity forbid a connection, as in a file."""
    return word if word.startswith("-") else None


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"the key {shown(key)} is given twice")
        found[key] = value
    return found
