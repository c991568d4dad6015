"""Faults in a problem's κ, Backup or gain."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from rocover import CappedGain, CoveringProgram, FacilityLocation, Holdings, Multicover, SetCover
from rocover.rationals import ONE, ZERO, Sparse, Vector
from rocover_checks.faults import fault
from rocover_checks.faults.fault import Fault
from rocover_checks.states.families import on


def _set_cover_gain(change: Callable[[CappedGain], CappedGain]) -> type[SetCover]:
    class Faulty(SetCover):
        def gain(self, element: int, owned: Holdings, est: Fraction) -> CappedGain:
            return change(super().gain(element, owned, est))

    return Faulty


def _covered_beyond(threshold: Fraction) -> type[CoveringProgram]:
    class Faulty(CoveringProgram):
        def residual(self, element: int, owned: Holdings) -> Fraction:
            covered = self.covered(element, owned)
            return 1 - covered if covered <= threshold else ZERO

    return Faulty


class _SlopePastKink(CappedGain):
    def supergradient(self, p: Vector, /) -> Sparse:
        return {i: self.scale * a for i, a in self.terms}


class _Squared(CappedGain):
    def __call__(self, p: Vector, /) -> Fraction:
        return self.scale * min(self.cap, self.coverage(p)) ** 2


class _DearestSet(SetCover):
    def _cheapest(self, element: int) -> int:
        return max(self.elements[element], key=self.costs.__getitem__)


class _CountsOwnedSets(Multicover):
    def gain(self, element: int, owned: Holdings, est: Fraction) -> CappedGain:
        everything = tuple((i, ONE) for i in self.elements[element])
        return replace(super().gain(element, owned, est), terms=everything)


class _WideRadius(FacilityLocation):
    def gain(self, element: int, owned: Holdings, est: Fraction) -> CappedGain:
        kappa = self.augmentation_cost(element, owned)
        near = tuple((i, ONE) for i, d in self.rows[element].items() if d <= kappa)
        return replace(super().gain(element, owned, est), terms=near)


class _SticksToOpen(FacilityLocation):
    def _best_offer(self, element: int, owned: Holdings) -> tuple[Fraction, bool, int]:
        offers = [(d, False, i) for i, d in self.rows[element].items() if owned[i]]
        return min(offers) if offers else super()._best_offer(element, owned)


_ONE_CHEAP_FACILITY = on(FacilityLocation([3] + [8] * 5, [[5, 0] + [None] * 4]))
_NEARLY_FULL = on(
    CoveringProgram([1, 1, 1], [["999/1000", 0, 0], ["999/1000", 1, 0], [0, 0, "1/100"]])
)

NO_CAP_ON_GAIN = Fault(
    "no-cap-on-gain",
    "the gain has no min",
    (on(SetCover([1] * 7 + [8], [range(7), [7]])),),
    problem=_set_cover_gain(lambda gain: replace(gain, cap=Fraction(100))),
)
GAIN_WITHOUT_SCALE = Fault(
    "gain-without-scale",
    "the gain lacks the factor κ/Est",
    (fault.TRIANGLE,),
    problem=_set_cover_gain(lambda gain: replace(gain, scale=ONE)),
)
FAINT_GAIN = Fault(
    "faint-gain",
    "the gain is a tenth of what it should be",
    (fault.STAR,),
    problem=_set_cover_gain(lambda gain: replace(gain, scale=gain.scale / 10)),
)
SLOPE_PAST_KINK = Fault(
    "slope-past-kink",
    "the gradient stays positive past the cap",
    (fault.SLACK_BUDGET,),
    problem=_set_cover_gain(lambda gain: _SlopePastKink(gain.scale, gain.cap, gain.terms)),
)
CONVEX_GAIN = Fault(
    "convex-gain",
    "the gain squares the coverage",
    (fault.STAR,),
    problem=_set_cover_gain(lambda gain: _Squared(gain.scale, gain.cap, gain.terms)),
)
DEAREST_SET = Fault(
    "dearest-set", "κ and Backup take the dearest set", (fault.TRIANGLE,), problem=_DearestSet
)
COUNTS_OWNED_SETS = Fault(
    "counts-owned-sets",
    "the multicover gain counts sets already owned",
    (on(Multicover(4, [[0], [0, 1]], [1, 2])),),
    problem=_CountsOwnedSets,
)
QUARTER_COVER = Fault(
    "quarter-cover",
    "a CIP row counts as covered beyond 1/4",
    (fault.FRACTIONAL,),
    problem=_covered_beyond(Fraction(1, 4)),
)
FULL_COVER = Fault(
    "full-cover",
    "a CIP row stays open until it is nearly full",
    (_NEARLY_FULL,),
    problem=_covered_beyond(Fraction(9999, 10000)),
)
WIDE_RADIUS = Fault(
    "wide-radius", "the radius is κ, not κ/2", (_ONE_CHEAP_FACILITY,), problem=_WideRadius
)
STICKS_TO_OPEN = Fault(
    "sticks-to-open",
    "a client never opens a facility if it can reach an open one",
    (fault.FAR_FACILITY,),
    problem=_SticksToOpen,
)
