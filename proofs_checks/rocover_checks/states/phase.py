"""The steps of a run that share one Est. With a fixed Est that is the whole run."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from rocover.algorithm import Arrival, State
from rocover.reals import rational_sum
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.next_step import NextStep
from rocover_checks.states.offline import Comparator
from rocover_checks.states.rounds import Round
from rocover_checks.verdicts.places import describe_arrival


@dataclass(frozen=True)
class TimedRound:
    """An arrival with κ > 0, its ``time`` in the run, and the learner's round on it."""

    time: int
    arrival: Arrival
    played: Round

    def where(self) -> dict[str, object]:
        """The place as a witness shows it."""
        return {"step": self.time, **describe_arrival(self.arrival)}


@dataclass
class Phase:
    """The states after its ``first`` and ``last`` steps, and in ``rounds`` those with κ > 0."""

    analysis: Analysis
    est: Fraction
    first: State
    last: State
    rounds: list[TimedRound] = field(default_factory=list)
    _elements: frozenset[int] = frozenset()
    _potentials: list[Fraction] = field(default_factory=list)

    @cached_property
    def comparator(self) -> Comparator:
        """p* for every element that has arrived by the end of the phase."""
        seen = frozenset(range(self.analysis.problem.size)) - self.last.waiting
        return self.analysis.offline.comparator_within(self.est, seen)

    @cached_property
    def potentials(self) -> list[Fraction]:
        """Φ before each purchase and at the end, over the elements that Est covered at first."""
        problem, left = self.analysis.problem, self._elements & self.last.waiting
        final = rational_sum(problem.augmentation_cost(f, self.last.owned) for f in left)
        return [*self._potentials, final]

    def visit(self, now: NextStep) -> None:
        """See a state in which something is bought."""
        if not self._potentials:
            self._elements = frozenset(now.kappa)
        kappas = (kappa for f, kappa in now.kappa.items() if f in self._elements)
        self._potentials.append(rational_sum(kappas))
