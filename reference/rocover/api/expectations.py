"""The functions behind ``rocover expect``, and the expectation of any other sum over steps."""

from collections.abc import Callable
from fractions import Fraction
from typing import SupportsIndex

from rocover.algorithm import Algorithm, Step
from rocover.configuration import Engine, EstChoice, LearnerChoice, Options, configure, is_fast
from rocover.errors import InputError
from rocover.expectation import memoised
from rocover.expectation.distribution import Distribution
from rocover.expectation.limits import MAX_STATES, Budget, Progress, refuse_if_hopeless
from rocover.fast.expectation import engine as fast
from rocover.fast.expectation.limits import Meter
from rocover.fast.support import supports
from rocover.problems.protocol import Problem, checked_problem
from rocover.rationals import ZERO, Exact, shown, signed
from rocover.values import whole


def expected_cost(
    instance: Problem,
    learner: LearnerChoice = "omd",
    est: EstChoice = "opt",
    *,
    eta: Exact | None = None,
    boxed: bool = False,
    engine: Engine = "fast",
    max_states: SupportsIndex | None = None,
    progress: Progress | None = None,
) -> Fraction:
    """The exact expected cost of Algorithm 2 over every order and every outcome of the coins.

    ``progress`` is told, now and then, the work done and the work known so far. A custom problem
    or learner always goes to the reference engine.
    """
    options, limit = Options(learner, est, boxed, eta), _limit(max_states, progress)
    if is_fast(engine) and supports(instance, learner):
        return fast.expected_cost(instance, options, Meter(limit, progress))
    algorithm, budget = _walk(instance, options, limit, progress)
    return memoised.expected_sum(algorithm, lambda step: step.cost, skip_idle=True, budget=budget)


def cost_distribution(
    instance: Problem,
    learner: LearnerChoice = "omd",
    est: EstChoice = "opt",
    *,
    eta: Exact | None = None,
    boxed: bool = False,
    engine: Engine = "fast",
    max_states: SupportsIndex | None = None,
    progress: Progress | None = None,
) -> Distribution:
    """The exact law of the cost. Its mean is ``expected_cost``, which needs fewer states."""
    options, limit = Options(learner, est, boxed, eta), _limit(max_states, progress)
    if is_fast(engine) and supports(instance, learner):
        return Distribution(fast.cost_law(instance, options, Meter(limit, progress)))
    algorithm, budget = _walk(instance, options, limit, progress)
    law = memoised.distribution(
        algorithm, ZERO, lambda paid, step: paid + step.cost, skip_idle=True, budget=budget
    )
    return Distribution(dict(sorted(law.items())))


def expected_sum(
    instance: Problem,
    quantity: Callable[[Step], Fraction | int],
    *,
    learner: LearnerChoice = "omd",
    eta: Exact | None = None,
    est: EstChoice = "opt",
    boxed: bool = False,
    max_states: SupportsIndex | None = None,
) -> Fraction:
    """E Σ_t quantity(step t), exactly, by the reference walk over every arrival and every coin."""
    _require_function(quantity, "quantity", "one Step")

    def exactly(step: Step) -> Fraction:
        value: object = quantity(step)
        is_truth = str(getattr(value, "dtype", type(value).__name__)) == "bool"
        return Fraction(bool(value)) if is_truth else signed(value, "the quantity of a step")

    options = Options(learner, est, boxed, eta)
    algorithm, budget = _walk(instance, options, _limit(max_states, None), None)
    return memoised.expected_sum(algorithm, exactly, budget=budget)


def _limit(max_states: object, progress: object) -> int:
    """The limit that was given, or 0 for the engine's own."""
    if progress is not None:
        _require_function(progress, "progress", "the work done and the work known")
    if isinstance(max_states, float) and max_states.is_integer():  # such as 1e8
        max_states = int(max_states)
    return 0 if max_states is None else whole(max_states, "max_states")


def _require_function(given: object, name: str, arguments: str) -> None:
    if not callable(given):
        raise InputError(f"{name} is {shown(given)}; give a function of {arguments}")


def _walk(
    instance: Problem, options: Options, limit: int, progress: Progress | None
) -> tuple[Algorithm, Budget]:
    budget = Budget(limit or MAX_STATES, progress)
    refuse_if_hopeless(checked_problem(instance), budget.limit)
    return configure(instance, options), budget
