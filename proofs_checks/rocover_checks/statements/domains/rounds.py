"""One round of a learner, seen in both coordinates of §A.3, and the geometry of its region."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from rocover import Learner, Region
from rocover.algorithm import Algorithm, Arrival
from rocover.learning.mirror import MirrorAscent, caps_of
from rocover.rationals import ONE, ZERO, Sparse, Vector, dot, to_text, total
from rocover.reals import Enclosure, Number, Real, enclose, ln
from rocover_checks.verdicts.judging import Skip


@dataclass(frozen=True)
class Round:
    """The learner plays ``p``, is shown a supergradient of ``gain``, and moves to ``p_next``."""

    learner: Learner
    region: Region
    p: Vector
    gain: Callable[[Vector], Fraction]
    supergradient: Sparse
    p_next: Vector

    @cached_property
    def x(self) -> Vector:
        """x_i = c_i·p_i/Est."""
        return to_x(self.region, self.p)

    @cached_property
    def x_next(self) -> Vector:
        """The next iterate."""
        return to_x(self.region, self.p_next)

    @cached_property
    def g(self) -> Sparse:
        """g_i = G_i·Est/c_i, on the resources that the learner works with."""
        costs, budget = self.region.costs, self.region.budget
        return {i: slope * budget / costs[i] for i, slope in self.supergradient.items() if costs[i]}

    @cached_property
    def factors(self) -> Sparse:
        """r_i, where g_i is not 0."""
        factor = self.require_mirror_ascent().factor
        return {i: factor(g) for i, g in self.g.items()}

    def require_mirror_ascent(self) -> MirrorAscent:
        """The hypothesis of Appendix A that a black-box learner does not meet."""
        if not isinstance(self.learner, MirrorAscent):
            raise Skip("needs mirror ascent as the learner")
        return self.learner

    def require_bounded_gradient(self) -> None:
        """The hypothesis g ∈ [0,1]^d, which ``bounded-gradients`` checks."""
        if not all(0 <= g <= 1 for g in self.g.values()):
            raise Skip("needs scaled gradients in [0,1]; see bounded-gradients")

    def where(self) -> dict[str, object]:
        """The round as a witness shows it."""
        return {"g": {str(i): to_text(g) for i, g in self.g.items()}}


def round_of(algorithm: Algorithm, arrival: Arrival) -> Round:
    """The round that an arrival with κ > 0 plays."""
    region = Region(algorithm.problem.costs, arrival.state.est, algorithm.boxed)
    before, after = arrival.state.learner.weights, arrival.learned.weights
    return Round(algorithm.learner, region, before, arrival.gain, arrival.supergradient, after)


def to_x(region: Region, p: Vector) -> Vector:
    """A point in the coordinates of the unit simplex."""
    return [weight * (cost / region.budget) for cost, weight in zip(region.costs, p, strict=True)]


def best_vertex(region: Region, worth: Sparse) -> Sparse:
    """The u in the region, in x, that maximises ⟨worth,u⟩: a fractional knapsack."""
    caps, room, u = caps_of(region), ONE, {}
    for i in sorted(worth, key=lambda i: (-worth[i], i)):
        if worth[i] > 0 and room and region.costs[i]:
            u[i] = min(caps[i], room)
            room -= u[i]
    return u


def most(region: Region, worth: Mapping[int, Number]) -> Number:
    """The maximum of ⟨worth,u⟩ over all u in the region. It rises with each coordinate of worth."""

    def at(bits: int, end: int) -> Fraction:
        bounds = {i: enclose(value, bits)[end] for i, value in worth.items()}
        return total(bounds[i] * u for i, u in best_vertex(region, bounds).items())

    def enclosure(bits: int) -> Enclosure:
        return at(bits, 0), at(bits, 1)

    return Real(enclosure) if any(isinstance(v, Real) for v in worth.values()) else at(0, 0)


def best_point(region: Region, gradients: Sequence[Sparse]) -> Vector:
    """The p in the region that maximises the sum of the linear gains ⟨G,p⟩."""
    worth: dict[int, Fraction] = {}
    for gradient in gradients:
        for i, slope in gradient.items():
            if region.costs[i]:
                worth[i] = worth.get(i, ZERO) + slope / region.costs[i]
    u = best_vertex(region, worth)
    return [u[i] * region.budget / c if i in u else ZERO for i, c in enumerate(region.costs)]


def best_in_hindsight(rounds: Sequence[Round]) -> Vector:
    """The comparator of one phase, whose gradients must be bounded for a regret bound to apply."""
    for played in rounds:
        played.require_bounded_gradient()
    return best_point(rounds[0].region, [played.supergradient for played in rounds])


def log_dimension(d: int) -> Number:
    """L = max(1, ln d). ln d < 1 exactly when d ≤ 2."""
    return ONE if d <= 2 else ln(d)


def linear_gain(played: Round) -> Fraction:
    """⟨g,x⟩, which equals ⟨G,p⟩."""
    return dot(played.supergradient, played.p)
