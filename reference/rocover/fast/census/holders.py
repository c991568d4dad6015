"""For each merged state, holdings with which some run really reaches it."""

from collections import defaultdict
from typing import TypeAlias

from rocover.fast.expectation.nodes import Node, Route
from rocover.fast.expectation.plan import Plan
from rocover.problems.protocol import Holdings, Purchase

Holders: TypeAlias = dict[int, Holdings]


def holders(plan: Plan) -> dict[Node, Holders]:
    """The first holdings found for each state of each node."""
    found: dict[Node, Holders] = defaultdict(dict)
    for root in plan.nodes[:1]:
        found[root][plan.needs.start] = plan.algorithm.problem.initial()
    for node in plan.nodes:
        fresh = dict(found[node])
        while fresh:
            backed: dict[Route, Holders] = defaultdict(dict)
            for state, owned in fresh.items():
                for move, after in plan.arrivals(node, state):
                    route = node.routes[move]
                    if (after := after & route.mask) and after not in backed[route]:
                        backed[route][after] = _plus(plan, owned, move.backup)
            fresh = {}
            for route, before in backed.items():
                known = found[route.target or node]
                for state, owned in _sampled(plan, route, before).items():
                    if state and state not in known:
                        known[state] = owned
                        if route.stays:
                            fresh[state] = owned
    return found


def _sampled(plan: Plan, route: Route, states: Holders) -> Holders:
    for i in sorted(route.coins):
        copies, bias = divmod(route.point.rates(route.kappa)[i], 1)
        if certain := int(copies):
            pairs = zip(plan.needs.bought(states, i, certain), states.values(), strict=True)
            states = {after: _plus(plan, owned, {i: certain}) for after, owned in pairs}
        if bias:
            for after, owned in zip(plan.needs.bought(states, i), [*states.values()], strict=True):
                if after not in states:
                    states[after] = _plus(plan, owned, {i: 1})
    return states


def _plus(plan: Plan, owned: Holdings, purchase: Purchase) -> Holdings:
    after = list(owned)
    for i, copies in purchase.items():
        after[i] = after[i] + copies if plan.algorithm.problem.repeatable else 1
    return tuple(after)
