"""Unweighted set multicover (§5.1)."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Self, SupportsIndex

from rocover.errors import InputError, InputLimitError
from rocover.problems.gain import CappedGain
from rocover.problems.native import Members, NativeProblem
from rocover.problems.plain import Costs
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Constants, Holdings, Names, Purchase
from rocover.problems.schema import DEMANDS, RESOURCES, Field, Matrix
from rocover.rationals import ONE, shown, to_text
from rocover.reals import exp
from rocover.values import Axis, Each, whole

MAX_SETS = 10**8
"""Each set takes memory, so a mistaken count must not fill it."""


class Multicover(NativeProblem):
    """Element e needs ``demands[e]`` different sets among ``elements[e]``. Each set costs 1."""

    kind = "multicover"
    schema = (RESOURCES, Field("elements", "lists", whole=True), DEMANDS)

    def __init__(
        self,
        resources: SupportsIndex,
        elements: Each[Members],
        demands: Each[SupportsIndex],
        *,
        names: Names | None = None,
    ) -> None:
        count = whole(resources, "resources, the number of sets,")
        if count > MAX_SETS:
            raise InputLimitError(
                f"resources is {shown(count)}, beyond the limit of {MAX_SETS:,} sets"
            )
        rows, names = self._rows(elements, names)
        super().__init__(Costs([ONE] * count), len(rows), names)
        self.elements = self._read(rows, self._members)
        self.demands = tuple(
            b if type(b) is int and b >= 0 else whole(b, f"the demand of {names.element(e)}")
            for e, b in enumerate(
                Axis("element", self.size, names.elements).each(demands, "demands")
            )
        )
        for e, (sets, demand) in enumerate(zip(self.elements, self.demands, strict=True)):
            if demand > len(sets):
                raise self._unsatisfiable(
                    e, f"it demands {shown(demand)} sets and lies in {len(sets)}"
                )

    @classmethod
    def from_matrix(cls, matrix: Matrix) -> Self:
        matrix.require_demands(
            lambda b: b.denominator == 1 and b < 2**63, "it must be a count of sets"
        )
        for i, cost in enumerate(matrix.costs):
            if cost != 1:
                raise InputError(
                    f"{matrix.names.resource(i)} costs {to_text(cost)}, but multicover has unit "
                    "costs; choose the problem set-cover if all demands are 1, or cip if sets come "
                    "in copies"
                )
        demands = [b.numerator for b in matrix.demands]
        return cls(len(matrix.costs), matrix.supports(), demands, names=matrix.names)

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

    def _unowned(self, element: int, owned: Holdings) -> list[int]:
        return [i for i in self.elements[element] if not owned[i]]
