"""What is too large for Coq, whose integers are lists of bits and whose counts are unary."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import count

from rocover.algorithm import Algorithm, State
from rocover.errors import LimitError
from rocover.expectation.coins import outcomes
from rocover.problems import Instance

MAX_ELEMENTS = 6
MAX_RESOURCES = 10
MAX_DIGITS = 40
MAX_COPIES = 1_000
MAX_OUTCOMES = 20_000
MAX_WORK = 2_000_000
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
    """Measure the tree that Coq would walk. Equal states count again, but are visited once."""
    visits = count()

    @cache
    def work(state: State) -> int:
        amount = 0
        for element in state.waiting:
            arrival, later = algorithm.arrive(state, element), set()
            for sampled, chance in outcomes(arrival.rates, range(len(arrival.rates))):
                amount += (1 + chance.denominator.bit_length() // 32) ** 2
                after = algorithm.settle(arrival, sampled).after
                if max(after.owned, default=0) > MAX_COPIES:
                    raise too_large(f"a run buys more than {MAX_COPIES:,} copies of one resource")
                amount += 0 if after.owned in later else work(after)
                later.add(after.owned)
                if amount > MAX_WORK or next(visits) > MAX_OUTCOMES:
                    raise too_large("its coins have too many outcomes, or too long fractions")
        return amount

    work(algorithm.start())
