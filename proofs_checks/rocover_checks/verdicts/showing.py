"""Exact numbers in few digits, for display only."""

from fractions import Fraction
from typing import TypeAlias

from rocover.rationals import to_decimal, to_text

Value: TypeAlias = Fraction | tuple[Fraction, Fraction]
"""A rational, or the two ends of an enclosure of an irrational."""

_DIGITS, _MOST_DIGITS = 5, 12


def middle(value: Value) -> Fraction:
    """One rational that stands for ``value`` in a display."""
    return value if isinstance(value, Fraction) else (value[0] + value[1]) / 2


def brief(value: Value | None, longest: int = 11, digits: int = _DIGITS) -> str:
    """A fraction of at most ``longest`` characters with its decimal, or the decimal alone."""
    if value is None:
        return ""
    decimal = to_decimal(middle(value), digits)
    if isinstance(value, tuple):
        return f"≈{decimal}"
    if len(text := to_text(value)) > longest:
        return decimal if Fraction(decimal) == value else f"≈{decimal}"
    return text if value.denominator == 1 else f"{text} ≈{decimal}"


def digits_apart(lhs: Value, rhs: Value, least: int = _DIGITS) -> int | None:
    """The fewest digits, from ``least`` to a dozen, at which the two round differently."""
    for digits in range(least, max(least, _MOST_DIGITS) + 1):
        if to_decimal(middle(lhs), digits) != to_decimal(middle(rhs), digits):
            return digits
    return None


def gap(slack: Value) -> str:
    """What to add to lhs to get rhs, as ``+ 2e-20``. Empty unless they are known to differ."""
    low, high = slack if isinstance(slack, tuple) else (slack, slack)
    if low <= 0 <= high:
        return ""
    return f"{'+' if low > 0 else '−'} {to_decimal(abs(middle(slack)), 3)}"


def sides(
    lhs: Value | None, rhs: Value | None, slack: Value | None, longest: int = 11
) -> tuple[str, str]:
    """Both sides in brief. Two that differ never print alike.

    They get more digits. Where a dozen are too few, the right one reads ``lhs + 2e-20``.
    """
    if lhs is None or rhs is None or slack is None or not gap(slack):
        return brief(lhs, longest), brief(rhs, longest)
    if digits := digits_apart(lhs, rhs):
        return brief(lhs, longest, digits), brief(rhs, longest, digits)
    return brief(lhs, longest), f"lhs {gap(slack)}"
