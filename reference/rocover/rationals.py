"""Exact numbers: reading them, and writing them at any length."""

import numbers
import operator
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import SupportsIndex, TypeAlias, TypeGuard

from gmpy2 import mpz

from rocover.errors import InputError, InputLimitError

Exact: TypeAlias = SupportsIndex | Fraction | Decimal | str
"""An integer of any type, a fraction, a decimal, or a string such as ``"3/2"``. Not a float."""

Vector: TypeAlias = Sequence[Fraction]
Sparse: TypeAlias = Mapping[int, Fraction]

ZERO = Fraction(0)
ONE = Fraction(1)
HALF = Fraction(1, 2)

MAX_DIGITS = 1000
MAX_EXPONENT = 1000

_RATIO = re.compile(r"([+-]?\d+)\s*/\s*(\d+)", re.ASCII)
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)


def parse(text: str, *, max_digits: int = MAX_DIGITS) -> Fraction:
    """Read an integer, a decimal or ``p/q`` without passing through a float."""
    text = text.strip()
    quoted = repr(text if len(text) <= 30 else text[:27] + "...")
    if len(text) > max_digits:
        raise InputLimitError(f"{quoted} is longer than the limit of {max_digits:,} digits")
    if ratio := _RATIO.fullmatch(text):
        numerator, denominator = (int(mpz(part.lstrip("+"))) for part in ratio.groups())
        if denominator == 0:
            raise InputError(f"{quoted} divides by zero")
        return Fraction(numerator, denominator)
    if number := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent = number.groups("")
        power = int(mpz(exponent.lstrip("+") or "0"))
        if abs(power) > MAX_EXPONENT:
            raise InputLimitError(f"{quoted} has an exponent beyond the limit of ±{MAX_EXPONENT:,}")
        value = int(mpz(whole + decimals)) * Fraction(10) ** (power - len(decimals))
        return -value if sign == "-" else value
    raise InputError(f"{quoted} is not a number; write an integer, a decimal or p/q")


def is_plain(value: object) -> TypeGuard[Fraction]:
    """Whether ``value`` is a fraction of Python's integers. One of NumPy's would overflow."""
    if type(value) is not Fraction:
        return False
    numerator, denominator = value.as_integer_ratio()
    return type(numerator) is int and type(denominator) is int


def is_exact(value: object) -> TypeGuard[Fraction]:
    """Whether ``exact`` would keep ``value`` as it is. Large instances share a few such objects."""
    if type(value) is not Fraction:
        return False
    numerator, denominator = value.as_integer_ratio()
    return type(numerator) is int and type(denominator) is int and numerator >= 0


def as_integer(value: object) -> int | None:
    """An integer of any type as Python's own. A truth value or anything else gives ``None``."""
    if type(value) is int:
        return value
    if isinstance(value, bool) or getattr(getattr(value, "dtype", None), "kind", "i") not in "iu":
        return None
    try:
        return operator.index(value) if isinstance(value, SupportsIndex) else None
    except TypeError:
        return None


def signed(value: object, what: str) -> Fraction:
    """``value`` as a fraction of either sign. ``what`` names it in an error."""
    if is_plain(value):
        return value
    if (integer := as_integer(value)) is not None:
        return Fraction(integer)
    if isinstance(value, str | Decimal):
        try:
            return parse(str(value))
        except InputError as error:
            raise type(error)(f"{what}: {error}") from None
    if isinstance(value, numbers.Rational) and not isinstance(value, numbers.Integral):
        return Fraction(int(value.numerator), int(value.denominator))
    raise InputError(f"{what} is {shown(value)}; give an int, a Fraction or a string like '3/2'")


def exact(value: object, what: str) -> Fraction:
    """``value`` as a non-negative fraction. ``what`` names it in an error."""
    number = signed(value, what)
    if number.numerator < 0:
        raise InputError(f"{what} is {shown(number)}, but it cannot be negative")
    return number


def shown(value: object, width: int = 40) -> str:
    """A user's value in a message: one short line, whatever its size."""
    if is_plain(value) or type(value) is int:
        text = to_text(Fraction(value))
    else:
        try:
            text = " ".join(repr(value)[: 4 * width].split())
        except ValueError:  # It holds an integer of over 4,300 digits.
            text = f"a {type(value).__name__}"
    return text if len(text) <= width else text[: width - 3] + "..."


def to_text(value: Fraction) -> str:
    """``p/q`` or ``p``. Unlike ``str`` it has no limit of 4,300 digits."""
    numerator = mpz(value.numerator).digits()
    return numerator if value.denominator == 1 else f"{numerator}/{mpz(value.denominator).digits()}"


def to_json(value: Fraction) -> int | str:
    """A number in an instance file: a JSON integer where every reader keeps it exact."""
    return value.numerator if value.denominator == 1 and abs(value) < 2**53 else to_text(value)


def to_decimal(value: Fraction, digits: int = 10) -> str:
    """``value`` to ``digits`` significant digits, for display only."""
    numerator, denominator = mpz(value.numerator), mpz(value.denominator)
    shift = digits + 25 - (numerator.bit_length() - denominator.bit_length()) * 30103 // 100000
    leading = numerator * mpz(10) ** max(shift, 0) // (denominator * mpz(10) ** max(-shift, 0))
    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    rounded = context.create_decimal(f"{leading}e{-shift}").normalize(context)
    return format(rounded, "f" if -7 < rounded.adjusted() < digits else "e")


def total(values: Iterable[Fraction]) -> Fraction:
    """A sum that is a ``Fraction`` even when it is empty."""
    return sum(values, ZERO)


def dot(sparse: Sparse, dense: Vector) -> Fraction:
    """The inner product of a sparse vector with a dense one."""
    return total(value * dense[i] for i, value in sparse.items())
