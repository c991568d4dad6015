"""The states of one run, at any size: closed forms, redone only for the elements that changed."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

from rocover import Gain, Problem
from rocover.algorithm import Arrival
from rocover.fast.census.brackets import FEW, bracketed_mean
from rocover.fast.census.forms import kappa_form
from rocover.fast.census.rates import ClosedForm
from rocover.fast.support import supports_algorithm
from rocover.problems.protocol import Holdings
from rocover.reals import Number
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.next_step import NextStep
from rocover_checks.states.sampling import Sampling, mean_over, would_arrive

_MANY = 50
"""Beyond this many elements, different values of κ are bracketed."""


class AlongARun:
    """Gives the ``NextStep`` of each state that a run visits, in their order."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._owned, self._est = analysis.problem.initial(), Fraction(0)
        stock, problem = supports_algorithm(analysis.algorithm), analysis.problem
        self._concave = stock and not problem.repeatable and problem.size > _MANY
        self._waiting: dict[int, _Waiting] = {}

    def before(self, arrival: Arrival) -> NextStep:
        """The state in which ``arrival`` came. Elements of one κ sample at the same rates."""
        analysis, state = self._analysis, arrival.state
        stale = analysis.affected(self._owned, state.owned)
        known = self._waiting if state.est == self._est else {}
        self._owned, self._est = state.owned, state.est
        self._waiting = waiting = {
            f: known[f]
            if f in known and f not in stale
            else _Waiting(analysis.problem, f, state.owned, state.est)
            for f in sorted(state.waiting)
        }
        kappas = {f: each.kappa for f, each in waiting.items() if each.is_active}
        others = would_arrive(analysis.algorithm, state)

        @cache
        def sampling(e: int) -> Sampling:
            same = kappas[e] == arrival.kappa
            return Sampling(analysis, (arrival if same else others(e)).rates)

        @cache
        def gain(f: int) -> Fraction:
            return waiting[f].gain(state.learner.weights)

        def gain_fed(f: int) -> Fraction:
            fed = waiting[f].fed = waiting[f].fed or others(f).gain
            return gain(f) if fed == waiting[f].gain else fed(state.learner.weights)

        def kappa_after(e: int, f: int) -> Number:
            return sampling(e).kappa_after(f, state.owned, waiting[f].form)

        def mean_drop(drop: Callable[[int], Number]) -> Number:
            if self._concave and len(counts := Counter(kappas.values())) > FEW:
                element = {kappa: e for e, kappa in kappas.items()}
                return bracketed_mean(counts, lambda kappa: drop(element[kappa]))
            return mean_over(kappas, lambda e: kappas[e].as_integer_ratio(), drop)

        return NextStep(
            analysis=analysis,
            state=state,
            kappa=kappas,
            gain=gain,
            gain_fed=gain_fed,
            kappa_after=kappa_after,
            mean_drop=mean_drop,
        )


@dataclass
class _Waiting:
    """One element, for as long as none of its resources is bought."""

    problem: Problem
    element: int
    owned: Holdings
    est: Fraction
    fed: Gain | None = None

    @cached_property
    def kappa(self) -> Fraction:
        return self.problem.augmentation_cost(self.element, self.owned)

    @cached_property
    def is_active(self) -> bool:
        return 0 < self.kappa <= self.est

    @cached_property
    def gain(self) -> Gain:
        return self.problem.gain(self.element, self.owned, self.est)

    @cached_property
    def form(self) -> ClosedForm | None:
        return kappa_form(self.problem, self.element, self.owned)
