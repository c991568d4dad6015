"""How far the driven runs went, so that a pass says what it covers."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from fractions import Fraction

from rocover import Problem
from rocover_checks.oracle.margins import Written
from rocover_checks.oracle.traces import TraceLine

_LEAST = ("least_cost", "least_weight", "least_probability")


@dataclass
class Extent:
    """The most, or the least above 0, in any one run. These floats only describe.

    ``rounds`` are the learner's between two restarts, ``copies`` those of one purchase, and
    ``least_probability`` is that of a draw that came up.
    """

    elements: int = 0
    resources: int = 0
    entries: int = 0
    rounds: int = 0
    restarts: int = 0
    copies: int = 0
    greatest_cost: float = 0
    least_cost: float = math.inf
    least_weight: float = math.inf
    least_probability: float = math.inf

    @staticmethod
    def of(problem: Problem) -> "Extent":
        """The instance's own sizes."""
        costs = [_float(cost) for cost in problem.costs if cost]
        return Extent(
            elements=problem.size,
            resources=len(problem.costs),
            entries=sum(len(problem.support(e)) for e in range(problem.size)),
            greatest_cost=max(costs, default=0),
            least_cost=min(costs, default=math.inf),
        )

    def see(self, line: TraceLine, est: Fraction, rounds: int) -> None:
        """Take in a line with κ > 0 that conforms. A q above 1 counts as 1."""
        self.rounds = max(self.rounds, rounds)
        self.copies = max(self.copies, 0, *line.backup.values(), *line.sampled.values())
        if weights := line.weights:
            self.least_weight = min(self.least_weight, _least(weights))
            drawn = _least([weights[i] for i in line.sampled]) * _float(Fraction(line.kappa) / est)
            self.least_probability = min(
                self.least_probability, drawn, 1 if line.sampled else math.inf
            )

    def join(self, other: "Extent") -> None:
        """Widen this to hold ``other``."""
        for key, value in vars(other).items():
            setattr(self, key, (min if key in _LEAST else max)(getattr(self, key), value))

    def to_json(self) -> dict[str, object]:
        """With ``None`` for what was never seen."""
        return {key: None if value == math.inf else value for key, value in asdict(self).items()}

    def lines(self) -> list[str]:
        """For the text of a pass."""
        shown = {key: f"{x:.1e}" if x < math.inf else "none" for key, x in vars(self).items()}
        return [
            f"  sizes     up to {self.elements:,} elements, {self.resources:,} resources, "
            f"{self.entries:,} entries, {self.copies:,} copies at once",
            f"  learner   up to {self.rounds:,} rounds in a row, {self.restarts:,} restarts",
            f"  numbers   costs {shown['least_cost']} to {shown['greatest_cost']}, smallest weight "
            f"{shown['least_weight']}, smallest probability drawn {shown['least_probability']}",
        ]


def _least(weights: Sequence[Written]) -> float:
    least = min(weights, default=math.inf)
    return _float(least if least > 0 else min((w for w in weights if w > 0), default=math.inf))


def _float(number: Written) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf
