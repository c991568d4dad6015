"""Every multiset of resources that one element can tell apart, with aug by exact search (§4.1)."""

from dataclasses import dataclass
from fractions import Fraction

from rocover import Problem
from rocover.problems.base import buy
from rocover.problems.protocol import Holdings
from rocover_checks.judging import Skip
from rocover_checks.survey.facts import describe_holdings

MAX_HOLDINGS = 20_000


@dataclass(frozen=True)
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


def holdings_of(problem: Problem, element: int) -> list[Holding]:
    """All multisets over the element's support. Copies stop once the element is satisfied."""
    steps: dict[Holdings, dict[int, Holdings]] = {problem.initial(): {}}
    order = [problem.initial()]
    for owned in order:
        if problem.repeatable and problem.is_satisfied(element, owned):
            continue
        for i in problem.support(element):
            if (more := buy(problem, owned, {i: 1})[0]) != owned:
                steps[owned][i] = more
                if more not in steps:
                    steps[more] = {}
                    order.append(more)
        if len(order) > MAX_HOLDINGS:
            raise Skip(
                f"too costly: element {element} has over {MAX_HOLDINGS:,} multisets to search"
            )

    found: dict[Holdings, Holding] = {}
    for owned in reversed(order):
        larger = {i: found[more] for i, more in steps[owned].items()}
        offers = [problem.costs[i] + holding.completion for i, holding in larger.items()]
        if satisfied := problem.is_satisfied(element, owned):
            offers.append(problem.service_cost(element, owned))
        if not offers:
            raise Skip(f"needs a feasible instance, but nothing satisfies element {element}")
        augmentation = completion = min(offers)
        if not satisfied and problem.is_covered(element, owned):
            augmentation = problem.service_cost(element, owned)
        kappa = problem.augmentation_cost(element, owned)
        found[owned] = Holding(element, owned, kappa, completion, augmentation, larger)
    return [found[owned] for owned in order]
