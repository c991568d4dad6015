"""What is too large for Coq, whose integers are lists of bits and whose counts are unary."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from rocover.algorithm import Algorithm, State
from rocover.errors import LimitError
from rocover.expectation.coins import outcomes
from rocover.problems import Instance

MAX_ELEMENTS = 6
MAX_RESOURCES = 10
MAX_DIGITS = 40
MAX_COPIES = 1_000
MAX_WORK = 200_000
"""Outcomes of the coins, over all orders, each weighted by the length of its probability."""
MAX_SECONDS = 600


def too_large(reason: str) -> LimitError:
    """The refusal."""
    return LimitError(f"too large for Coq to evaluate: {reason}. `rocover expect` reaches further")


def refuse_large_instance(instance: Instance) -> None:
    """The limits that need no optimum."""
    if instance.size > MAX_ELEMENTS or len(instance.costs) > MAX_RESOURCES:
        raise too_large(
            f"{instance.size:,} elements × {len(instance.costs):,} resources, "
            f"and the limit is {MAX_ELEMENTS} × {MAX_RESOURCES}"
        )
    program = instance.program(range(instance.size))
    entries = (a for row in program.rows for a in row.coefficients.values())
    refuse_long_numbers([*program.costs, *entries])


def refuse_long_numbers(numbers: Iterable[Fraction]) -> None:
    """The limit on a numerator or a denominator."""
    if any(max(map(abs, number.as_integer_ratio())) >= 10**MAX_DIGITS for number in numbers):
        raise too_large(f"a number has more than {MAX_DIGITS} digits")


def refuse_long_work(algorithm: Algorithm) -> None:
    """Walk the tree that Coq would walk, which is far quicker here, until it proves too large."""
    work = 0
    for amount in _work(algorithm, algorithm.start()):
        if (work := work + amount) > MAX_WORK:
            raise too_large("its orders and coins have too many outcomes, or too long fractions")


def _work(algorithm: Algorithm, state: State) -> Iterator[int]:
    for element in sorted(state.waiting):
        arrival, later = algorithm.arrive(state, element), {}
        for sampled, chance in outcomes(arrival.rates, range(len(arrival.rates))):
            yield (1 + chance.denominator.bit_length() // 32) ** 2
            after = algorithm.settle(arrival, sampled).after
            if max(after.owned, default=0) > MAX_COPIES:
                raise too_large(f"a run buys more than {MAX_COPIES:,} copies of one resource")
            later[after.owned] = after
        for after in later.values():
            yield from _work(algorithm, after)
