"""Writing the reference's own runs as traces."""

import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rocover import LearnerState, Problem, Step
from rocover.files import atomic_text
from rocover.learning.mirror import ETA, step_size
from rocover.rationals import Exact, to_json, to_text

FORMAT = 1

MAX_WEIGHTS = 1_000_000
"""A trace holds ``weights`` when elements × resources is at most this."""


def header_line(learner: str, est: str, boxed: bool, eta: Exact | None = None) -> dict[str, object]:
    """The first line of a trace. It leaves out what is the default."""
    header: dict[str, object] = {"format": FORMAT, "learner": learner, "est": est}
    if boxed:
        header["boxed"] = True
    if eta is not None and step_size(eta) != ETA:
        header["eta"] = to_text(step_size(eta))
    return header


def step_line(step: Step, weights: list[float] | None) -> dict[str, object]:
    """The line for one arrival. Every number but the weights is exact."""
    arrival = step.arrival
    return {
        "element": arrival.element,
        "kappa": to_json(arrival.kappa),
        **({} if weights is None else {"weights": weights}),
        "backup": {str(i): int(copies) for i, copies in sorted(arrival.backup.items())},
        "sampled": {str(i): int(copies) for i, copies in sorted(step.sampled.items())},
        "cost": to_json(step.cost),
    }


def nearest_floats(learner: LearnerState) -> list[float] | None:
    """The weights as doubles, since exact ones grow with every round. ``None`` if one overflows."""
    try:
        return [float(weight) for weight in learner.weights]
    except OverflowError:
        return None


@contextmanager
def trace_writer(
    path: str | os.PathLike[str],
    instance: Problem,
    *,
    learner: str,
    est: str,
    boxed: bool,
    eta: Exact | None = None,
) -> Iterator[Callable[[Step], None]]:
    """An observer that records a run. ``path`` is replaced only when the block ends normally."""
    with_weights = instance.size * len(instance.costs) <= MAX_WEIGHTS
    latest: LearnerState | None = None
    weights: list[float] | None = None

    with atomic_text(path) as stream:
        print(json.dumps(header_line(learner, est, boxed, eta)), file=stream)

        def observe(step: Step) -> None:
            nonlocal latest, weights
            if with_weights and step.arrival.state.learner is not latest:
                latest = step.arrival.state.learner
                weights = nearest_floats(latest)
            print(json.dumps(step_line(step, weights)), file=stream)

        yield observe
