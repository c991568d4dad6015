"""A small instance of each problem, named after it."""

import json
from importlib import resources

from rocover.errors import InputError
from rocover.formats.native import from_native
from rocover.problems import PROBLEMS, Instance


def example(problem: str) -> Instance:
    """The example of ``set-cover``, ``multicover``, ``cip`` or ``facility-location``."""
    if problem not in PROBLEMS:
        raise InputError(f"there is no example {problem!r}; choose from {', '.join(PROBLEMS)}")
    return from_native(json.loads((resources.files(__name__) / f"{problem}.json").read_bytes()))
