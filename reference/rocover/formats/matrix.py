"""From a matrix with one row for each element to an instance. CSV and Python data end here."""

from collections.abc import Sequence
from fractions import Fraction

from rocover.errors import InputError
from rocover.formats import limits
from rocover.problems import Instance
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.multicover import Multicover
from rocover.problems.native import ElementError
from rocover.problems.protocol import Names
from rocover.problems.set_cover import SetCover
from rocover.rationals import ONE, Sparse, to_text

WEIGHTED = ("cip", "facility-location")
"""The problems whose entries need not be 0 or 1."""


def from_matrix(
    problem: str | None,
    rows: Sequence[Sparse],
    costs: Sequence[Fraction],
    demands: Sequence[Fraction] | None,
    names: Names,
) -> Instance:
    """``problem`` on ``rows``; by default multicover if there are demands, and else set cover.

    A missing entry is 0, or in facility location a forbidden connection. The caller has checked
    that entries are 0 or 1 unless the problem is ``WEIGHTED``.
    """
    problem = problem or ("set-cover" if demands is None else "multicover")
    needs = [ONE] * len(rows) if demands is None else demands

    def refuse_demands(wrong: Sequence[bool], rule: str) -> None:
        if any(wrong):
            e = wrong.index(True)
            error = ElementError(f"{names.element(e)} has the demand {to_text(needs[e])}; {rule}")
            error.element = e
            raise error

    if problem == "facility-location":
        refuse_demands([b != 1 for b in needs], "facility location takes no demands")
        limits.check_entries(len(rows) * len(costs), "the distance matrix")
        distances = [[row.get(i) for i in range(len(costs))] for row in rows]
        return FacilityLocation(costs, distances, names=names)
    if problem == "cip":
        refuse_demands([b == 0 for b in needs], "a CIP's rows are divided by it")
        scaled = [{i: a / b for i, a in row.items()} for row, b in zip(rows, needs, strict=True)]
        return CoveringProgram(costs, scaled, names=names)
    elements = [[i for i, a in row.items() if a] for row in rows]
    if problem == "set-cover":
        refuse_demands([b != 1 for b in needs], "in set cover it is 1")
        return SetCover(costs, elements, names=names)
    refuse_demands([b.denominator != 1 or b >= 2**63 for b in needs], "it must be a count of sets")
    for i, cost in enumerate(costs):
        if cost != 1:
            raise InputError(
                f"{names.resource(i)} costs {to_text(cost)}, but multicover has unit costs; "
                "choose the problem set-cover if all demands are 1, or cip if sets come in copies"
            )
    return Multicover(len(costs), elements, [b.numerator for b in needs], names=names)
