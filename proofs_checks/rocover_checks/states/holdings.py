"""Every multiset of resources that one element can tell apart, with aug by exact search (§4.1)."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from rocover import Problem
from rocover.fast.census.completion import completion_cost
from rocover.problems.base import buy
from rocover.problems.protocol import Holdings
from rocover.reals import Number
from rocover_checks.states.analysis import Analysis
from rocover_checks.verdicts.inequality import Skip
from rocover_checks.verdicts.places import describe_holdings

MAX_HOLDINGS = 20_000

Measure: TypeAlias = Callable[[Problem, int, Holdings], tuple[Fraction | int, ...]]
"""A rank of holdings that no purchase lowers. Those of one rank are all the same to the element."""


@dataclass(frozen=True, eq=False)
class Holding:
    """One element facing one multiset R. ``larger`` has R plus one copy, by resource."""

    element: int
    owned: Holdings
    kappa: Fraction
    completion: Number  # the least cost of satisfying the element in full, service included
    augmentation: Number  # aug(e, R): the same, but 0 for a CIP row more than half covered
    larger: dict[int, "Holding"]

    def where(self) -> dict[str, object]:
        """The place as a witness shows it."""
        return {"element": self.element, "owned": describe_holdings(self.owned)}


def holding_on_a_run(analysis: Analysis, element: int, owned: Holdings) -> Holding:
    """One holding at any size. aug is enclosed only for a CIP row that defeats the search."""
    problem = analysis.problem
    if (completion := completion_cost(problem, element, owned)) is None:
        analysis.require_short_rows()
        return holdings_of(problem, element, start=owned)[0]
    return _holding(problem, element, owned, completion)


def _holding(problem: Problem, element: int, owned: Holdings, completion: Number) -> Holding:
    augmentation = completion
    if problem.is_covered(element, owned) and not problem.is_satisfied(element, owned):
        augmentation = problem.service_cost(element, owned)
    kappa = problem.augmentation_cost(element, owned)
    return Holding(element, owned, kappa, completion, augmentation, {})


def _each_alone(problem: Problem, element: int, owned: Holdings) -> Holdings:
    return owned


def holdings_of(
    problem: Problem, element: int, measure: Measure | None = None, start: Holdings | None = None
) -> list[Holding]:
    """All multisets over the element's support from ``start`` up, or one of each ``measure``."""
    measure = measure or _each_alone
    steps = _purchases(problem, element, measure, start or problem.initial())
    found, completions = dict[Holdings, Holding](), dict[Holdings, Fraction]()
    for owned in sorted(steps, key=lambda owned: measure(problem, element, owned), reverse=True):
        larger = ((i, more) for i, more in steps[owned].items() if more != owned)
        offers = [problem.costs[i] + completions[more] for i, more in larger]
        if problem.is_satisfied(element, owned):
            offers.append(problem.service_cost(element, owned))
        if not offers:
            raise Skip(f"needs a feasible instance, but nothing satisfies element {element}")
        completions[owned] = min(offers)
        found[owned] = _holding(problem, element, owned, completions[owned])
        found[owned].larger.update({i: found[more] for i, more in steps[owned].items()})
    return [found[owned] for owned in steps]


def _purchases(
    problem: Problem, element: int, measure: Measure, start: Holdings
) -> dict[Holdings, dict[int, Holdings]]:
    """Where one more copy of each resource leads. Copies stop once the element is satisfied."""
    order, steps = [start], dict[Holdings, dict[int, Holdings]]()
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
