"""The problem protocol of §4, and the paper's four problems."""

from typing import TypeAlias

from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.multicover import Multicover
from rocover.problems.set_cover import SetCover

Instance: TypeAlias = SetCover | Multicover | CoveringProgram | FacilityLocation

PROBLEMS: dict[str, type[Instance]] = {
    problem.kind: problem for problem in (SetCover, Multicover, CoveringProgram, FacilityLocation)
}
