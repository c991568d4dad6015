"""Defaults for the problem protocol, and the arithmetic of holdings."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import ClassVar, TypeGuard

from rocover.errors import InputError
from rocover.problems.gain import Gain
from rocover.problems.program import Program
from rocover.problems.protocol import Constants, Holdings, Names, Problem, Purchase
from rocover.rationals import ZERO, Exact, exact, total


class ProblemBase(ABC):
    """A problem whose resources are bought at most once and whose elements pay nothing more.

    A subclass writes the five abstract methods, which ``Problem`` documents.
    """

    kind: ClassVar[str] = "custom"
    repeatable: ClassVar[bool] = False
    multiplier: ClassVar[int] = 1

    def __init__(self, costs: Iterable[Exact], size: int, names: Names | None = None) -> None:
        self._costs = tuple(
            c if is_exact(c) else exact(c, f"the cost of resource {i}") for i, c in enumerate(costs)
        )
        self._size = size
        self._names = names or Names()
        for what, given, count in (
            ("elements", self._names.elements, size),
            ("resources", self._names.resources, len(self._costs)),
        ):
            if given and len(given) != count:
                raise InputError(f"there are {count} {what}, but {len(given)} names for them")

    @property
    def costs(self) -> tuple[Fraction, ...]:
        return self._costs

    @property
    def size(self) -> int:
        return self._size

    @property
    def names(self) -> Names:
        return self._names

    @property
    def constants(self) -> Constants:
        return Constants()

    def initial(self) -> Holdings:
        """Free resources are owned from the start, unless they come in copies."""
        return tuple(int(cost == 0 and not self.repeatable) for cost in self.costs)

    def support(self, element: int) -> Sequence[int]:
        return range(len(self.costs))

    def is_covered(self, element: int, owned: Holdings) -> bool:
        return self.is_satisfied(element, owned)

    def service_cost(self, element: int, owned: Holdings) -> Fraction:
        return ZERO

    @abstractmethod
    def augmentation_cost(self, element: int, owned: Holdings) -> Fraction: ...

    @abstractmethod
    def backup(self, element: int, owned: Holdings) -> Purchase: ...

    @abstractmethod
    def gain(self, element: int, owned: Holdings, est: Fraction) -> Gain: ...

    @abstractmethod
    def is_satisfied(self, element: int, solution: Holdings) -> bool: ...

    @abstractmethod
    def program(self, elements: Iterable[int]) -> Program: ...


def is_exact(value: object) -> TypeGuard[Fraction]:
    """Whether ``value`` can be kept as it is. Large instances share a few such objects."""
    return type(value) is Fraction and value.numerator >= 0


def buy(problem: Problem, owned: Holdings, purchase: Purchase) -> tuple[Holdings, Fraction]:
    """The holdings after ``purchase``, and its price. An owned 0/1 resource is not paid again."""
    after, price = list(owned), ZERO
    for i, copies in purchase.items():
        added = copies if problem.repeatable else min(copies, 1 - owned[i])
        if added:
            after[i] += added
            price += added * problem.costs[i]
    return tuple(after), price


def offline_cost(problem: Problem, solution: Holdings, elements: Iterable[int]) -> Fraction | None:
    """What ``solution`` costs on ``elements``, or ``None`` if it fails to satisfy one of them."""
    cost = total(c * copies for c, copies in zip(problem.costs, solution, strict=True) if copies)
    for element in elements:
        if not problem.is_satisfied(element, solution):
            return None
        cost += problem.service_cost(element, solution)
    return cost
