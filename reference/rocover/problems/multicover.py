"""Unweighted set multicover (§5.1)."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property

from rocover.errors import InputError
from rocover.problems.gain import CappedGain
from rocover.problems.native import NativeProblem
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Constants, Holdings, Names, Purchase
from rocover.rationals import ONE
from rocover.reals import exp


class Multicover(NativeProblem):
    """Element e needs ``demands[e]`` different sets among ``elements[e]``. Each set costs 1."""

    kind = "multicover"

    def __init__(
        self,
        resources: int,
        elements: Sequence[Iterable[int]],
        demands: Sequence[int],
        *,
        names: Names | None = None,
    ) -> None:
        if type(resources) is not int or resources < 0:
            raise InputError(f"resources is {resources!r:.40}; give the number of sets")
        if len(demands) != len(elements):
            raise InputError(f"there are {len(elements)} elements, but {len(demands)} demands")
        super().__init__([ONE] * resources, len(elements), names)
        self.elements = tuple(self._indices(e, sets) for e, sets in enumerate(elements))
        self.demands = tuple(demands)
        for e, (sets, demand) in enumerate(zip(self.elements, self.demands, strict=True)):
            if type(demand) is not int or demand < 0:
                raise InputError(
                    f"the demand of {self.names.element(e)} is {demand!r:.40}; "
                    "give a whole number, 0 or more"
                )
            if demand > len(sets):
                raise self._unsatisfiable(e, f"it demands {demand} sets and lies in {len(sets)}")

    @cached_property
    def constants(self) -> Constants:
        return Constants(
            beta=Fraction(4), gamma=Fraction(1, 168), sharp_gamma=1 - exp(-1), static_share=ONE
        )

    def residual(self, element: int, owned: Holdings) -> int:
        """b, the demand that is still open."""
        return max(0, self.demands[element] - sum(owned[i] for i in self.elements[element]))

    def support(self, element: int) -> tuple[int, ...]:
        return self.elements[element]

    def augmentation_cost(self, element: int, owned: Holdings) -> Fraction:
        return Fraction(self.residual(element, owned))

    def backup(self, element: int, owned: Holdings) -> Purchase:
        return dict.fromkeys(self._unowned(element, owned)[: self.residual(element, owned)], 1)

    def gain(self, element: int, owned: Holdings, est: Fraction) -> CappedGain:
        """(1/Est)·min(b, Σ p_S over the unowned S ∋ e)."""
        terms = tuple((i, ONE) for i in self._unowned(element, owned))
        return CappedGain(1 / est, Fraction(self.residual(element, owned)), terms)

    def is_satisfied(self, element: int, solution: Holdings) -> bool:
        return self.residual(element, solution) == 0

    def program(self, elements: Iterable[int]) -> Program:
        rows = [
            Row(dict.fromkeys(self.elements[e], ONE), Fraction(self.demands[e])) for e in elements
        ]
        return Program(self.costs, rows, upper=[1] * len(self.costs))

    def fields(self) -> dict[str, object]:
        return {
            "resources": len(self.costs),
            "elements": [list(sets) for sets in self.elements],
            "demands": list(self.demands),
        }

    def _unowned(self, element: int, owned: Holdings) -> list[int]:
        return [i for i in self.elements[element] if not owned[i]]
