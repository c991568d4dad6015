"""The exact KL projection onto a capped simplex."""

from fractions import Fraction

from rocover.rationals import Vector, total


def project(x: Vector, caps: Vector) -> tuple[Fraction, ...]:
    """The point of {y : Σy ≤ 1, 0 ≤ y ≤ caps} nearest to ``x`` ≥ 0 in unnormalised KL.

    It is y_i = min(cap_i, θ·x_i) for the largest θ ≤ 1 that keeps Σy ≤ 1.
    """
    clipped = tuple(map(min, caps, x))
    if total(clipped) <= 1:
        return clipped
    # Share out what the capped coordinates leave. That raises θ, which may cap more of them.
    capped: set[int] = set()
    while True:
        free = total(value for i, value in enumerate(x) if i not in capped)
        theta = (1 - total(caps[i] for i in capped)) / free
        y = tuple(caps[i] if i in capped else theta * value for i, value in enumerate(x))
        over = {i for i, value in enumerate(y) if value > caps[i]}
        if not over:
            return y
        capped |= over
