"""The baseline that uses Backup alone."""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction

from rocover.expectation.limits import Budget
from rocover.problems.base import buy
from rocover.problems.protocol import Holdings, Problem
from rocover.rationals import ONE, ZERO


def backup_cost(problem: Problem, order: Iterable[int]) -> Fraction:
    """What Backup alone pays when the elements arrive in ``order``."""
    owned, cost = problem.initial(), ZERO
    for element in order:
        owned, paid = _served(problem, element, owned)
        cost += paid
    return cost


def expected_backup_cost(problem: Problem, budget: Budget) -> Fraction:
    """The mean of ``backup_cost`` over all orders.

    An element with nothing left to pay is dropped, as in the memoised walk. The budget counts the
    entries of the rows and holdings that are read.
    """
    layers: dict[int, dict[tuple[tuple[int, ...], Holdings], Fraction]] = defaultdict(dict)
    lengths = [1 + len(problem.support(e)) for e in range(problem.size)]

    def reach(elements: Iterable[int], owned: Holdings, chance: Fraction) -> None:
        active = tuple(
            e for e in elements if problem.augmentation_cost(e, owned) or problem.backup(e, owned)
        )
        layer = layers[len(active)]
        if (active, owned) not in layer:
            budget.commit(len(active) * (len(owned) + sum(lengths[e] for e in active)))
        layer[active, owned] = layer.get((active, owned), ZERO) + chance

    cost = ZERO
    reach(range(problem.size), problem.initial(), ONE)
    for count in range(problem.size, 0, -1):
        for (active, owned), chance in layers.pop(count, {}).items():
            for element in active:
                after, paid = _served(problem, element, owned)
                cost += chance / count * paid
                reach((e for e in active if e != element), after, chance / count)
    return cost


def _served(problem: Problem, element: int, owned: Holdings) -> tuple[Holdings, Fraction]:
    purchase = problem.backup(element, owned)
    after, price = buy(problem, owned, purchase) if purchase else (owned, ZERO)
    return after, problem.multiplier * (price + problem.service_cost(element, after))
