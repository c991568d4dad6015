"""What a correct float program may do differently. Every comparison here is exact."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from numbers import Rational, Real
from typing import Literal, TypeAlias, get_args

from gmpy2 import mpq

from rocover import InputError
from rocover.rationals import Exact, exact, shown, to_decimal, total

Mode: TypeAlias = Literal["strict", "paper", "guarantees"]
Written: TypeAlias = int | float | Fraction
"""A number as another program wrote it."""

TOLERANCE = "1e-9"
MAX_TOLERANCE = Fraction(1, 100)
SINGLE_PRECISION = Fraction(1, 10**7)
"""From this tolerance on, the program may be computing in 32-bit floats."""

DOUBLE_ROUNDING = Fraction(1, 2**52)
SMALL_WEIGHT = Fraction(1, 1000)
"""A weight below this may be as far off as a weight of this size."""

EST_FACTOR = 16
"""In guarantees mode, Est may be this many times the optimum."""

REGRET_FACTOR, REGRET_TERM = 4, 32
"""There, no single resource may gain more than 4·(the learner's gain) + 32·max(1, ln d) in a phase.

The sharp regret bound gives (e^η − 1)/ln(1 + η) ≤ 2.5 and 1/ln(1 + η), so every η ≥ 1/31 passes.
"""

_FEW_DIGITS = Fraction(1, 10**5)


@dataclass(frozen=True)
class Margin:
    """``driven`` says that rocover, not a float solver, supplied Est or the prefixes' optima."""

    tolerance: Fraction
    mode: Mode = "strict"
    driven: bool = False

    @property
    def paper(self) -> bool:
        """Whether every tie may go either way."""
        return self.mode != "strict"

    @property
    def guarantees(self) -> bool:
        """Whether the program's own weights and Est are taken as given."""
        return self.mode == "guarantees"

    @cached_property
    def single(self) -> bool:
        """Whether the program may be computing in 32-bit floats."""
        return self.tolerance >= SINGLE_PRECISION

    @cached_property
    def gmp_slack(self) -> mpq:
        """``slack``."""
        return mpq(self.slack)

    @cached_property
    def clearly_less(self) -> Fraction:
        """No rounding confuses a value with this multiple of it."""
        return 1 - 2 * self.slack

    @property
    def large_rate(self) -> int:
        """From this q on, one product's rounding moves a draw too often to be blamed."""
        return 2**8 if self.single else 2**21

    def rate_error(self, rate: Fraction) -> Fraction:
        """How far the program's q may be off. A tiny q must still have its leading bits."""
        return min(2 * self.tolerance * max(rate, SMALL_WEIGHT), self.tiny_rate_share * rate)

    @property
    def tiny_rate_share(self) -> Fraction:
        """The relative error allowed in a q, however small."""
        return min(1000 * self.tolerance, Fraction(1, 4))

    @cached_property
    def slack(self) -> Fraction:
        """The relative error allowed in a value. Even an exact program may print doubles."""
        return max(self.tolerance, DOUBLE_ROUNDING)

    @property
    def underflow_bits(self) -> int:
        """A weight below 2 to the minus this may have lost its digits."""
        return 110 if self.single else 1000

    def agrees(self, actual: Written, expected: Fraction, floor: Fraction | int = 0) -> bool:
        """Whether |actual − expected| ≤ slack·max(expected, floor), without reducing a fraction."""
        (a, b), (c, d) = actual.as_integer_ratio(), expected.as_integer_ratio()
        if a * d == c * b:
            return True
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
        return total(terms) * unit < 1 << (24 if self.single else 53)


def hint(actual: Written, expected: Fraction) -> str:
    """What to add to a rule when a mismatch is no larger than six printed digits cause."""
    if Margin(_FEW_DIGITS).agrees(actual, expected):
        return ". The gap is small: with 32-bit floats or few digits, raise the tolerance"
    return ""


def margin_for(mode: str, tolerance: Exact | float, *, driven: bool = False) -> Margin:
    """The margin that a user's options name."""
    named = [known for known in get_args(Mode) if isinstance(mode, str) and mode == known]
    if not named:
        raise InputError(f"unknown mode {shown(mode)}; choose strict, paper or guarantees")
    value = approximate(tolerance, "the tolerance")
    if value > MAX_TOLERANCE:
        raise InputError(
            f"the tolerance is {to_decimal(value)}; give at most 0.01, or wrong programs pass"
        )
    return Margin(value, named[0], driven)


def approximate(value: object, what: str) -> Fraction:
    """A bound. Given as a float of any width, it means the digits that it prints."""
    is_float = isinstance(value, Real) and not isinstance(value, Rational)
    return exact(str(value) if is_float else value, what)
