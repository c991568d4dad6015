"""The κ, Backup and gain that a correct program may choose for one arrival.

The reference's own choice comes first. A comparison within the tolerance adds the other side,
except at an exact tie that floats also meet exactly: there the convention decides, so that a
wrong tie-break cannot hide. Paper mode frees those ties too.
"""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial, singledispatch

from rocover import (
    CappedGain,
    CoveringProgram,
    FacilityLocation,
    Gain,
    Holdings,
    Multicover,
    Problem,
    Purchase,
    SetCover,
)
from rocover.rationals import HALF, ONE, ZERO, total
from rocover_checks.oracle.margins import Margin


@dataclass(frozen=True)
class AllowedChoice:
    """``gain`` takes Est. ``departure`` names the comparison that went the other way, if any."""

    kappa: Fraction
    backup: Purchase
    gain: Callable[[Fraction], Gain]
    departure: str | None = None


@dataclass(frozen=True)
class Situation:
    """An arrival, and the Backup that the trace claims for it."""

    element: int
    owned: Holdings
    claimed: Purchase
    margin: Margin


def choices(problem: Problem, at: Situation) -> list[AllowedChoice]:
    """The reference's choice, then the others that could explain the claimed Backup."""
    exact = AllowedChoice(
        problem.augmentation_cost(at.element, at.owned),
        problem.backup(at.element, at.owned),
        partial(problem.gain, at.element, at.owned),
    )
    return [exact, *_others(problem, at, exact)]


def _gain(
    scale: Fraction, cap: Fraction, terms: dict[int, Fraction]
) -> Callable[[Fraction], CappedGain]:
    return lambda est: CappedGain(scale / est, cap, tuple(terms.items()))


@singledispatch
def _others(problem: Problem, at: Situation, exact: AllowedChoice) -> Iterator[AllowedChoice]:
    """A problem of the user's own has only the choice that it defines."""
    return iter(())


@_others.register
def _set_cover(problem: SetCover, at: Situation, exact: AllowedChoice) -> Iterator[AllowedChoice]:
    sets, costs = problem.support(at.element), problem.costs
    for i in at.claimed:
        if exact.backup and i in sets and at.margin.near(costs[i], exact.kappa):
            loses_tie = any(j < i and costs[j] == costs[i] for j in sets)
            if i not in exact.backup and (at.margin.paper or not loses_tie):
                yield AllowedChoice(
                    costs[i], {i: 1}, _gain(costs[i], ONE, dict.fromkeys(sets, ONE)), "tie"
                )


@_others.register
def _multicover(
    problem: Multicover, at: Situation, exact: AllowedChoice
) -> Iterator[AllowedChoice]:
    unowned = {i for i in problem.support(at.element) if not at.owned[i]}
    backup = {i: 1 for i in at.claimed if i in unowned}
    if at.margin.paper and len(backup) == exact.kappa and backup != exact.backup:
        yield replace(exact, backup=backup, departure="tie")


@_others.register
def _cip(problem: CoveringProgram, at: Situation, exact: AllowedChoice) -> Iterator[AllowedChoice]:
    row, margin = dict(problem.rows[at.element]), at.margin
    terms = [a * at.owned[i] for i, a in row.items() if at.owned[i]]
    covered, residual = total(terms), problem.residual(at.element, at.owned)
    unrounded = margin.adds_exactly(*terms, *(a for i, a in row.items() if at.owned[i]))

    departure = None
    if margin.near(covered, HALF) and (covered != HALF or margin.paper or not unrounded):
        if residual:
            yield AllowedChoice(ZERO, {}, exact.gain, "half-cover")
        else:
            residual, departure = 1 - covered, "half-cover"
    if not residual:
        return

    least, best = problem.densest(at.element)
    for i in sorted({best} | (at.claimed.keys() & row.keys())):
        density, needed = problem.costs[i] / row[i], residual / row[i]
        if not margin.near(density, least) or _loses_density_tie(problem, at, i):
            continue
        copies, why = math.ceil(needed), departure or (None if i == best else "tie")
        if needed != copies or not (unrounded and margin.adds_exactly(row[i])):
            fewest, most = (math.ceil(needed * (1 + s * margin.tolerance)) for s in (-1, 1))
            if fewest <= (claimed := at.claimed.get(i, 0)) <= most and claimed != copies:
                copies, why = claimed, why or "ceiling"
        if why:
            yield AllowedChoice(residual * density, {i: copies}, _gain(density, residual, row), why)


def _loses_density_tie(problem: CoveringProgram, at: Situation, i: int) -> bool:
    """Scaling by a power of two is exact, so such columns have equal densities in floats too."""
    row, costs = problem.rows[at.element], problem.costs
    return not at.margin.paper and any(
        not costs[i]
        or not at.margin.tolerance
        or math.prod((a / row[i]).as_integer_ratio()).bit_count() == 1
        for j, a in row.items()
        if j < i and costs[j] / a == costs[i] / row[i]
    )


@_others.register
def _facility_location(
    problem: FacilityLocation, at: Situation, exact: AllowedChoice
) -> Iterator[AllowedChoice]:
    row, owned, margin = problem.rows[at.element], at.owned, at.margin
    most = exact.kappa / (1 - margin.tolerance)
    best = {
        i: sorted((d, ZERO if owned[i] else problem.costs[i]))
        for i, d in row.items()
        if (d if owned[i] else d + problem.costs[i]) <= most
    }

    def loses_tie(i: int) -> bool:
        return any(
            terms == best[i] or margin.adds_exactly(*terms, *best[i])
            for j, terms in best.items()
            if (not owned[j], j) < (not owned[i], i) and total(terms) == total(best[i])
        )

    for i, terms in best.items():
        # Opening a facility that is open changes nothing, so Backup may list it or not.
        listed = at.claimed == {i: 1}
        if not (listed or (owned[i] and not at.claimed)):
            continue
        if not (margin.paper or (owned[i] and listed)) and loses_tie(i):
            continue
        kappa = total(terms)
        same = kappa == exact.kappa and exact.backup == ({} if owned[i] else {i: 1})
        for reach, departure in _radii(row.values(), terms, margin):
            why = departure if same else "tie"
            if why or at.claimed != exact.backup:
                near = {j: ONE for j, d in row.items() if d <= reach}
                yield AllowedChoice(kappa, at.claimed, _gain(kappa / 2, ONE, near), why)


def _radii(
    distances: Collection[Fraction], price: list[Fraction], margin: Margin
) -> Iterator[tuple[Fraction, str | None]]:
    """κ/2, and a radius on the other side of each distance that rounding leaves in doubt."""
    radius = total(price) / 2
    yield radius, None
    low, high = radius * (1 - margin.tolerance), radius / (1 - margin.tolerance)
    close = sorted({d for d in distances if low <= d <= high})
    inside = max((d for d in distances if d < low), default=-ONE) if close else -ONE
    for nearer, d in zip([inside, *close], close, strict=False):
        if not (d == radius and (ZERO in price or margin.adds_exactly(d, *price))):
            yield (nearer if d <= radius else d), "radius"
