"""Mirror ascent in integers: x = shares/whole, in lowest terms."""

from __future__ import annotations

from fractions import Fraction
from operator import gt, mul

from gmpy2 import gcd, mpq, mpz

from rocover.fast.expectation.limits import superlinear
from rocover.fast.expectation.needs.base import Move, Needs
from rocover.fast.expectation.numbers import Integer, Ratio, over_one_denominator, ratio
from rocover.learning.mirror import MirrorAscent
from rocover.offline.gmp import to_fraction


class Point:
    """An iterate of the learner. A ``Simplex`` makes each one once, so identity is equality."""

    __slots__ = ("_rates", "shares", "simplex", "whole")

    def __init__(self, simplex: Simplex, shares: tuple[Integer, ...], whole: Integer) -> None:
        self.simplex, self.shares, self.whole = simplex, shares, whole
        self._rates: dict[Ratio, list[Ratio]] = {}

    def rates(self, kappa: Ratio) -> list[Ratio]:
        """q_i = κ·p_i/Est = κ·x_i/c_i."""
        if (rates := self._rates.get(kappa)) is None:
            self.simplex.count(self.whole.bit_length() + kappa.denominator.bit_length())
            scale, pairs = kappa / self.whole, zip(self.shares, self.simplex.inverses, strict=True)
            rates = self._rates[kappa] = [inverse * share * scale for share, inverse in pairs]
        return rates


class Simplex:
    """The learner's feasible set for one value of Est, and its steps within it."""

    def __init__(self, needs: Needs, est: Fraction, boxed: bool, learner: MirrorAscent) -> None:
        self.est, self.budget, self.factor = est, ratio(est), learner.factor
        self.meter, costs = needs.meter, needs.costs
        self.inverses = [1 / cost if cost else cost for cost in costs]
        caps = [(cost / self.budget if boxed else mpq(1)) if est else mpq(0) for cost in costs]
        self.caps, self.cap_unit = over_one_denominator(caps, self.meter)
        self._points: dict[tuple[Integer, ...], Point] = {}
        self._factors: dict[Ratio, Ratio] = {}
        self._steps: dict[Move, tuple[list[Integer], Integer, list[Integer], Integer]] = {}
        uniform = [mpz(cost > 0) for cost in costs]
        self.start = self._projected(uniform, max(sum(uniform), mpz(1)))

    def learned(self, point: Point, move: Move) -> Point:
        """The point after the round that ``move`` is."""
        if not move.slopes:
            return point
        slopes, kink, factors, unit = self._steps.get(move) or self._step(move)
        if sum(map(mul, slopes, point.shares)) >= kink * point.whole:
            return point
        return self._projected(list(map(mul, factors, point.shares)), unit * point.whole)

    def count(self, bits: int) -> None:
        """Tell the meter of a vector that is about to be reduced to lowest terms and kept."""
        self.meter.spend(len(self.caps) * superlinear(bits), len(self.caps) * (2 * bits + 512))

    def _step(self, move: Move) -> tuple[list[Integer], Integer, list[Integer], Integer]:
        """The gradient and the kink on one integer scale, and the factors over a denominator."""
        slopes, factors = [mpq(0)] * len(self.caps), [mpq(1)] * len(self.caps)
        for i, slope in move.slopes.items():
            if (factor := self._factors.get(slope)) is None:
                self.meter.spend(200)
                factor = self._factors[slope] = ratio(self.factor(to_fraction(slope)))
            slopes[i], factors[i] = slope, factor
        (*scaled, kink), _ = over_one_denominator([*slopes, move.ceiling / self.budget], self.meter)
        self._steps[move] = scaled, kink, *over_one_denominator(factors, self.meter)
        return self._steps[move]

    def _projected(self, shares: list[Integer], whole: Integer) -> Point:
        """``rocover.learning.projection.project``, without division."""
        caps, unit = self.caps, self.cap_unit
        self.count(whole.bit_length() + unit.bit_length())
        capped = [False] * len(caps)
        left, free = unit, sum(shares)
        while True:
            # θ·x_i = shares_i·top/(unit·bottom), where θ ≤ 1 shares out what the caps leave.
            top, bottom = (left, free) if left * whole < free * unit else (unit, whole)
            scaled, bounds = [share * top for share in shares], [cap * bottom for cap in caps]
            over = list(map(gt, scaled, bounds))
            if over == capped:
                break
            capped = over
            left = unit - sum(map(mul, caps, capped))
            free = sum(shares) - sum(map(mul, shares, capped))
        terms = [*map(min, scaled, bounds), unit * bottom]
        common = gcd(*terms)
        key = tuple([term // common for term in terms])
        if (point := self._points.get(key)) is None:
            point = self._points[key] = Point(self, key[:-1], key[-1])
        return point
