"""The problem protocol of §4, the paper's four problems, and the list of those that files name."""

from typing import TypeAlias, TypeGuard, TypeVar, cast

from rocover.errors import InputError
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.multicover import Multicover
from rocover.problems.native import NativeProblem
from rocover.problems.set_cover import SetCover
from rocover.rationals import shown

Instance: TypeAlias = SetCover | Multicover | CoveringProgram | FacilityLocation

Native = TypeVar("Native", bound=type[NativeProblem])

PAPER_PROBLEMS: dict[str, type[Instance]] = {
    problem.kind: problem for problem in (SetCover, Multicover, CoveringProgram, FacilityLocation)
}

PROBLEMS = dict(PAPER_PROBLEMS)
"""Every problem that a file may name: the paper's, and those that were registered."""


def register(problem: Native) -> Native:
    """Let files name ``problem`` by its ``kind``. It serves as a class decorator too."""
    if not (isinstance(problem, type) and issubclass(problem, NativeProblem)):
        raise InputError(f"{shown(problem)} is not a subclass of rocover.NativeProblem")
    name, kind, shapes = problem.__qualname__, problem.kind, {f.shape for f in problem.schema}
    if kind in (NativeProblem.kind, "") or kind != str(kind).strip().lower():
        raise InputError(f"{name} needs a kind of its own, in lower case, such as 'my-problem'")
    if not (shapes & {"count", "resources"} and shapes & {"lists", "matrix"}):
        raise InputError(f"the schema of {name} needs a field for the resources and one of rows")
    # A class may replace its own earlier definition, as when a notebook's cell runs again.
    known = PROBLEMS.get(kind, problem)
    if (known.__module__, known.__qualname__) != (problem.__module__, name):
        raise InputError(f"the kind {kind!r} is taken by {known.__qualname__}")
    # The readers are typed by the paper's four, and use only what ``NativeProblem`` gives them.
    PROBLEMS[kind] = cast(type[Instance], problem)
    return problem


def is_paper_problem(problem: object) -> TypeGuard[Instance]:
    """Whether ``problem`` is one of the paper's four, and no subclass, which may act otherwise."""
    return type(problem) in PAPER_PROBLEMS.values()


def is_registered(problem: object) -> TypeGuard[Instance]:
    """Whether ``problem``, written as native JSON, would be read back as it is."""
    return type(problem) in PROBLEMS.values()
