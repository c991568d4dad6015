"""Lists of probabilities and weighted Bernoulli sums: the inputs of Appendix B."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement, product
from typing import TYPE_CHECKING

from rocover import InputError
from rocover_checks.statements.domains.domain import Domain, fractions

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_TERMS = fractions(0, "1/8", "1/4", "1/3", "1/2", "3/4", 1, 2)
_WEIGHTS = fractions("1/4", "1/2", 1)
_CHANCES = fractions("1/8", "1/3", "1/2", 1)
_CAPS = fractions("1/2", "7/12", 1, "3/2", 2)


@dataclass(frozen=True)
class Terms:
    """Non-negative numbers a_k."""

    a: tuple[Fraction, ...]

    def __post_init__(self) -> None:
        if any(a < 0 for a in self.a):
            raise InputError("every a must be 0 or more")


@dataclass(frozen=True)
class BernoulliSum:
    """Λ = Σ weights_j·Bernoulli(chances_j), each term taken ``copies`` times, and the cap C."""

    weights: tuple[Fraction, ...]
    chances: tuple[Fraction, ...]
    cap: Fraction
    copies: int = 1

    def __post_init__(self) -> None:
        in_range = all(0 <= value <= 1 for value in (*self.weights, *self.chances))
        if len(self.weights) != len(self.chances) or not in_range or not 0 < self.cap <= 1000:
            raise InputError("give equally many weights and chances in [0,1], and 0 < cap ≤ 1000")
        if not 0 <= self.copies * len(self.weights) <= 5000:
            raise InputError("give at most 5,000 coins")


def _some_chance() -> SearchStrategy[Fraction]:
    from hypothesis import strategies as st

    small = st.integers(1, 64).map(lambda k: Fraction(1, k))
    return small | st.integers(0, 60).map(lambda k: Fraction(k, 60))


def _all_terms(depth: int) -> Iterator[Terms]:
    for count in range(depth + 4):
        yield from map(Terms, combinations_with_replacement(_TERMS, count))


def _some_terms() -> SearchStrategy[Terms]:
    from hypothesis import strategies as st

    return st.lists(_some_chance(), max_size=24).map(lambda a: Terms(tuple(a)))


def _all_sums(depth: int) -> Iterator[BernoulliSum]:
    for count in range(1, depth + 3):
        for coins in combinations_with_replacement(product(_WEIGHTS, _CHANCES), count):
            weights, chances = zip(*coins, strict=True)
            yield from (BernoulliSum(weights, chances, cap) for cap in _CAPS)


def _some_sums() -> SearchStrategy[BernoulliSum]:
    from hypothesis import strategies as st

    weight = st.integers(0, 12).map(lambda k: Fraction(12 - k, 12))
    return st.builds(
        lambda coins, cap, copies: BernoulliSum(
            tuple(w for w, _ in coins), tuple(p for _, p in coins), cap, copies
        ),
        st.lists(st.tuples(weight, _some_chance()), max_size=4),
        st.integers(6, 48).map(lambda k: Fraction(k, 12)),
        st.integers(1, 8),
    )


def _grid(values: tuple[Fraction, ...]) -> str:
    return "{" + ", ".join(map(str, values)) + "}"


TERMS = Domain(
    "terms",
    Terms,
    lambda depth: f"up to {depth + 3} terms from {_grid(_TERMS)}",
    _all_terms,
    _some_terms,
)
BERNOULLI_SUMS = Domain(
    "bernoulli-sums",
    BernoulliSum,
    lambda depth: (
        f"up to {depth + 2} coins with weights in {_grid(_WEIGHTS)}, "
        f"chances in {_grid(_CHANCES)}, and C in {_grid(_CAPS)}"
    ),
    _all_sums,
    _some_sums,
)
