"""Seeded search beyond the boxes, steered toward the least slack. A failure is shrunk."""

import contextlib
import tempfile
import threading
from collections.abc import Callable
from typing import TypeVar

from hypothesis import HealthCheck, Verbosity, given, seed, settings, target
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.strategies import SearchStrategy

from rocover_checks.evidence.cases import Evaluation

Input = TypeVar("Input")

_ONE_AT_A_TIME = threading.Lock()
"""Hypothesis has global state, and a Dask worker may run several threads."""


class _Counterexample(Exception):
    """Makes Hypothesis shrink. The failing verdicts themselves are kept in the evaluations."""


def search(
    inputs: SearchStrategy[Input],
    evaluate: Callable[[Input], Evaluation],
    examples: int,
    start: int,
) -> list[Evaluation]:
    """The evaluation of each distinct input that the search tried, shrunk ones included."""
    tried: dict[Input, Evaluation] = {}

    @seed(start)
    @settings(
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

    # Hypothesis would otherwise leave a cache in the user's working directory.
    with (
        _ONE_AT_A_TIME,
        tempfile.TemporaryDirectory() as home,
        contextlib.suppress(_Counterexample),
    ):
        set_hypothesis_home_dir(home)
        try:
            holds()
        finally:
            set_hypothesis_home_dir(None)
    return list(tried.values())
