"""Native JSON."""

from collections.abc import Mapping
from typing import Any

from rocover.problems import PROBLEMS, Instance


def from_native(document: Mapping[str, Any]) -> Instance:
    """The instance that a decoded JSON object describes."""
    fields = {key: value for key, value in document.items() if key not in ("problem", "format")}
    return PROBLEMS[document["problem"]](**fields)


def to_native(instance: Instance) -> dict[str, object]:
    """The JSON object that describes ``instance``."""
    return {"format": 1, "problem": instance.kind, **instance.fields()}
