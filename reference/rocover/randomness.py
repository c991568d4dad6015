"""Seeded orders and exact draws, the same on every platform and in every release.

Every random bit is SHAKE-128 output for an ASCII label, read big-endian:

- ``rocover/SEED/order/K/TRY`` picks position K of a Fisher–Yates shuffle, by rejection;
- ``rocover/SEED/draw/T`` holds the leading 32 bits of step T's uniform U_i, for i = 0, 1, …;
- ``rocover/SEED/draw/T/I`` holds the later bits of U_I, read only if the first do not decide.

A coin of bias q comes up when U < q.
"""

import hashlib
import itertools
from fractions import Fraction

from rocover.errors import InputLimitError
from rocover.problems.protocol import Purchase
from rocover.rationals import Vector
from rocover.values import whole

LEADING_BYTES = 4
_SEEDS = 10**4300


def seed_of(given: object) -> int:
    """``given`` as a seed: any integer that Python can print."""
    seed = whole(given, "the seed", least=None)
    if abs(seed) >= _SEEDS:
        raise InputLimitError("the seed is longer than the limit of 4,300 digits")
    return seed


def random_bytes(seed: int, label: str, count: int) -> bytes:
    """The first ``count`` bytes of the stream for ``label``."""
    return hashlib.shake_128(f"rocover/{seed}/{label}".encode()).digest(count)


def random_order(seed: int, size: int) -> tuple[int, ...]:
    """A uniform permutation of 0, …, size − 1."""
    order = list(range(size))
    for k in range(size - 1, 0, -1):
        words = (random_bytes(seed, f"order/{k}/{attempt}", 8) for attempt in itertools.count())
        picks = (int.from_bytes(word) >> (64 - k.bit_length()) for word in words)
        j = next(pick for pick in picks if pick <= k)
        order[k], order[j] = order[j], order[k]
    return tuple(order)


def leading_bytes(seed: int, time: int, resources: int) -> bytes:
    """The leading bits of every resource's uniform in step ``time``, counted from 0."""
    return random_bytes(seed, f"draw/{time}", LEADING_BYTES * resources)


def comes_up(seed: int, time: int, resource: int, leading: bytes, bias: Fraction) -> bool:
    """Whether U < ``bias``, reading bits of U until the interval that they leave decides it."""
    known = leading
    while True:
        low, scaled = int.from_bytes(known), bias.numerator << (8 * len(known))
        if (low + 1) * bias.denominator <= scaled:
            return True
        if low * bias.denominator >= scaled:
            return False
        known = leading + random_bytes(seed, f"draw/{time}/{resource}", 2 * len(known))


def draw(seed: int, time: int, rates: Vector) -> Purchase:
    """⌊q_i⌋ + Bernoulli(q_i − ⌊q_i⌋) copies of each resource, independently."""
    stream, drawn = leading_bytes(seed, time, len(rates)), {}
    for i, rate in enumerate(rates):
        if rate:
            certain = rate.numerator // rate.denominator
            leading = stream[LEADING_BYTES * i : LEADING_BYTES * (i + 1)]
            if copies := certain + comes_up(seed, time, i, leading, rate - certain):
                drawn[i] = copies
    return drawn
