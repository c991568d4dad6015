"""One shape for the instances of all four problems, which generators fill and shrinking cuts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from rocover import CoveringProgram, FacilityLocation, Instance, Multicover, SetCover
from rocover.problems.protocol import Names

Amount: TypeAlias = int | Fraction


@dataclass(frozen=True)
class Sketch:
    """A row maps resources to a coverage or a distance. Each problem ignores what it lacks."""

    problem: str
    costs: Sequence[Amount]
    rows: Sequence[Mapping[int, Amount]]
    demands: Sequence[int]
    names: Names = field(default_factory=Names)

    @staticmethod
    def of(instance: Instance) -> "Sketch":
        """The sketch that gives ``instance``."""
        rows: Sequence[Mapping[int, Amount]]
        if isinstance(instance, SetCover | Multicover):
            rows = [dict.fromkeys(sets, 1) for sets in instance.elements]
        else:
            rows = instance.rows
        demands = instance.demands if isinstance(instance, Multicover) else [1] * instance.size
        return Sketch(instance.kind, instance.costs, rows, demands, instance.names)

    def instance(self) -> Instance:
        """The instance. A demand is lowered to what its row can give."""
        if self.problem == CoveringProgram.kind:
            return CoveringProgram(self.costs, self.rows, names=self.names)
        if self.problem == FacilityLocation.kind:
            return FacilityLocation(self.costs, self.rows, names=self.names)
        sets = [list(row) for row in self.rows]
        if self.problem == SetCover.kind:
            return SetCover(self.costs, sets, names=self.names)
        demands = list(map(min, self.demands, map(len, sets)))
        return Multicover(len(self.costs), sets, demands, names=self.names)
