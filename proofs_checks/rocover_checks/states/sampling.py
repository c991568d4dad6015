"""What Sampling does to an element: by enumerating the coins, and in closed form."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from rocover import Problem
from rocover.algorithm import Algorithm, Arrival, State
from rocover.estimate import FixedEst
from rocover.expectation.coins import outcomes
from rocover.fast.census.forms import kappa_form
from rocover.fast.census.rates import ClosedForm, Rates, mean_of
from rocover.problems.base import buy
from rocover.problems.protocol import Holdings
from rocover.rationals import ZERO, Sparse, Vector, total
from rocover.reals import Number, real_sum
from rocover_checks.states.analysis import Analysis


def kappa_after_sampling(problem: Problem, element: int, owned: Holdings, q: Vector) -> Fraction:
    """E κ once Sampling at the rates ``q`` has added to ``owned``. Backup plays no part."""
    coins = [i for i in problem.support(element) if problem.repeatable or not owned[i]]
    return total(
        chance * problem.augmentation_cost(element, buy(problem, owned, drawn)[0])
        for drawn, chance in outcomes(q, coins)
    )


class Sampling:
    """The same at any size: exact while that is quick, and else an enclosure."""

    def __init__(self, analysis: Analysis, q: Vector) -> None:
        self._analysis, self._q = analysis, q
        self._rates = Rates(q, once=not analysis.problem.repeatable)

    def kappa_after(self, element: int, owned: Holdings, form: ClosedForm | None = None) -> Number:
        """``form`` is the element's closed form on ``owned``, if the caller has it."""
        problem = self._analysis.problem
        if form := form or kappa_form(problem, element, owned):
            return mean_of(form, self._rates, times=problem.size**3)
        self._analysis.require_short_rows()
        return kappa_after_sampling(problem, element, owned, self._q)


def would_arrive(algorithm: Algorithm, state: State) -> Callable[[int], Arrival]:
    """Each element's arrival in ``state``, with Est held where it is and no learning."""
    held = replace(algorithm, est_rule=FixedEst(state.est))
    paused = replace(state, learner=_Paused(state.learner.weights))
    return lambda element: held.arrive(paused, element)


def mean_over(
    elements: Iterable[int], kind: Callable[[int], Hashable], drop: Callable[[int], Number]
) -> Number:
    """The mean of ``drop``, which is the same for all the elements of one ``kind``."""
    alike: dict[Hashable, list[int]] = {}
    for e in elements:
        alike.setdefault(kind(e), []).append(e)
    count = sum(map(len, alike.values()))
    return real_sum(drop(same[0]) * len(same) for same in alike.values()) / count if count else ZERO


@dataclass(frozen=True)
class _Paused:
    """A learner held at one point: looking ahead needs its weights and not its next move."""

    weights: Vector

    def update(self, supergradient: Sparse, /) -> "_Paused":
        return self
