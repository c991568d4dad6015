"""Realistic mistakes in ``numpy_cover.py``, one to a class. rocover catches each.

python examples/seeded_bugs.py          # list them
rocover conform --command "python examples/seeded_bugs.py radius-kappa"
"""

import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy_cover import Array, Decision, Message, NumpyCover, serve


class Bug(NamedTuple):
    """A wrong program, a problem on which it goes wrong, and the field that shows it."""

    program: type[NumpyCover]
    problem: str
    field: str


BUGS: dict[str, Bug] = {}


def bug(name: str, problem: str, field: str) -> Callable[[type[NumpyCover]], type[NumpyCover]]:
    def register(program: type[NumpyCover]) -> type[NumpyCover]:
        BUGS[name] = Bug(program, problem, field)
        return program

    return register


@bug("update-after-backup", "set-cover", "weights")
class UpdateAfterBackup(NumpyCover):
    """Computes the gain after Backup, when the element is already covered."""

    def learn(self, e: int, plan: Decision, p: Array) -> None:
        super().learn(e, self.plan(e), p)


@bug("skipped-renormalisation", "set-cover", "weights")
class SkippedRenormalisation(NumpyCover):
    """Clips to the box but never scales back to the budget."""

    def project(self, x: Array) -> Array:
        return np.minimum(x, self.caps())


@bug("clip-after-scaling", "set-cover", "weights")
class ClipAfterScaling(NumpyCover):
    """Scales and then clips, so the mass that the caps cut off is lost."""

    def project(self, x: Array) -> Array:
        return np.minimum(x / max(x.sum(), 1), self.caps())


@bug("no-box", "set-cover", "weights")
class NoBox(NumpyCover):
    """Lets p exceed 1."""

    def caps(self) -> Array:
        return np.ones_like(self.c)


@bug("step-size-one", "set-cover", "weights")
class StepSizeOne(NumpyCover):
    """Uses η = 1."""

    def factor(self, g: Array) -> Array:
        return super().factor(g / self.eta)


@bug("gradient-past-cap", "set-cover", "weights")
class GradientPastCap(NumpyCover):
    """Forgets the min, so the gain is linear."""

    def learn(self, e: int, plan: Decision, p: Array) -> None:
        super().learn(e, plan._replace(cap=np.inf), p)


@bug("unscaled-gradient", "set-cover", "weights")
class UnscaledGradient(NumpyCover):
    """Feeds the gradient in p to a learner that works in x."""

    def learn(self, e: int, plan: Decision, p: Array) -> None:
        if plan.row @ p < plan.cap:
            self.x = self.project(self.x * self.factor(plan.scale / self.est * plan.row))


@bug("free-resources-counted", "set-cover", "weights")
class FreeResourcesCounted(NumpyCover):
    """Starts at 1/m where d, the number of priced resources, belongs."""

    def restart(self) -> None:
        self.x = self.project((self.c > 0) / len(self.c))


@bug("stale-est", "set-cover", "sampled")
class StaleEst(NumpyCover):
    """Doubles Est for the learner, but samples with the first value."""

    stale: Any = None

    def rates(self, plan: Decision, p: Array) -> Array:
        self.stale = self.stale or self.est
        return super().rates(plan, p * self.est / self.stale)


@bug("no-restart", "set-cover", "weights")
class NoRestart(NumpyCover):
    """Keeps the learner's point when Est doubles."""

    def restart(self) -> None:
        if hasattr(self, "x") and self.x.any():
            self.x = self.project(self.x)
        else:
            super().restart()


@bug("doubles-once", "set-cover", "est")
class DoublesOnce(NumpyCover):
    """Writes if for while."""

    def double(self, optimum: Any) -> None:
        super().double(min(optimum, 2 * self.est) if self.est > 0 else optimum)


@bug("doubles-at-equality", "set-cover", "est")
class DoublesAtEquality(NumpyCover):
    """Doubles when Est equals the optimum."""

    def double(self, optimum: Any) -> None:
        super().double(np.nextafter(optimum, np.inf) if optimum * self.est > 0 else optimum)


@bug("last-tie", "set-cover", "backup")
class LastTie(NumpyCover):
    """Gives a tie to the highest index, which only paper mode allows."""

    def cheapest(self, price: Array) -> int:
        return len(price) - 1 - int(np.argmin(price[::-1]))


@bug("pays-twice", "set-cover", "cost")
class PaysTwice(NumpyCover):
    """Pays again for a draw that is already owned."""

    def pay(self, e: int, backup: Array, drawn: Array) -> float:
        again = 0 if self.copies else self.c @ (drawn * (self.z + backup > 0))
        return super().pay(e, backup, drawn) + float(again)


@bug("full-demand", "multicover", "kappa")
class FullDemand(NumpyCover):
    """Takes κ to be the whole demand while any of it is open."""

    def multicover(self, e: int, row: Array) -> Decision:
        plan = super().multicover(e, row)
        return plan._replace(kappa=self.demands[e]) if plan.kappa else plan


@bug("owned-sets-in-gain", "multicover", "weights")
class OwnedSetsInGain(NumpyCover):
    """Sums the gain over all of the element's sets."""

    def multicover(self, e: int, row: Array) -> Decision:
        return super().multicover(e, row)._replace(row=row)


@bug("rounds-down", "cip", "backup")
class RoundsDown(NumpyCover):
    """Buys ⌊b/A⌋ copies."""

    def round_up(self, copies: float) -> int:
        return int(copies)


@bug("floor-plus-one", "cip", "backup")
class FloorPlusOne(NumpyCover):
    """Buys ⌊b/A⌋ + 1 copies, one too many when b/A is whole."""

    def round_up(self, copies: float) -> int:
        return int(copies) + 1 if copies else 0


@bug("half-is-covered", "cip", "kappa")
class HalfIsCovered(NumpyCover):
    """Counts a coverage of exactly 1/2 as enough, which only paper mode allows."""

    def residual(self, covered: float) -> float:
        return 1 - covered if covered < 0.5 else 0


@bug("cost-not-doubled", "cip", "cost")
class CostNotDoubled(NumpyCover):
    """Reports the cost of z, not of 2z."""

    def pay(self, e: int, backup: Array, drawn: Array) -> float:
        return super().pay(e, backup, drawn) / (2 if self.copies else 1)


@bug("one-copy-at-most", "cip", "sampled")
class OneCopyAtMost(NumpyCover):
    """Treats q > 1 as a single certain copy."""

    def rates(self, plan: Decision, p: Array) -> Array:
        return np.minimum(super().rates(plan, p), 1)


@bug("radius-kappa", "facility-location", "weights")
class RadiusKappa(NumpyCover):
    """Uses a radius of κ for κ/2."""

    def ball(self, distances: Array, kappa: float) -> Array:
        return distances <= kappa


@bug("open-ball", "facility-location", "weights")
class OpenBall(NumpyCover):
    """Leaves out a facility at a distance of exactly κ/2."""

    def ball(self, distances: Array, kappa: float) -> Array:
        return distances < kappa / 2


@bug("closed-wins-tie", "facility-location", "backup")
class ClosedWinsTie(NumpyCover):
    """Breaks ties by index alone, which only paper mode allows."""

    def best_facility(self, price: Array) -> int:
        return int(np.argmin(price))


@bug("connects-before-sampling", "facility-location", "cost")
class ConnectsBeforeSampling(NumpyCover):
    """Connects the client before the draws open a nearer facility."""

    def pay(self, e: int, backup: Array, drawn: Array) -> float:
        cost, before = super().pay(e, backup, 0 * drawn), self.z
        if self.problem != "facility-location":
            return cost + super().pay(e, 0 * backup, drawn)
        self.z = np.maximum(before, drawn)
        return cost + float(self.c @ (self.z - before))


# The rest are in the program's own coins. Each of its traces conforms; only --samples shows them.


@bug("biased-coin", "set-cover", "probability")
class BiasedCoin(NumpyCover):
    """Draws its uniforms from the tenths 0, 0.1, …, 0.9."""

    def uniforms(self, message: Message) -> Array:
        u = super().uniforms(message)
        return u if message["uniforms"] else np.floor(10 * u) / 10


@bug("correlated-coins", "set-cover", "independence")
class CorrelatedCoins(NumpyCover):
    """Compares every resource's q with one uniform."""

    def uniforms(self, message: Message) -> Array:
        u = super().uniforms(message)
        return u if message["uniforms"] else np.full_like(u, u[0])


@bug("reused-coins", "set-cover", "independence")
class ReusedCoins(NumpyCover):
    """Draws its uniforms once and uses them at every step."""

    first: Array | None = None

    def uniforms(self, message: Message) -> Array:
        if self.first is None or message["uniforms"]:
            self.first = super().uniforms(message)
        return self.first


if __name__ == "__main__":
    if len(sys.argv) == 2 and sys.argv[1] in BUGS:
        serve(BUGS[sys.argv[1]].program)
    else:
        for name, seeded in BUGS.items():
            print(f"{name:26}{seeded.problem:19}{seeded.program.__doc__}")
        sys.exit(f"unknown bug {sys.argv[1]!r}" if sys.argv[1:] else 0)
