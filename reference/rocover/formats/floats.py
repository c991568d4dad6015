"""Numbers that were floats before they were text: printed at full length, or rounded."""

import re
import struct
from collections.abc import Mapping
from fractions import Fraction
from itertools import islice

from rocover.formats.text import Source
from rocover.rationals import parse, to_text

_DECIMAL = re.compile(r"[-+]?(\d*)\.(\d+)(?:[eE]([-+]?\d+))?")
_SAVETXT = re.compile(r"[-+]?\d\.\d{18}[eE][-+]\d+")
_LOOKED_AT = 20_000


def unprinted(word: str) -> Fraction:
    """The number, or the short decimal of a float if ``word`` is that float printed at length.

    ``numpy.savetxt`` writes 0.1 as 1.000000000000000056e-01. Digits that are not those of any
    float are meant as they stand, and so are those that give a float exactly.
    """
    value = parse(word)
    if len(word) < 17 or not (parts := _DECIMAL.fullmatch(word)) or not 1e-300 < abs(value) < 1e300:
        return value
    double, digits = float(value), len((parts[1] + parts[2]).lstrip("0"))
    last_place = Fraction(10) ** (int(parts[3] or 0) - len(parts[2]))
    if digits < 16 or not 0 < 2 * abs(Fraction(double) - value) <= last_place:
        return value
    if _digits(repr(double)) <= digits - 3 or _SAVETXT.fullmatch(word):
        return parse(_as_single(double) or repr(double))
    return value


def _digits(word: str) -> int:
    return len(word.partition("e")[0].replace(".", "").strip("-0"))


def _as_single(double: float) -> str | None:
    """The short decimal of a 32-bit float, which NumPy widens before it prints."""
    short = f"{double:.6g}"
    fits = abs(double) < 1e38 and struct.unpack("f", struct.pack("f", float(short))) == (double,)
    return short if fits else None


def meant(value: Fraction, fewest: int) -> Fraction | None:
    """The simple fraction that ``value`` is a rounding of, to ``fewest`` places or more."""
    places = next((k for k in range(25) if 10**k % value.denominator == 0), 0)
    if places < fewest:
        return None
    error = max(Fraction(1, 10**places), abs(value) / 2**50)
    # A random decimal is that close to so simple a fraction once in about a hundred times if it
    # has three places, and once in ten thousand if it has eight or more.
    largest = min(1000, max(3 * (places - 2), int(1 / (error * 10**4)) ** 0.5))
    simple = value.limit_denominator(int(largest))
    return simple if simple and 0 < abs(simple - value) < error else None


def rounded(
    source: Source, numbers: Mapping[str, Fraction], advice: str, *, delicate: bool
) -> tuple[str, ...]:
    """A warning about the first of a file's ``numbers`` that looks rounded, if any does.

    They are ``delicate`` where the last digit can decide whether a row is covered.
    """
    decimals = ((word, value) for word, value in numbers.items() if value.denominator > 1)
    for word, value in islice(decimals, _LOOKED_AT):
        if "/" not in word and (simple := meant(abs(value), 3 if delicate else 9)):
            word = word.lstrip("-")
            line = source.line_at(max(0, source.text.find(word)))
            return (
                f"{source.name}:{line}: {word} looks like {to_text(simple)} rounded. It is read "
                f"exactly, which can change the optimum; {advice.format(to_text(simple))}",
            )
    return ()
