"""A small instance of each problem, named after it."""

import json
from importlib import resources

from rocover.errors import InputError
from rocover.formats.native import from_native
from rocover.problems import PAPER_PROBLEMS, Instance
from rocover.rationals import shown


def example(problem: str) -> Instance:
    """The example of ``set-cover``, ``multicover``, ``cip`` or ``facility-location``."""
    if not isinstance(problem, str) or problem not in PAPER_PROBLEMS:
        choices = ", ".join(PAPER_PROBLEMS)
        raise InputError(f"there is no example {shown(problem)}; choose from {choices}")
    return from_native(json.loads((resources.files(__name__) / f"{problem}.json").read_bytes()))
