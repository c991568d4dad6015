"""Each problem's states, merged as far as the future of the algorithm allows."""

from collections.abc import Callable

from rocover.fast.expectation.needs.base import Needs
from rocover.fast.expectation.needs.cip import CoveringNeeds
from rocover.fast.expectation.needs.facility_location import FacilityNeeds
from rocover.fast.expectation.needs.multicover import MulticoverNeeds
from rocover.fast.expectation.needs.set_cover import SetCoverNeeds
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.multicover import Multicover
from rocover.problems.set_cover import SetCover

NEEDS: dict[type, Callable[..., Needs]] = {
    SetCover: SetCoverNeeds,
    Multicover: MulticoverNeeds,
    CoveringProgram: CoveringNeeds,
    FacilityLocation: FacilityNeeds,
}
"""By exact type: a subclass may change any rule, so it is left to the reference."""
