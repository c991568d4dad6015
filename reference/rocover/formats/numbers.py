"""Numbers in files. Each distinct spelling is parsed once, and its value is shared."""

from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar

from rocover.errors import InputError
from rocover.formats.floats import unprinted
from rocover.formats.text import quote
from rocover.rationals import parse

_Value = TypeVar("_Value")


class Parsed(dict[str, _Value]):
    """``parsed[word]`` is ``read(word)``, remembered."""

    def __init__(self, read: Callable[[str], _Value]) -> None:
        self._read = read

    def __missing__(self, word: str) -> _Value:
        value = self[word] = self._read(word)
        return value


def _is_plain(word: str) -> bool:
    return len(word) < 19 and word.isascii() and word.isdigit()


def amount(word: str, read: Callable[[str], Fraction] = unprinted) -> Fraction:
    """A number that is 0 or more."""
    if _is_plain(word):
        return Fraction(int(word))
    value = read(word)
    if value.numerator < 0:
        raise InputError(f"{quote(word)} is negative")
    return value


def exact_amount(word: str) -> Fraction:
    """A number that is 0 or more, where every digit is meant."""
    return amount(word, parse)


def whole(word: str) -> int:
    """A whole number that is 0 or more. ``7500.`` is one."""
    if _is_plain(word):
        return int(word)
    value = amount(word)
    if value.denominator != 1:
        raise InputError(f"{quote(word)} is not a whole number")
    return value.numerator


def indices(count: int, noun: str) -> Parsed[int]:
    """Reads the indices 1 to ``count`` as 0 to ``count − 1``."""

    def index(word: str) -> int:
        value = whole(word)
        if value == 0:
            raise InputError(f"it names {noun} 0, but they are numbered from 1; indices from 0?")
        if value > count:
            raise InputError(f"it names {noun} {word[:40]}, but there are {count}")
        return value - 1

    return Parsed(index)
