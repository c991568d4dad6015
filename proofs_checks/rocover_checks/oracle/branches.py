"""The states that the program's Est and learner may be in, given what its trace has shown.

Each branch is a run of the reference. A kink, a radius or a doubling within the tolerance splits
it, and the next ``weights`` or draws end the branches that the program did not take.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from gmpy2 import mpq

from rocover import CappedGain
from rocover.estimate import doubled
from rocover_checks.oracle.choices import AllowedChoice
from rocover_checks.oracle.margins import SMALL_WEIGHT, Margin, Written
from rocover_checks.oracle.points import NARROW, RADIUS, Terms, TrackedPoint
from rocover_checks.oracle.results import Allowance

MAX_BRANCHES = 64

_SMALL = mpq(SMALL_WEIGHT)


class Departures(NamedTuple):
    """A chain of allowances, the latest first, so that adding one copies nothing."""

    length: int = 0
    latest: Allowance | None = None
    earlier: "Departures | None" = None

    def listed(self) -> tuple[Allowance, ...]:
        """The allowances in the order of the run."""
        chain, link = [], self
        while link.latest and link.earlier:
            chain.append(link.latest)
            link = link.earlier
        return tuple(reversed(chain))


@dataclass(frozen=True, eq=False)
class Branch:
    """``round`` is the step that last fed the learner, and ``start`` the one that restarted it.

    A branch with an ``open_slope`` stands for a round on any multiple of it from 0 to 1.
    """

    est: Fraction
    point: TrackedPoint
    departures: Departures
    round: int | None = None
    start: int | None = None
    open_slope: Terms = ()

    def allowing(self, step: int, kind: str | None) -> "Branch":
        """This branch, noting a departure if ``kind`` names one."""
        if not kind:
            return self
        before = self.departures
        return replace(
            self, departures=Departures(before.length + 1, Allowance(step, kind), before)
        )


def merged(branches: Iterable[Branch]) -> list[Branch]:
    """Each state once, those nearest to the reference first."""
    ranked = sorted(branches, key=lambda branch: branch.departures.length)
    if len(ranked) == 1:
        return ranked
    kept: list[Branch] = []
    alike: dict[object, list[TrackedPoint]] = {}
    for branch in ranked:
        point = branch.point
        key = (branch.est, tuple(branch.open_slope), *map(point.weight, _spread(point)))
        if not any(map(point.same, known := alike.setdefault(key, []))):
            known.append(point)
            kept.append(branch)
    return kept


def _spread(point: TrackedPoint) -> range:
    return range(0, len(point.values), len(point.values) // 4 + 1)


def wrong_weight(point: TrackedPoint, written: Sequence[Written], margin: Margin) -> int | None:
    """The first resource whose written weight is out of tolerance."""
    doubtful: Sequence[int] = range(len(written))
    if len(written) > NARROW:
        from rocover_checks.oracle.screens import doubtful_weights

        doubtful = doubtful_weights(point.floats(), written, margin)
    slack = margin.gmp_slack + 4 * RADIUS if point.rounded else margin.gmp_slack
    for i in doubtful:
        p = point.weight(i)
        if abs(mpq(written[i]) - p) > slack * max(p, _SMALL):
            return i
    return None


def estimates(
    est: Fraction, optimum: Fraction, margin: Margin
) -> list[tuple[Fraction, str | None]]:
    """Est after guess and double, and then on the other side of an optimum that is close to it."""
    exact = doubled(est, optimum)
    found: list[tuple[Fraction, str | None]] = [(exact, None)]
    if est and margin.tolerance:
        if margin.near(exact, optimum) and not (margin.driven and exact == optimum):
            found.append((2 * exact, "doubling"))
        if exact > est and margin.near(exact / 2, optimum):
            found.append((exact / 2, "doubling"))
    return found


def learned(branch: Branch, choice: AllowedChoice, step: int, margin: Margin) -> list[Branch]:
    """The branches after this round."""
    gain, before = choice.gain(branch.est), branch.point
    branch = replace(branch, round=step)
    if not isinstance(gain, CappedGain):
        if not (exact := before.exact()):
            raise before.too_long()
        given = gain.supergradient(exact.weights)
        return [replace(branch, point=before.update([(i, mpq(g)) for i, g in given.items()]))]

    terms, scale, cap = [(i, mpq(a)) for i, a in gain.terms], mpq(gain.scale), mpq(gain.cap)
    within = 1 - mpq(margin.tolerance)
    bounds = (cap * within, cap, cap / within)
    low, side, high = before.sides(terms, bounds, lenient=bool(margin.tolerance))
    near = low >= 0 >= high and (margin.tolerance or margin.paper)
    if side >= 0 and not near:
        return [branch]
    slope = [(i, scale * a) for i, a in terms]
    full = replace(branch, point=before.update(slope))
    if not near:
        return [full]
    taken, other = (full, branch) if side < 0 else (branch, full)
    others = [other]
    if margin.paper and not before.same(full.point):
        others.append(replace(branch, open_slope=slope))
    return [taken, *(each.allowing(step, "kink") for each in others)]


def closed(branch: Branch, shown: Sequence[Written], margin: Margin) -> Iterator[Branch]:
    """The round on λ times the open slope, with the λ in (0, 1) that best fits ``shown``.

    Bisection finds where the weights pass ``shown`` along the chord from λ = 0 to λ = 1.
    """
    before, slope, every = branch.point, branch.open_slope, range(len(shown))
    full = before.update(slope)
    if any(wrong_weight(end, shown, margin) is None for end in (before, full)):
        return
    ends = ((before.weight(i), full.weight(i)) for i in every)
    chord = [round((new - old) / max(old, _SMALL) ** 2 * 2**100) for old, new in ends]
    target = sum(chord[i] * mpq(shown[i]) for i in every)
    low, high = mpq(0), mpq(1)
    while True:
        share = (low + high) / 2
        point = before.update([(i, share * g) for i, g in slope])
        ahead = sum(chord[i] * point.values[i] for i in every) - target * point.unit
        if not ahead or high - low < margin.gmp_slack / 2**20:
            yield replace(branch, point=point, open_slope=())
            return
        low, high = (low, share) if ahead > 0 else (share, high)
