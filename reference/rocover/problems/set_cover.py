"""Weighted set cover (§3). With this problem Algorithm 2 is Algorithm 1."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Self

from rocover.problems.gain import CappedGain
from rocover.problems.native import Members, NativeProblem
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Constants, Holdings, Names, Purchase
from rocover.problems.schema import COSTS, Field, Matrix
from rocover.rationals import ONE, ZERO, Exact
from rocover.reals import exp
from rocover.values import Each


class SetCover(NativeProblem):
    """Set i costs ``costs[i]`` and covers each element e with i in ``elements[e]``."""

    kind = "set-cover"
    schema = (COSTS, Field("elements", "lists", whole=True))

    def __init__(
        self,
        costs: Each[Exact],
        elements: Each[Members],
        *,
        names: Names | None = None,
    ) -> None:
        rows, names = self._rows(elements, names)
        super().__init__(costs, len(rows), names)
        self.elements = self._read(rows, self._members)
        for e, sets in enumerate(self.elements):
            if not sets:
                raise self._unsatisfiable(e, "no set holds it")

    @classmethod
    def from_matrix(cls, matrix: Matrix) -> Self:
        matrix.require_demands(lambda b: b == 1, "in set cover it is 1")
        return cls(matrix.costs, matrix.supports(), names=matrix.names)

    @cached_property
    def constants(self) -> Constants:
        return Constants(
            beta=Fraction(4), gamma=1 - exp(-1), sharp_gamma=1 - exp(-1), static_share=ONE
        )

    def support(self, element: int) -> tuple[int, ...]:
        return self.elements[element]

    def augmentation_cost(self, element: int, owned: Holdings) -> Fraction:
        return ZERO if self.is_satisfied(element, owned) else self.costs[self._cheapest(element)]

    def backup(self, element: int, owned: Holdings) -> Purchase:
        return {} if self.is_satisfied(element, owned) else {self._cheapest(element): 1}

    def gain(self, element: int, owned: Holdings, est: Fraction) -> CappedGain:
        """(κ/Est)·min(1, Σ_{S∋e} p_S)."""
        kappa = self.augmentation_cost(element, owned)
        return CappedGain(kappa / est, ONE, tuple((i, ONE) for i in self.elements[element]))

    def is_satisfied(self, element: int, solution: Holdings) -> bool:
        return any(solution[i] for i in self.elements[element])

    def program(self, elements: Iterable[int]) -> Program:
        rows = [Row(dict.fromkeys(self.elements[e], ONE), ONE) for e in elements]
        return Program(self.costs, rows, upper=[1] * len(self.costs))

    def _cheapest(self, element: int) -> int:
        return min(self.elements[element], key=self.costs.__getitem__)
