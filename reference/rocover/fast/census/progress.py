"""How far holdings go toward serving one element.

Holdings that go equally far give the element the same κ, the same augmentation cost and the same
price of Backup, now and after any further purchase that both can make.
"""

from fractions import Fraction

from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.protocol import Holdings, Problem


def progress(problem: Problem, element: int, owned: Holdings) -> tuple[Fraction, ...]:
    """A measure that no purchase lowers, for the paper's four problems."""
    if isinstance(problem, CoveringProgram):
        return (problem.covered(element, owned),)
    if isinstance(problem, FacilityLocation):
        served = problem.is_satisfied(element, owned)
        return (-problem.service_cost(element, owned),) if served else ()
    return (-problem.augmentation_cost(element, owned),)
