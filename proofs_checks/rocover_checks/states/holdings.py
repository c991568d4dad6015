"""Every multiset of resources that one element can tell apart, with aug by exact search (§4.1)."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from rocover import Problem
from rocover.problems.base import buy
from rocover.problems.protocol import Holdings
from rocover_checks.states.facts import describe_holdings
from rocover_checks.verdicts.judging import Skip

MAX_HOLDINGS = 20_000

Measure: TypeAlias = Callable[[Problem, int, Holdings], tuple[Fraction | int, ...]]
"""A rank of holdings that no purchase lowers. Those of one rank are all the same to the element."""


@dataclass(frozen=True, eq=False)
class Holding:
    """One element facing one multiset R. ``larger`` has R plus one copy, by resource."""

    element: int
    owned: Holdings
    kappa: Fraction
    completion: Fraction  # the least cost of satisfying the element in full, service included
    augmentation: Fraction  # aug(e, R): the same, but 0 for a CIP row more than half covered
    larger: dict[int, "Holding"]

    def where(self) -> dict[str, object]:
        """The place as a witness shows it."""
        return {"element": self.element, "owned": describe_holdings(self.owned)}


def _each_alone(problem: Problem, element: int, owned: Holdings) -> Holdings:
    return owned


def holdings_of(problem: Problem, element: int, measure: Measure | None = None) -> list[Holding]:
    """All multisets over the element's support, or one of each ``measure``."""
    measure = measure or _each_alone
    steps = _purchases(problem, element, measure)
    found: dict[Holdings, Holding] = {}
    for owned in sorted(steps, key=lambda owned: measure(problem, element, owned), reverse=True):
        larger = {i: found[more] for i, more in steps[owned].items() if more != owned}
        offers = [problem.costs[i] + holding.completion for i, holding in larger.items()]
        if satisfied := problem.is_satisfied(element, owned):
            offers.append(problem.service_cost(element, owned))
        if not offers:
            raise Skip(f"needs a feasible instance, but nothing satisfies element {element}")
        augmentation = completion = min(offers)
        if not satisfied and problem.is_covered(element, owned):
            augmentation = problem.service_cost(element, owned)
        kappa = problem.augmentation_cost(element, owned)
        found[owned] = Holding(element, owned, kappa, completion, augmentation, {})
        found[owned].larger.update({i: found[more] for i, more in steps[owned].items()})
    return [found[owned] for owned in steps]


def _purchases(
    problem: Problem, element: int, measure: Measure
) -> dict[Holdings, dict[int, Holdings]]:
    """Where one more copy of each resource leads. Copies stop once the element is satisfied."""
    order, steps = [problem.initial()], dict[Holdings, dict[int, Holdings]]()
    first = {measure(problem, element, order[0]): order[0]}
    for owned in order:
        steps[owned] = {}
        if problem.repeatable and problem.is_satisfied(element, owned):
            continue
        for i in problem.support(element):
            if (more := buy(problem, owned, {i: 1})[0]) != owned:
                if (rank := measure(problem, element, more)) not in first:
                    first[rank] = more
                    order.append(more)
                steps[owned][i] = first[rank]
        if len(order) > MAX_HOLDINGS:
            raise Skip(
                f"too costly: element {element} has over {MAX_HOLDINGS:,} multisets to search"
            )
    return steps
