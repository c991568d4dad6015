"""How a problem describes its data, so that the readers need not know it by name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from rocover.errors import InputError
from rocover.problems.protocol import Names
from rocover.rationals import Sparse, Vector, to_text


class ElementError(InputError):
    """A fault in one element. A reader turns ``element`` into a place in its file."""

    element = 0


def element_error(element: int, message: str) -> ElementError:
    """The error to raise for a fault in ``element``."""
    error = ElementError(message)
    error.element = element
    return error


@dataclass(frozen=True)
class Field:
    """A key of the native JSON object, which is also an argument of the constructor.

    | ``shape`` | the value |
    | ``count`` | the number of resources |
    | ``resources``, ``elements`` | a number for each of them |
    | ``lists`` | for each element, the indices of some resources |
    | ``matrix`` | for each element, a number for each resource |

    The constructor gets an ``int`` where numbers are ``whole``, and else a ``Fraction``. Where
    they are ``optional`` it may get ``None``, and an entry left out means that, not 0.
    """

    name: str
    shape: Literal["count", "resources", "elements", "lists", "matrix"]
    whole: bool = False
    optional: bool = False


COSTS = Field("costs", "resources")
RESOURCES = Field("resources", "count", whole=True)
DEMANDS = Field("demands", "elements", whole=True)


@dataclass(frozen=True)
class Matrix:
    """What a table or a linear model gives: a row and a demand for each element, and the costs."""

    rows: Sequence[Sparse]
    costs: Vector
    demands: Vector
    names: Names

    def supports(self) -> list[list[int]]:
        """For each element, the resources whose entry is not 0."""
        return [[i for i, a in row.items() if a] for row in self.rows]

    def require_demands(self, allowed: Callable[[Fraction], bool], rule: str) -> None:
        """Refuse the first demand that is not ``allowed``, citing the ``rule``."""
        for e, b in enumerate(self.demands):
            if not allowed(b):
                cause = f"has the demand {to_text(b)}; {rule}"
                raise element_error(e, f"{self.names.element(e)} {cause}")
