"""The events, as read from the merged states, are those of the runs taken one by one."""

import pytest

from rocover.configuration import configure
from rocover.estimate import FixedEst
from rocover.expectation.memoised import distribution
from rocover.problems import PAPER_PROBLEMS
from rocover_checks.evidence.checking import all_runs_of
from rocover_checks.evidence.sweep.coverage import EVENTS, events
from rocover_checks.evidence.sweep.grids import grids


def events_of_the_runs(instance, options):
    algorithm = configure(instance, options)

    def fold(summary, step):
        found, est, changed, before_tau = summary
        arrival, state = step.arrival, step.arrival.state
        if state.est != est:
            found, changed = found | ({"restart"} if changed else set()), False
        if arrival.kappa and changed:
            found |= {"learning_matters"}
        potential = sum(instance.augmentation_cost(e, state.owned) for e in state.waiting)
        before_tau += bool(arrival.kappa) and potential > state.est
        if before_tau >= 2 and isinstance(algorithm.est_rule, FixedEst):
            found |= {"before_tau_twice"}
        changed |= arrival.learned.weights != state.learner.weights
        return found, state.est, changed, before_tau

    start = (frozenset(), algorithm.est_rule.first, False, 0)
    return set().union(*(found for found, *_ in distribution(algorithm, start, fold)))


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
def test_events(problem):
    seen, missed = set(), set()
    for grid in (grid for grid in grids(1) if grid.family.problem == problem):
        *_, (costs, n, count) = grid.shelves()
        for start in range(0, count, count // 4):
            (instance,), options = grid.instances(costs, n, start, start + 1), grid.options[-1]
            found = events_of_the_runs(instance, options)
            for engine in ("fast", "reference"):
                assert events(all_runs_of(instance, options, engine)) == found, (instance, options)
            seen, missed = seen | found, missed | (set(EVENTS) - found)
    assert seen == missed == set(EVENTS)
