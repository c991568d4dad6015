"""How a witness shows its place: a state, an arrival, and the names that they have."""

from collections.abc import Mapping
from typing import Any

from rocover.algorithm import Arrival, State
from rocover.problems.protocol import Holdings, Names
from rocover.rationals import to_text

_MOST_SHOWN = 40
_ELEMENTS = ("element", "waiting_element", "waiting", "unseen", "uncovered")
_RESOURCES = ("resource", "added", "owned")


def describe_holdings(owned: Holdings) -> dict[str, int]:
    """The copies of each resource that is owned."""
    return {str(i): copies for i, copies in enumerate(owned) if copies}


def describe_state(state: State) -> dict[str, object]:
    """A large state is left to the replay."""
    shown: dict[str, object] = {"est": to_text(state.est)}
    if max(len(state.owned), len(state.waiting)) <= _MOST_SHOWN:
        shown["waiting"] = sorted(state.waiting)
        shown["owned"] = describe_holdings(state.owned)
        shown["weights"] = [to_text(weight) for weight in state.learner.weights]
    return shown


def describe_arrival(arrival: Arrival) -> dict[str, object]:
    """The state, and the element that arrives in it."""
    return {**describe_state(arrival.state), "element": arrival.element}


def with_names(where: Mapping[str, Any], names: Names) -> dict[str, object]:
    """``where``, with ``element_name``, ``owned_names`` and the like if there are names."""
    named = dict(where)
    for keys, labels in ((_ELEMENTS, names.elements), (_RESOURCES, names.resources)):
        for key in (key for key in keys if labels and key in where):
            if isinstance(where[key], int):
                named[f"{key}_name"] = labels[where[key]]
            else:
                named[f"{key}_names"] = [labels[int(index)] for index in where[key]]
    return named
