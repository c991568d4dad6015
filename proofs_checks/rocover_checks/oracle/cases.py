"""Searching for a failing case with Hypothesis."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from hypothesis import HealthCheck, Phase, Verbosity, find, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from rocover import Instance
from rocover.configuration import EST_MODES
from rocover.learning.mirror import LEARNERS
from rocover.rationals import ONE, to_text
from rocover_checks.oracle.results import Case
from rocover_checks.strategies import instances, orders


@dataclass(frozen=True)
class Space:
    """Cases of one problem with at most ``size`` elements and resources. ``None`` tries all."""

    problem: str
    size: int
    learner: str | None
    est: str | None
    boxed: bool


def largest_kappa(instance: Instance) -> Fraction:
    """The least number that is a valid Est."""
    return max(instance.augmentation_cost(e, instance.initial()) for e in range(instance.size))


@st.composite
def cases(draw: st.DrawFn, space: Space) -> Case:
    """An instance with its order, coins and options."""
    fewest = draw(st.integers(1, space.size))
    instance = draw(
        instances(
            space.problem, min_elements=fewest, max_elements=space.size, max_resources=space.size
        )
    )
    numbers = [to_text(k * max(largest_kappa(instance), ONE)) for k in (1, 2, 4)]
    return Case(
        instance,
        draw(orders(instance)),
        draw(st.integers(0, 255)),
        space.learner or draw(st.sampled_from(list(LEARNERS))),
        space.est or draw(st.sampled_from([*numbers, *EST_MODES])),
        space.boxed,
    )


def explore(space: Space, fails: Callable[[Case], bool], examples: int, seed: int) -> Case | None:
    """A case that ``fails``, shrunk by Hypothesis, or ``None`` if ``examples`` cases pass."""
    chosen = settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(Phase.generate, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    try:
        return find(cases(space), fails, settings=chosen, random=Random(f"{seed}/{space.problem}"))
    except NoSuchExample:
        return None
