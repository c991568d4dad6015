"""The distribution of one Sampling step."""

import itertools
import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from rocover.problems.protocol import Purchase
from rocover.rationals import ONE, Vector


def coin(rate: Fraction) -> list[tuple[int, Fraction]]:
    """⌊q⌋ + Bernoulli(q − ⌊q⌋), as pairs of copies and their positive probability."""
    certain, bias = divmod(rate, 1)
    return [(certain, 1 - bias), (certain + 1, bias)] if bias else [(certain, ONE)]


def outcomes(rates: Vector, resources: Iterable[int]) -> Iterator[tuple[Purchase, Fraction]]:
    """Every joint outcome of the coins of ``resources``, with its probability."""
    resources = list(resources)
    for vector in itertools.product(*(coin(rates[i]) for i in resources)):
        drawn = {i: copies for i, (copies, _) in zip(resources, vector, strict=True) if copies}
        yield drawn, math.prod((chance for _, chance in vector), start=ONE)
