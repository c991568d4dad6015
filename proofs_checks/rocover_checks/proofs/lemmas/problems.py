"""The four problems, for any waiting element f, at any round of any run.

Every gain has the shape (weight/Est)·min(cap, ⟨slope, p⟩), as in ``rocover.problems``.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    TIME,
    Axis,
    Fact,
    Term,
    add_up,
    assume,
    binary,
    both,
    counts,
    equal,
    greatest,
    implies,
    induction,
    least,
    term,
    together,
    variable,
    variables,
    when,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE

ELEMENT = Axis("f", within=TIME)
"""The elements still waiting."""
ARRIVAL = Axis("e", within=TIME)
"""The same elements, in the role of the one that arrives."""
COINS = Axis("coins")
"""The random seed of one Sampling step."""

est, opt = variables("Est OPT")
c, star = variables("c p*", RESOURCE)
p, owned = variables("p z", TIME, RESOURCE)
later, drawn = variables("z′ drawn", ARRIVAL, COINS, RESOURCE)
member, coverage, allowed, distance, flow = variables("member A allowed dist x*", ELEMENT, RESOURCE)
cheapest, demand, density = variables("cheapest demand ρ", ELEMENT)


@dataclass(frozen=True)
class View:
    """An element under some holdings: κ, its gain, and the ``facts`` that define them."""

    facts: Fact
    kappa: Term
    weight: Term
    cap: Term
    slope: Term

    def covered(self, weights: Term) -> Term:
        """⟨slope, weights⟩."""
        return RESOURCE.sum(self.slope * weights)

    def gain(self, weights: Term) -> Term:
        """The gain at ``weights``."""
        return self.weight / est * least(self.cap, self.covered(weights))


@dataclass(frozen=True)
class Problem:
    """One problem: its view of an element, and what its LP asks of p* for that element."""

    name: str
    view: Callable[[Term], View]
    relaxation: Fact
    alpha: int = 1

    @property
    def now(self) -> View:
        """The view under the current holdings z."""
        return self.view(owned)


def held(holdings: Term) -> Term:
    """How many of the sets that hold f are owned."""
    return RESOURCE.sum(member * holdings)


def offer(holdings: Term) -> Term:
    """The price of serving f from facility i."""
    return distance + c * (1 - holdings)


@cache
def pick(holdings: Term) -> Term:
    """1 at the facility with the best offer, else 0."""
    return variable(f"pick({holdings.name})", *holdings.axes, ELEMENT)


@cache
def _set_cover(z: Term) -> View:
    data = assume(binary(member), binary(z), cheapest >= 0, member * cheapest <= c)
    whole = induction(RESOURCE, "Sets are counted in whole numbers", counts(held(z)), data)
    kappa = when(held(z) >= 1, 0, cheapest)
    return View(together(data, whole), kappa, kappa, term(1), member)


@cache
def _multicover(z: Term) -> View:
    residual = greatest(0, demand - held(z))
    data = assume(binary(member), binary(z), equal(c, 1), demand >= 0, counts(residual))
    return View(data, residual, term(1), residual, member * (1 - z))


@cache
def _covering_program(z: Term) -> View:
    data = assume(coverage >= 0, coverage <= 1, z >= 0, density >= 0, density * coverage <= c)
    covered = RESOURCE.sum(coverage * z)
    residual = when(covered <= HALF, 1 - covered, 0)
    facts = together(data, add_up(RESOURCE, "Coverage is not negative", covered >= 0, data))
    return View(facts, residual * density, density, residual, coverage)


@cache
def _facility_location(z: Term) -> View:
    kappa = variable(f"κ({z.name})", *(axis for axis in z.axes if axis != RESOURCE), ELEMENT)
    data = assume(binary(allowed), binary(z), distance >= 0, c >= 0, kappa >= 0)
    least_offer = assume(
        implies(equal(allowed, 1), kappa <= offer(z)),
        binary(pick(z)),
        pick(z) <= allowed,
        equal(RESOURCE.sum(pick(z)), 1),
        equal(kappa, RESOURCE.sum(pick(z) * offer(z))),
    )
    near = when(both(equal(allowed, 1), distance <= kappa / 2), 1, 0)
    return View(together(data, least_offer), kappa, kappa / 2, term(1), near)


SET_COVER = Problem("Set cover", _set_cover, assume(star >= 0, held(star) >= 1))
MULTICOVER = Problem("Multicover", _multicover, assume(star >= 0, star <= 1, held(star) >= demand))
CIP = Problem(
    "CIP", _covering_program, assume(star >= 0, RESOURCE.sum(coverage * star) >= 1), alpha=2
)
FACILITY_LOCATION = Problem(
    "Facility location",
    _facility_location,
    assume(flow >= 0, flow <= star, flow <= allowed, RESOURCE.sum(flow) >= 1),
)
PROBLEMS = (SET_COVER, MULTICOVER, CIP, FACILITY_LOCATION)

connection = RESOURCE.sum(distance * flow)
"""What the LP pays to connect f."""
positive_est = assume(est > 0)
