"""The events that make a case interesting. A grid without them would test little."""

from collections import Counter
from typing import TypeAlias

from rocover.estimate import FixedEst
from rocover_checks.states.all_runs import AllRuns

EVENTS = {
    "learning_matters": "Sampling uses weights that an update changed",
    "restart": "Est doubles after such an update",
    "before_tau_twice": "two steps come before τ",
}

Coverage: TypeAlias = Counter[tuple[str, str]]
"""The number of cases, by problem and event."""


def events(runs: AllRuns) -> set[str]:
    """The events that some run has. τ needs a fixed Est, and idle steps do not count."""
    algorithm, found = runs.analysis.algorithm, set()
    estimates = {now.state.est for now in runs.states}
    fresh = {est: tuple(algorithm.fresh_learner(est).weights) for est in estimates}
    for now in runs.states:
        est = now.state.est
        if tuple(now.state.learner.weights) != fresh[est]:
            for arrival in now.arrivals:
                if arrival.state.est != est:
                    found.add("restart")
                elif arrival.kappa:
                    found.add("learning_matters")
        if isinstance(algorithm.est_rule, FixedEst) and now.before_tau and now.ahead:
            found.add("before_tau_twice")
    return found
