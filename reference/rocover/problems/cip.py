"""Covering integer programs (§5.2): minimise ⟨c,z⟩ subject to Az ≥ 1 over integers z ≥ 0.

The algorithm covers each row more than half way, and the solution reported is 2z.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Self

from rocover.problems.gain import CappedGain
from rocover.problems.native import NativeProblem
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Constants, Holdings, Names, Purchase
from rocover.problems.schema import COSTS, Field, Matrix
from rocover.rationals import HALF, ONE, ZERO, Exact, Sparse, exact, is_exact, to_json, total
from rocover.reals import exp
from rocover.values import Each


class CoveringProgram(NativeProblem):
    """``coverage[e]`` is row e of A, as a full list or by column. Entries are clipped to 1."""

    kind = "cip"
    repeatable = True
    multiplier = 2
    half_cover = True
    schema = (COSTS, Field("coverage", "matrix"))

    def __init__(
        self,
        costs: Each[Exact],
        coverage: Each[Each[Exact]],
        *,
        names: Names | None = None,
    ) -> None:
        rows, names = self._rows(coverage, names)
        super().__init__(costs, len(rows), names)
        self.rows = self._read(rows, self._row)

    @classmethod
    def from_matrix(cls, matrix: Matrix) -> Self:
        matrix.require_demands(lambda b: b != 0, "a CIP's rows are divided by it")
        rows = zip(matrix.rows, matrix.demands, strict=True)
        scaled = [{i: a / b for i, a in row.items()} for row, b in rows]
        return cls(matrix.costs, scaled, names=matrix.names)

    @cached_property
    def constants(self) -> Constants:
        """α = 2 where the paper prints 4, and β = 2(α + 1)."""
        return Constants(
            alpha=Fraction(2),
            beta=Fraction(6),
            gamma=Fraction(1, 168),
            sharp_gamma=1 - exp(-HALF),
            static_share=ONE,
        )

    def covered(self, element: int, owned: Holdings) -> Fraction:
        """⟨A_e, z⟩."""
        return total(a * owned[i] for i, a in self.rows[element].items() if owned[i])

    def residual(self, element: int, owned: Holdings) -> Fraction:
        """b: what is missing to a full cover, or 0 once more than half is covered."""
        covered = self.covered(element, owned)
        return 1 - covered if covered <= HALF else ZERO

    def densest(self, element: int) -> tuple[Fraction, int]:
        """ρ, the least cost of a unit of coverage, and the resource that offers it."""
        return min((self.costs[i] / a, i) for i, a in self.rows[element].items())

    def support(self, element: int) -> tuple[int, ...]:
        return tuple(self.rows[element])

    def augmentation_cost(self, element: int, owned: Holdings) -> Fraction:
        residual = self.residual(element, owned)
        return residual * self.densest(element)[0] if residual else ZERO

    def backup(self, element: int, owned: Holdings) -> Purchase:
        residual, (_, i) = self.residual(element, owned), self.densest(element)
        return {i: math.ceil(residual / self.rows[element][i])} if residual else {}

    def gain(self, element: int, owned: Holdings, est: Fraction) -> CappedGain:
        """(ρ/Est)·min(b, ⟨A_e,p⟩)."""
        density, _ = self.densest(element)
        terms = tuple(self.rows[element].items())
        return CappedGain(density / est, self.residual(element, owned), terms)

    def is_satisfied(self, element: int, solution: Holdings) -> bool:
        return self.covered(element, solution) >= 1

    def is_covered(self, element: int, owned: Holdings) -> bool:
        return self.residual(element, owned) == 0

    def program(self, elements: Iterable[int]) -> Program:
        rows = [Row(self.rows[e], ONE) for e in elements]
        return Program(self.costs, rows, upper=[None] * len(self.costs))

    def fields(self) -> dict[str, object]:
        columns = range(len(self.costs))
        return {
            "costs": [to_json(cost) for cost in self.costs],
            "coverage": [
                [to_json(row[i]) if i in row else 0 for i in columns] for row in self.rows
            ],
        }

    def _row(self, e: int, row: object) -> Sparse:
        what = f"the coverage of {self.names.element(e)}"
        entries = (
            (i, a if is_exact(a) else exact(a, f"{what} by {self.names.resource(i)}"))
            for i, a in self._entries(e, row)
        )
        positive = {i: min(a, ONE) for i, a in entries if a}
        if not positive:
            raise self._unsatisfiable(e, "its row is all zeros")
        return positive
