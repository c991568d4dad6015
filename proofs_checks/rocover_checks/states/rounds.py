"""One round of a learner, seen in both coordinates of §A.3, and the geometry of its region."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from gmpy2 import mpq

from rocover import Learner, Region
from rocover.algorithm import Arrival
from rocover.fast.census.weighing import Alike, Weigher
from rocover.learning.mirror import MirrorAscent
from rocover.rationals import ONE, ZERO, Sparse, Vector
from rocover.reals import Ends, Number, Real, ends, ln, rational_sum
from rocover.vectors import weighted_sum
from rocover_checks.states.analysis import Analysis, eta_of
from rocover_checks.verdicts.inequality import Skip


@dataclass(frozen=True)
class Round:
    """The learner plays ``p``, is shown a supergradient of ``gain``, and moves to ``p_next``.

    The vectors in x have one coordinate for each resource of positive cost. On a large run,
    resources that have the same g and move by the same factor are added up into one coordinate.
    That changes neither side of any inequality of Appendix A.
    """

    learner: Learner
    region: Region
    p: Vector
    gain: Callable[[Vector], Fraction]
    supergradient: Sparse
    p_next: Vector
    weigher: Weigher

    @property
    def eta(self) -> Fraction:
        """η."""
        return eta_of(self.learner)

    @cached_property
    def x(self) -> Vector:
        """x_i = c_i·p_i/Est."""
        return [alike.spent / self.region.budget for alike in self._coordinates]

    @cached_property
    def x_next(self) -> Vector:
        """The next iterate."""
        return [alike.spent_next / self.region.budget for alike in self._coordinates]

    @cached_property
    def caps(self) -> Vector:
        """The upper bounds on x: c_i/Est where p ≤ 1, and else 1."""
        boxed, est = self.region.boxed, self.region.budget
        return [alike.cost / est if boxed else ONE for alike in self._coordinates]

    @cached_property
    def g(self) -> Sparse:
        """g_i = G_i·Est/c_i, where there is a G_i."""
        densities = enumerate(alike.density for alike in self._coordinates)
        return {k: density * self.region.budget for k, density in densities if density is not None}

    @cached_property
    def factors(self) -> Sparse:
        """r_i, where there is a g_i."""
        factor = self.require_mirror_ascent().factor
        return {k: factor(g) for k, g in self.g.items()}

    @cached_property
    def linear_gain(self) -> Fraction:
        """⟨G,p⟩, which is ⟨g,x⟩."""
        return weighted_sum(self.p, self.supergradient.items())

    @cached_property
    def stays_positive(self) -> bool:
        """Whether KL(u‖x) and KL(u‖x′) are finite for every u in the region."""
        return all(x > 0 for x in (*self.x, *self.x_next))

    @cached_property
    def log_ratios(self) -> Sequence[Number]:
        """ln(x′_i/x_i)."""
        return [ln(moved / x) for x, moved in zip(self.x, self.x_next, strict=True)]

    def in_x(self, p: Sparse) -> Vector:
        """Any point, in the coordinates of this round."""
        u, costs = [ZERO] * len(self.x), self.region.costs
        coordinate = {i: k for k, alike in enumerate(self._coordinates) for i in alike.resources}
        for i, weight in p.items():
            if costs[i]:
                u[coordinate.get(i, -1)] += costs[i] * weight / self.region.budget
        return u

    def require_mirror_ascent(self) -> MirrorAscent:
        """The hypothesis of Appendix A that a black-box learner does not meet."""
        if not isinstance(self.learner, MirrorAscent):
            raise Skip("needs mirror ascent as the learner")
        return self.learner

    def require_bounded_gradient(self) -> None:
        """The hypothesis g ∈ [0,1]^d, which ``bounded-gradients`` checks."""
        if not all(0 <= g <= 1 for g in self.g.values()):
            raise Skip("needs scaled gradients in [0,1]; see bounded-gradients")

    @cached_property
    def _coordinates(self) -> list[Alike]:
        return self.weigher.coordinates(self.p, self.supergradient, self.p_next)


def round_of(analysis: Analysis, arrival: Arrival) -> Round:
    """The round that an arrival with κ > 0 plays."""
    return Round(
        analysis.algorithm.learner,
        analysis.region(arrival.state.est),
        arrival.state.learner.weights,
        arrival.gain,
        arrival.supergradient,
        arrival.learned.weights,
        analysis.weigher,
    )


def most(caps: Vector, worth: Sequence[Number]) -> Number:
    """The maximum of ⟨worth,u⟩ over Σu ≤ 1 and 0 ≤ u ≤ caps. It rises with each worth."""

    def at(bits: int, end: int) -> mpq:
        bounds = {i: ends(value, bits)[end] for i, value in enumerate(worth)}
        return sum([bounds[i] * u for i, u in _knapsack(caps.__getitem__, bounds).items()], mpq(0))

    def enclosure(bits: int) -> Ends:
        return at(bits, 0), at(bits, 1)

    return Real(enclosure) if any(isinstance(v, Real) for v in worth) else rational_sum([at(0, 0)])


def best_point(region: Region, gradients: Sequence[Sparse]) -> Vector:
    """The p in the region that maximises the sum of the linear gains ⟨G,p⟩."""
    costs, est, summed = region.costs, region.budget, dict[int, mpq]()
    for gradient in gradients:
        for i, slope in gradient.items():
            summed[i] = summed.get(i, 0) + mpq(slope)
    worth = {i: slope / costs[i] for i, slope in summed.items() if costs[i]}
    p = [ZERO] * len(costs)
    for i, u in _knapsack(lambda i: costs[i] / est if region.boxed else ONE, worth).items():
        p[i] = u * est / costs[i]
    return p


def _knapsack(cap: Callable[[int], Fraction], worth: Mapping[int, mpq]) -> Sparse:
    """The u with Σu ≤ 1 under the caps that maximises ⟨worth,u⟩."""
    room, u = ONE, {}
    for i in sorted(worth, key=lambda i: (-worth[i], i)):
        if worth[i] <= 0 or not room:
            break
        u[i] = min(cap(i), room)
        room -= u[i]
    return u
