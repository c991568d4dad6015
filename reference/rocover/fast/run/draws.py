"""The reference's draws, most of them settled at once by comparing bit lengths."""

from collections.abc import Sequence

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from rocover.offline.gmp import to_fraction
from rocover.problems.protocol import Purchase
from rocover.randomness import LEADING_BYTES, comes_up, leading_bytes

_BITS = 8 * LEADING_BYTES


def magnitude(value: mpq) -> int:
    """An e with value < 2^e. If the value is positive, it exceeds 2^(e−2)."""
    return int(value.numerator.bit_length() - value.denominator.bit_length() + 1)


def draw_scaled(
    seed: int, time: int, values: Sequence[mpq], magnitudes: NDArray[np.int64], factor: mpq
) -> Purchase:
    """``draw`` for the rates ``factor·values[i]``, given that values[i] < 2^magnitudes[i]."""
    stream = leading_bytes(seed, time, len(values))
    leading = np.frombuffer(stream, f">u{LEADING_BYTES}").astype(np.int64)
    # q_i·2^32 < 2^lengths[i], so U_i > q_i if its leading word has a bit at that place or above.
    lengths = np.clip(magnitudes + (magnitude(factor) + _BITS), 0, _BITS)
    drawn, top, bottom = {}, factor.numerator, factor.denominator
    for i in np.flatnonzero(leading >> lengths == 0).tolist():
        # No gcd is taken: ⌊q·2^32⌋ holds both the certain copies and the bias's leading word.
        scaled = int((values[i].numerator * top << _BITS) // (values[i].denominator * bottom))
        (certain, bias), word = divmod(scaled, 1 << _BITS), int(leading[i])
        extra = word < bias
        if word == bias:
            rest = to_fraction(values[i] * factor - certain)
            extra = comes_up(seed, time, i, word.to_bytes(LEADING_BYTES), rest)
        if copies := certain + extra:
            drawn[i] = copies
    return drawn
