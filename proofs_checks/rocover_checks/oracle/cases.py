"""Searching for a failing case with Hypothesis."""

from collections.abc import Callable
from random import Random

from hypothesis import HealthCheck, Phase, Verbosity, find, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.spaces import SEEDS, Space
from rocover_checks.strategies import instances, orders


@st.composite
def cases(draw: st.DrawFn, space: Space) -> DrivenCase:
    """An instance with its order, coins and options."""
    fewest = draw(st.integers(1, space.size))
    instance = draw(
        instances(
            space.problem, min_elements=fewest, max_elements=space.size, max_resources=space.size
        )
    )
    return DrivenCase(
        instance,
        draw(orders(instance)),
        draw(st.integers(0, SEEDS - 1)),
        draw(st.sampled_from(space.learners())),
        draw(st.sampled_from(space.estimates(instance))),
        False,
    )


def explore(
    space: Space, fails: Callable[[DrivenCase], bool], examples: int, seed: int
) -> DrivenCase | None:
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
