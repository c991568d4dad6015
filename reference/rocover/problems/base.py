"""Defaults for the problem protocol, and the arithmetic of holdings."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import ClassVar, SupportsIndex

from rocover.errors import InputError
from rocover.problems.gain import Gain
from rocover.problems.plain import Costs, exact_costs
from rocover.problems.program import Program
from rocover.problems.protocol import Constants, Holdings, Names, Problem, Purchase
from rocover.rationals import ZERO, Exact, shown, total
from rocover.values import Each, along, whole


class ProblemBase(ABC):
    """A problem whose resources are bought at most once and whose elements pay nothing more.

    A subclass writes the five abstract methods, which ``Problem`` documents.
    """

    kind: ClassVar[str] = "custom"
    repeatable: ClassVar[bool] = False
    multiplier: ClassVar[int] = 1

    def __init__(self, costs: Each[Exact], size: SupportsIndex, names: Names | None = None) -> None:
        names = checked_names(names)
        resources = names.resources
        if not isinstance(costs, Costs):
            given, resources = along(costs, "costs", "resource", resources)
            costs = exact_costs(given, "resource")
        self._costs = costs
        self._size = whole(size, "the number of elements")
        self._names = (
            names if names.resources or not resources else Names(names.elements, resources)
        )
        for what, named, count in (
            ("elements", self._names.elements, self._size),
            ("resources", self._names.resources, len(self._costs)),
        ):
            if named and len(named) != count:
                raise InputError(f"there are {count} {what}, but {len(named)} names for them")

    def __getstate__(self) -> object:
        """What is pickled. Irrational ``constants`` hold functions, and are computed again."""
        state = super().__getstate__()
        if isinstance(state, dict) and not getattr(state.get("constants"), "are_rational", True):
            return {key: value for key, value in state.items() if key != "constants"}
        return state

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


def checked_names(names: object) -> Names:
    """The argument ``names`` of a constructor."""
    if names is not None and not isinstance(names, Names):
        raise InputError(f"names is {shown(names)}; give rocover.Names(elements=…, resources=…)")
    return names or Names()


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
