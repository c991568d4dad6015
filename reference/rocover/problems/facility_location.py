"""Non-metric facility location (§5.3)."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Self

from rocover.problems.gain import CappedGain
from rocover.problems.native import NativeProblem
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Constants, Holdings, Names, Purchase
from rocover.problems.schema import COSTS, Field, Matrix
from rocover.rationals import ONE, ZERO, Exact, Sparse, exact, is_exact, to_json, total
from rocover.reals import exp
from rocover.values import Each


class FacilityLocation(NativeProblem):
    """Facility i opens for ``costs[i]`` and serves client e for ``distances[e][i]``.

    A distance of ``None`` forbids the connection, and so does leaving it out of a dict.
    """

    kind = "facility-location"
    schema = (COSTS, Field("distances", "matrix", optional=True))

    def __init__(
        self,
        costs: Each[Exact],
        distances: Each[Each[Exact | None]],
        *,
        names: Names | None = None,
    ) -> None:
        rows, names = self._rows(distances, names)
        super().__init__(costs, len(rows), names)
        self.rows = self._read(rows, self._row)

    @classmethod
    def from_matrix(cls, matrix: Matrix) -> Self:
        matrix.require_demands(lambda b: b == 1, "facility location takes no demands")
        return cls(matrix.costs, matrix.rows, names=matrix.names)

    @cached_property
    def constants(self) -> Constants:
        """δ = 8(H_n − 1) where the paper prints 16 ln n."""
        return Constants(
            beta=Fraction(16),
            gamma=1 - exp(-1),
            sharp_gamma=1 - exp(-1),
            delta=8 * total(Fraction(1, k) for k in range(2, self.size + 1)),
            static_share=Fraction(1, 2),
            static_overhead=Fraction(2),
        )

    def support(self, element: int) -> tuple[int, ...]:
        return tuple(self.rows[element])

    def augmentation_cost(self, element: int, owned: Holdings) -> Fraction:
        return self._best_offer(element, owned)[0]

    def backup(self, element: int, owned: Holdings) -> Purchase:
        _, closed, facility = self._best_offer(element, owned)
        return {facility: 1} if closed else {}

    def gain(self, element: int, owned: Holdings, est: Fraction) -> CappedGain:
        """(κ/2Est)·min(1, Σ p_i over the facilities within κ/2)."""
        radius = self.augmentation_cost(element, owned) / 2
        near = tuple((i, ONE) for i, d in self.rows[element].items() if d <= radius)
        return CappedGain(radius / est, ONE, near)

    def is_satisfied(self, element: int, solution: Holdings) -> bool:
        return any(solution[i] for i in self.rows[element])

    def service_cost(self, element: int, owned: Holdings) -> Fraction:
        return min(d for i, d in self.rows[element].items() if owned[i])

    def program(self, elements: Iterable[int]) -> Program:
        """The variables are y_i, then one x_ei ≤ y_i for each connection allowed."""
        costs, rows, serves, minus = list(self.costs), [], [], -ONE
        for e in elements:
            first = len(costs)
            for i, distance in self.rows[e].items():
                rows.append(Row({i: ONE, len(costs): minus}, ZERO))
                costs.append(distance)
                serves.append(e)
            rows.append(Row(dict.fromkeys(range(first, len(costs)), ONE), ONE))
        upper = [1] * len(self.costs) + [None] * len(serves)
        return Program(costs, rows, upper, serves, whole_service=True)

    def fields(self) -> dict[str, object]:
        columns = range(len(self.costs))
        return {
            "costs": [to_json(cost) for cost in self.costs],
            "distances": [
                [to_json(row[i]) if i in row else None for i in columns] for row in self.rows
            ],
        }

    def _best_offer(self, element: int, owned: Holdings) -> tuple[Fraction, bool, int]:
        """(price, closed, facility). An open facility wins a tie, and then the lowest index."""
        return min(
            (d if owned[i] else d + self.costs[i], not owned[i], i)
            for i, d in self.rows[element].items()
        )

    def _row(self, e: int, row: object) -> Sparse:
        what = f"the distance from {self.names.element(e)}"
        allowed = {
            i: d if is_exact(d) else exact(d, f"{what} to {self.names.resource(i)}")
            for i, d in self._entries(e, row)
            if d is not None
        }
        if not allowed:
            raise self._unsatisfiable(e, "every connection is forbidden")
        return allowed
