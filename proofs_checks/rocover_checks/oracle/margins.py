"""What a correct float program may do differently. Every comparison here is exact."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, TypeAlias

from rocover import InputError
from rocover.rationals import Exact, exact, to_decimal, total

Mode: TypeAlias = Literal["strict", "paper"]
Written: TypeAlias = int | float | Fraction
"""A number as another program wrote it."""

TOLERANCE = "1e-9"
MAX_TOLERANCE = Fraction(1, 100)
SINGLE_PRECISION = Fraction(1, 10**7)
"""From this tolerance on, the program may be computing in 32-bit floats."""

DOUBLE_ROUNDING = Fraction(1, 2**52)
SMALL_WEIGHT = Fraction(1, 1000)
"""A weight below this may be as far off as a weight of this size."""

_FEW_DIGITS = Fraction(1, 10**5)


@dataclass(frozen=True)
class Margin:
    """``shared_optima`` says that rocover, not a float solver, supplied the prefixes' optima."""

    tolerance: Fraction
    paper: bool = False
    shared_optima: bool = False

    @cached_property
    def slack(self) -> Fraction:
        """The relative error allowed in a value. Even an exact program may print doubles."""
        return max(self.tolerance, DOUBLE_ROUNDING)

    @property
    def underflow_bits(self) -> int:
        """A weight below 2 to the minus this may have lost its digits."""
        return 110 if self.tolerance >= SINGLE_PRECISION else 1000

    def agrees(self, actual: Written, expected: Fraction, floor: Fraction | int = 0) -> bool:
        """Whether |actual − expected| ≤ slack·max(expected, floor), without reducing a fraction."""
        (a, b), (c, d) = actual.as_integer_ratio(), expected.as_integer_ratio()
        error = abs(a * d - c * b) * self.slack.denominator * floor.denominator
        return error <= self.slack.numerator * b * max(c * floor.denominator, d * floor.numerator)

    def near(self, left: Fraction, right: Fraction) -> bool:
        """Whether rounding could turn a comparison of the two either way."""
        return abs(left - right) <= self.tolerance * max(left, right)

    def adds_exactly(self, *terms: Fraction) -> bool:
        """Whether the program holds ``terms`` and every sum of them without rounding."""
        if not self.tolerance:
            return True
        if any(term.denominator.bit_count() != 1 for term in terms):
            return False
        unit = max((term.denominator for term in terms), default=1)
        return total(terms) * unit < 1 << (24 if self.tolerance >= SINGLE_PRECISION else 53)


def hint(actual: Written, expected: Fraction, floor: Fraction | int = 0) -> str:
    """What to add to a rule when a mismatch is no larger than six printed digits cause."""
    if Margin(_FEW_DIGITS).agrees(actual, expected, floor):
        return ". The gap is small: with 32-bit floats or few digits, raise the tolerance"
    return ""


def margin_for(mode: str, tolerance: Exact | float, *, shared_optima: bool = False) -> Margin:
    """The margin that a user's options name."""
    if mode not in ("strict", "paper"):
        raise InputError(f"unknown mode {mode!r}; choose strict or paper")
    value = exact(str(tolerance) if isinstance(tolerance, float) else tolerance, "the tolerance")
    if value > MAX_TOLERANCE:
        raise InputError(
            f"the tolerance is {to_decimal(value)}; give at most 0.01, or wrong programs pass"
        )
    return Margin(value, mode == "paper", shared_optima)
