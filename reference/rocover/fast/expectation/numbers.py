"""GMP numbers: the way in, the way out, and long sums."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce
from operator import add
from typing import Any, TypeAlias

from gmpy2 import lcm, mpq, mpz

from rocover.fast.expectation.limits import Meter, linear

Integer: TypeAlias = Any
"""``gmpy2.mpz``, which is untyped."""

Ratio: TypeAlias = Any
"""``gmpy2.mpq``, which is untyped."""


def ratio(value: Fraction) -> Ratio:
    """``value`` in GMP."""
    return mpq(value.numerator, value.denominator)


def over_one_denominator(
    values: Sequence[Ratio], meter: Meter | None = None
) -> tuple[list[Integer], Integer]:
    """The numerators of ``values`` over their least common denominator, and that denominator."""
    common = mpz(1)
    for denominator in {value.denominator for value in values}:
        common = lcm(common, denominator)
        if meter:
            meter.foresee(0, len(values) * common.bit_length())
    if meter:
        meter.spend(len(values) * linear(common.bit_length()), len(values) * common.bit_length())
    return [value.numerator * (common // value.denominator) for value in values], common


def balanced_sum(terms: Iterable[Any]) -> Any:
    """The sum, taken in a balanced tree so that few additions meet the longest denominators."""
    stack: list[Any] = []
    for count, term in enumerate(terms, 1):
        stack.append(term)
        for _ in range((count & -count).bit_length() - 1):
            stack.append(stack.pop() + stack.pop())
    return reduce(add, reversed(stack)) if stack else mpq(0)
