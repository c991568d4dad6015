"""Seeded search beyond the grids, steered toward the least slack. A failure is shrunk."""

import contextlib
import tempfile
import threading
from collections.abc import Callable, Iterator
from typing import TypeVar

from hypothesis import HealthCheck, Phase, Verbosity, configuration, given, seed, settings, target
from hypothesis.strategies import SearchStrategy

from rocover_checks.evidence.cases import Evaluation

Input = TypeVar("Input")

_ONE_AT_A_TIME = threading.Lock()
"""Hypothesis has global state, and a Dask worker may run several threads."""


class _Counterexample(Exception):
    """Makes Hypothesis shrink. The failing verdicts themselves are kept in the evaluations."""


@contextlib.contextmanager
def _own_home() -> Iterator[None]:
    """Hypothesis would otherwise leave a cache in the caller's directory.

    The caller's choice is read directly, because the public getter would fix one not yet made.
    """
    callers = vars(configuration).get("__hypothesis_home_directory")
    with _ONE_AT_A_TIME, tempfile.TemporaryDirectory() as home:
        configuration.set_hypothesis_home_dir(home)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(callers)


def search(
    inputs: SearchStrategy[Input],
    evaluate: Callable[[Input], Evaluation],
    examples: int,
    start: int,
) -> list[Evaluation]:
    """The evaluation of each distinct input that the search tried, shrunk ones included."""
    tried: dict[Input, Evaluation] = {}

    # Whatever is left out here would come from the caller's profile.
    @seed(start)
    @settings(
        backend="hypothesis",
        phases=(Phase.generate, Phase.target, Phase.shrink),
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(inputs)
    def holds(case: Input) -> None:
        if case not in tried:
            tried[case] = evaluate(case)
        verdicts = [verdict for verdict in tried[case].verdicts if not verdict.erratum]
        if any(verdict.status == "fails" for verdict in verdicts):
            raise _Counterexample
        for verdict in verdicts:
            if verdict.status == "holds" and verdict.witness and verdict.slack != 0:
                # A float only steers the search.
                target(-float(verdict._rank[1]), label=verdict.id)

    with _own_home(), contextlib.suppress(_Counterexample):
        holds()
    return list(tried.values())
