"""The reachable states by the readable code: every quantity straight from its definition."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, partial

from rocover.algorithm import State
from rocover.expectation.limits import Budget
from rocover.expectation.memoised import Visit, visits
from rocover.rationals import total
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.next_step import Reached, potential
from rocover_checks.states.sampling import kappa_after_sampling, mean_over, would_arrive


def reachable(analysis: Analysis, budget: Budget) -> Iterator[Reached]:
    """Every reachable state in which an element waits, each after those that lead to it."""
    for visit in visits(analysis.algorithm, skip_idle=True, budget=budget):
        if visit.steps:
            yield _reached(analysis, visit)


def _reached(analysis: Analysis, visit: Visit) -> Reached:
    problem, state = analysis.problem, visit.state
    owned, est, p = state.owned, state.est, state.learner.weights
    kappas = {e: problem.augmentation_cost(e, owned) for e in sorted(state.waiting)}
    kappas = {e: kappa for e, kappa in kappas.items() if 0 < kappa <= est}
    arrival = cache(would_arrive(analysis.algorithm, state))
    rates = cache(lambda e: tuple(arrival(e).rates))

    following: dict[State, Fraction] = defaultdict(Fraction)
    for step, chance in visit.steps:
        following[step.after] += chance
    potentials = {after: potential(problem, after) for after in following}
    return Reached(
        analysis=analysis,
        state=state,
        kappa=kappas,
        gain=lambda f: problem.gain(f, owned, est)(p),
        kappa_after=lambda e, f: kappa_after_sampling(problem, f, owned, rates(e)),
        mean_drop=partial(mean_over, kappas, rates),
        probability=visit.probability,
        arrivals=list({step.arrival.element: step.arrival for step, _ in visit.steps}.values()),
        gain_fed=lambda f: arrival(f).gain(p),
        cost=total(chance * step.cost for step, chance in visit.steps) / problem.multiplier,
        next_potential=total(following[after] * phi for after, phi in potentials.items()),
        ahead={after: following[after] for after, phi in potentials.items() if phi > after.est},
    )
