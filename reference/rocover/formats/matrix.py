"""From a matrix with one row for each element to an instance. Tables and Python data end here."""

from collections.abc import Sequence
from enum import Enum
from fractions import Fraction

from rocover.formats import limits
from rocover.problems import PROBLEMS, Instance
from rocover.problems.multicover import Multicover
from rocover.problems.protocol import Names
from rocover.problems.schema import Matrix
from rocover.problems.set_cover import SetCover
from rocover.rationals import ONE, Sparse


class Entries(Enum):
    """What the entries of a problem's matrix are."""

    MARKS = "0 or 1"
    AMOUNTS = "any amount, and 0 if left out"
    DISTANCES = "any amount, and no connection if left out"

    @staticmethod
    def of(problem: str | None) -> "Entries":
        """The entries of the problem of that name. With no name they are marks."""
        rows = (PROBLEMS[problem] if problem else SetCover).row_field()
        if rows.shape == "lists":
            return Entries.MARKS
        return Entries.DISTANCES if rows.optional else Entries.AMOUNTS


def with_amounts() -> list[str]:
    """The problems whose entries need not be 0 or 1."""
    return [name for name in PROBLEMS if Entries.of(name) is not Entries.MARKS]


def from_matrix(
    problem: str | None,
    rows: Sequence[Sparse],
    costs: Sequence[Fraction],
    demands: Sequence[Fraction] | None,
    names: Names,
) -> Instance:
    """``problem`` on ``rows``; by default multicover if there are demands, and else set cover.

    The caller has checked that the entries are the problem's ``Entries``.
    """
    if Entries.of(problem) is Entries.DISTANCES:
        limits.check_entries(len(rows) * len(costs), "the distance matrix")
    chosen = PROBLEMS[problem] if problem else SetCover if demands is None else Multicover
    needs = [ONE] * len(rows) if demands is None else demands
    return chosen.from_matrix(Matrix(rows, costs, needs, names))
