"""The exact reference for "A Learning Perspective on Random-Order Covering Problems"."""

from rocover.algorithm import Step
from rocover.api.expectations import cost_distribution, expected_cost, expected_sum
from rocover.api.online import Online, Served
from rocover.api.optima import solve
from rocover.api.runs import run
from rocover.configuration import Engine, EstChoice, LearnerChoice
from rocover.errors import InputError, LimitError, RocoverError
from rocover.examples import example
from rocover.expectation.distribution import Distribution
from rocover.formats import convert, from_data, load
from rocover.learning.mirror import LearnerName, MirrorAscent
from rocover.learning.protocol import Learner, LearnerState, Region
from rocover.offline.integer import Solution
from rocover.problems import Instance, register
from rocover.problems.base import ProblemBase
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.gain import CappedGain, Gain
from rocover.problems.multicover import Multicover
from rocover.problems.native import NativeProblem
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Constants, Holdings, Names, Problem, Purchase
from rocover.problems.schema import Field
from rocover.problems.set_cover import SetCover
from rocover.running import Run

__all__ = [
    "CappedGain",
    "Constants",
    "CoveringProgram",
    "Distribution",
    "Engine",
    "EstChoice",
    "FacilityLocation",
    "Field",
    "Gain",
    "Holdings",
    "InputError",
    "Instance",
    "Learner",
    "LearnerChoice",
    "LearnerName",
    "LearnerState",
    "LimitError",
    "MirrorAscent",
    "Multicover",
    "Names",
    "NativeProblem",
    "Online",
    "Problem",
    "ProblemBase",
    "Program",
    "Purchase",
    "Region",
    "RocoverError",
    "Row",
    "Run",
    "Served",
    "SetCover",
    "Solution",
    "Step",
    "convert",
    "cost_distribution",
    "example",
    "expected_cost",
    "expected_sum",
    "from_data",
    "load",
    "register",
    "run",
    "solve",
]
