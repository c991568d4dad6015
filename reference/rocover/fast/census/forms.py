"""E κ of one element after Sampling, in closed form for each of the paper's problems."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from rocover.fast.census.rates import ClosedForm, Rates
from rocover.fast.census.shortfall import Shortfall
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.multicover import Multicover
from rocover.problems.protocol import Holdings, Problem
from rocover.problems.set_cover import SetCover
from rocover.rationals import HALF, ONE
from rocover.reals import Ends


@dataclass(frozen=True)
class Nearest:
    """The nearest facility drawn sets κ. ``nearer`` has (distance, facility) below κ, in order."""

    kappa: mpq
    nearer: Sequence[tuple[mpq, int]]

    @property
    def work(self) -> int:
        return len(self.nearer) ** 2

    def exactly(self, rates: Rates) -> mpq:
        mean = self.kappa
        for distance, i in reversed(self.nearer):
            mean += rates.exact[i] * (distance - mean)
        return mean

    def enclosure(self, rates: Rates, bits: int) -> Ends:
        """Rounding a rate, or a product, moves less than one unit of chance by at most κ."""
        floors, one = rates.floors(bits), 1 << bits
        mean, missed = mpq(0), one
        for distance, i in self.nearer:
            drawn = missed * floors[i] >> bits
            mean, missed = mean + distance * drawn, missed - drawn
        mean, error = mean + self.kappa * missed, self.kappa * 2 * len(self.nearer)
        return (mean - error) / one, (mean + error) / one


def _set_cover(problem: SetCover, element: int, owned: Holdings, kappa: Fraction) -> ClosedForm:
    """κ·Π(1 − q_i) over the sets that hold the element."""
    return Shortfall(kappa, 1, 0, problem.elements[element])


def _multicover(problem: Multicover, element: int, owned: Holdings, kappa: Fraction) -> ClosedForm:
    """The demand, less the number of unowned sets drawn."""
    demand, sets = int(kappa), [i for i in problem.elements[element] if not owned[i]]
    if demand == 1:
        return Shortfall(ONE, 1, 0, sets)
    return Shortfall(ONE, demand, demand - 1, (), [(i, 1) for i in sets])


def _cip(problem: CoveringProgram, element: int, owned: Holdings, kappa: Fraction) -> ClosedForm:
    """ρ·(b − Λ) while the row stays open, which is while b − Λ ≥ 1/2."""
    b = problem.residual(element, owned)
    return Shortfall.of(kappa / b, b, b - HALF, problem.rows[element].items())


def _facilities(
    problem: FacilityLocation, element: int, owned: Holdings, kappa: Fraction
) -> ClosedForm:
    offers, limit = ((mpq(d), i) for i, d in problem.rows[element].items()), mpq(kappa)
    return Nearest(limit, sorted(offer for offer in offers if offer[0] < limit))


_FORMS: dict[type, Callable[[Any, int, Holdings, Fraction], ClosedForm]] = {
    SetCover: _set_cover,
    Multicover: _multicover,
    CoveringProgram: _cip,
    FacilityLocation: _facilities,
}


_RULES_OF_KAPPA = (
    *("augmentation_cost", "is_satisfied", "support"),
    *("residual", "covered", "densest", "_cheapest", "_best_offer"),
)


def kappa_form(problem: Problem, element: int, owned: Holdings) -> ClosedForm | None:
    """The element's form, if the problem's κ is the paper's."""
    if (kind := paper_class(problem, _RULES_OF_KAPPA)) is None:
        return None
    if not (kappa := problem.augmentation_cost(element, owned)):
        return Nearest(mpq(0), ())
    return _FORMS[kind](problem, element, owned, kappa)


def paper_class(problem: Problem, rules: Iterable[str]) -> type | None:
    """The paper's problem from which this one inherits all of these methods, if there is one."""
    own = type(problem)
    for kind in _FORMS:
        if issubclass(own, kind):
            same = all(getattr(own, rule, None) is getattr(kind, rule, None) for rule in rules)
            return kind if same else None
    return None
