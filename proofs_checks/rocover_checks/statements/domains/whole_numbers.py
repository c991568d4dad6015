"""A single size n: the input of a statement about a family."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from rocover import InputError
from rocover_checks.statements.domains.domain import Domain

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True)
class Size:
    """A whole number n ≥ 2."""

    n: int

    def __post_init__(self) -> None:
        if self.n < 2:
            raise InputError("n must be 2 or more")


def _some_sizes() -> SearchStrategy[Size]:
    from hypothesis import strategies as st

    return st.integers(2, 99).map(Size)


SIZES = Domain(
    "sizes",
    Size,
    lambda depth: f"n from 2 to {16 * depth}",
    lambda depth: map(Size, range(2, 16 * depth + 1)),
    _some_sizes,
)
