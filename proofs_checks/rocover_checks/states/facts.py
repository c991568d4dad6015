"""The records that a survey gathers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from rocover.algorithm import Arrival, State
from rocover.problems.protocol import Holdings
from rocover.rationals import Vector, to_text, total

_MOST_SHOWN = 40


@dataclass(frozen=True)
class Outlook:
    """What one state promises, over a uniform next element among those with 0 < κ ≤ Est.

    Elements with κ = 0 would scale every mean here by the same factor. One with κ > Est belongs to
    a later phase of guess and double.
    """

    state: State
    elements: int
    potential: Fraction  # Φ^t
    real_gain: Fraction  # Rgain_t
    gain: Fraction  # gain_t(p^t), from the problem's definition
    fed_gain: Fraction  # the mean of the gains that the algorithm hands to the learner, at p^t


@dataclass(frozen=True)
class Site:
    """A reachable state with at least one element waiting, and the step that follows it.

    Means are over the next arrival. ``ahead`` has each next state with Φ > Est, and its chance.
    """

    outlook: Outlook
    probability: Fraction
    arrivals: Sequence[Arrival]
    cost: Fraction  # E c(ALG_t), before a CIP's doubling
    next_potential: Fraction  # E Φ^{t+1}
    ahead: Mapping[State, Fraction]

    @property
    def state(self) -> State:
        """The state before the arrival."""
        return self.outlook.state

    @property
    def share(self) -> Fraction:
        """The share of the waiting elements that the outlook's means are taken over."""
        return Fraction(self.outlook.elements, len(self.state.waiting))

    @property
    def real_gain(self) -> Fraction:
        """Rgain_t over all the waiting elements, such as a CIP row that is free to cover."""
        return self.outlook.real_gain * self.share

    def mean(self, quantity: Callable[[Arrival], Fraction]) -> Fraction:
        """The mean of a quantity over the next arrival."""
        return total(map(quantity, self.arrivals)) / len(self.arrivals)

    def gain_at(self, p: Vector) -> Fraction:
        """gain_t(p), the mean of the gains fed."""
        return self.mean(lambda arrival: arrival.gain(p))

    @property
    def before_tau(self) -> bool:
        """Whether t < τ. Φ never rises, so the state alone decides it."""
        return self.outlook.potential > self.state.est


def describe_holdings(owned: Holdings) -> dict[str, int]:
    """Holdings as a witness shows them."""
    return {str(i): copies for i, copies in enumerate(owned) if copies}


def describe_state(state: State) -> dict[str, object]:
    """A state as a witness shows it. A large one is left to the replay."""
    shown: dict[str, object] = {"est": to_text(state.est)}
    if max(len(state.owned), len(state.waiting)) <= _MOST_SHOWN:
        shown["waiting"] = sorted(state.waiting)
        shown["owned"] = describe_holdings(state.owned)
        shown["weights"] = [to_text(weight) for weight in state.learner.weights]
    return shown


def describe_arrival(arrival: Arrival) -> dict[str, object]:
    """An arrival as a witness shows it."""
    return {**describe_state(arrival.state), "element": arrival.element}
