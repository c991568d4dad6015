"""A state and what can happen next: the record that ``run``, ``check`` and ``verify`` all read.

``definitions.py`` fills it by enumerating coins, ``merged.py`` from the fast engine, and
``along_a_run.py`` from closed forms.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, wraps
from typing import Any, TypeVar

from rocover import Problem
from rocover.algorithm import Arrival, State
from rocover.problems.protocol import Holdings
from rocover.rationals import total
from rocover.reals import Number, rational_sum
from rocover_checks.states.analysis import Analysis

T = TypeVar("T")


@dataclass(eq=False, kw_only=True)
class NextStep:
    """The state at time t, and what each element that may arrive would do.

    It speaks of the waiting elements with 0 < κ ≤ Est. Those with κ = 0 would scale every mean by
    the same factor, and one with κ > Est belongs to a later phase of guess and double.
    """

    analysis: Analysis
    state: State
    kappa: Mapping[int, Fraction]
    """κ_f^t for each of those elements f."""
    gain: Callable[[int], Fraction]
    """gain_{t,f}(p^t), as the problem defines it."""
    gain_fed: Callable[[int], Fraction]
    """The value at p^t of the gain that the algorithm hands to the learner when f arrives."""
    kappa_after: Callable[[int, int], Number]
    """For e and f: E κ_f once e has arrived and its Sampling alone has acted."""
    mean_drop: Callable[[Callable[[int], Number]], Number]
    """The mean, over a uniform e, of the drop that e's Sampling brings about."""
    known: dict[object, Any] = field(default_factory=dict)

    @cached_property
    def potential(self) -> Fraction:
        """Φ^t."""
        return rational_sum(self.kappa.values())

    @property
    def before_tau(self) -> bool:
        """Whether t < τ. Φ never rises, so the state alone decides it."""
        return self.potential > self.state.est

    def potential_on(self, owned: Holdings, served: int | None = None) -> Fraction:
        """Φ over the same elements but ``served``, on other holdings."""
        affected, problem = self.analysis.affected(self.state.owned, owned), self.analysis.problem
        return rational_sum(
            problem.augmentation_cost(f, owned) if f in affected else kappa
            for f, kappa in self.kappa.items()
            if f != served
        )


@dataclass(eq=False, kw_only=True)
class Reached(NextStep):
    """The same within all the runs of an instance, with the means over every waiting element."""

    probability: Fraction
    arrivals: Sequence[Arrival]
    cost: Fraction
    """E c(ALG_t), before a CIP's factor 2."""
    next_potential: Fraction
    """E Φ^{t+1}."""
    ahead: Mapping[State, Fraction]
    """Each next state with Φ > Est, and its chance."""

    @property
    def active(self) -> Fraction:
        """The fraction of the waiting elements that have 0 < κ ≤ Est."""
        return Fraction(len(self.kappa), len(self.state.waiting))

    def mean(self, quantity: Callable[[Arrival], Fraction]) -> Fraction:
        """The mean of a quantity over the next arrival."""
        return total(map(quantity, self.arrivals)) / len(self.arrivals)


def per_state(quantity: Callable[[NextStep], T]) -> Callable[[NextStep], T]:
    """Compute a quantity once for each state, however many statements read it."""

    @wraps(quantity)
    def remembered(now: NextStep) -> T:
        if quantity not in now.known:
            now.known[quantity] = quantity(now)
        value: T = now.known[quantity]
        return value

    return remembered


def potential(problem: Problem, state: State) -> Fraction:
    """Φ: the sum of κ over the elements not yet served."""
    return total(problem.augmentation_cost(e, state.owned) for e in state.waiting)
