"""The reference engine's survey: one site for each state of the memoised walk."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from rocover.algorithm import Algorithm, State
from rocover.expectation.limits import Budget
from rocover.expectation.memoised import visits
from rocover.rationals import total
from rocover_checks.states.facts import Site
from rocover_checks.states.outlook import look_ahead, potential


def reference_sites(algorithm: Algorithm, budget: Budget) -> Iterator[Site]:
    """Every reachable state in which an element waits, each after those that lead to it."""
    problem = algorithm.problem
    for visit in visits(algorithm, skip_idle=True, budget=budget):
        if not visit.steps:
            continue
        following: dict[State, Fraction] = defaultdict(Fraction)
        for step, chance in visit.steps:
            following[step.after] += chance
        potentials = {state: potential(problem, state) for state in following}
        yield Site(
            look_ahead(algorithm, visit.state),
            visit.probability,
            arrivals=list({s.arrival.element: s.arrival for s, _ in visit.steps}.values()),
            cost=total(chance * step.cost for step, chance in visit.steps) / problem.multiplier,
            next_potential=total(following[state] * phi for state, phi in potentials.items()),
            ahead={state: following[state] for state, phi in potentials.items() if phi > state.est},
        )
