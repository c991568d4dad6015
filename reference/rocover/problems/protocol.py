"""What Algorithm 2 and its analysis need to know about a covering problem (§4.1, §4.2)."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol, TypeAlias

from rocover.errors import InputError
from rocover.problems.gain import Gain
from rocover.problems.program import Program
from rocover.rationals import ONE, ZERO, Vector, as_integer, shown, signed
from rocover.reals import Number, Real
from rocover.values import listed

Holdings: TypeAlias = tuple[int, ...]
"""The copies owned of each resource: the paper's multiset R."""

Purchase: TypeAlias = Mapping[int, int]
"""Copies to add, by resource."""


@dataclass(frozen=True, init=False)
class Names:
    """Names for the elements and the resources. An empty tuple means that they have none."""

    elements: tuple[str, ...] = ()
    resources: tuple[str, ...] = ()

    def __init__(self, elements: Iterable[str] = (), resources: Iterable[str] = ()) -> None:
        object.__setattr__(self, "elements", _texts(elements, "elements"))
        object.__setattr__(self, "resources", _texts(resources, "resources"))

    def element(self, e: int) -> str:
        """How a message refers to element ``e``."""
        return f"element {e}" + (f" ({self.elements[e]!r})" if self.elements else "")

    def resource(self, i: int) -> str:
        """How a message refers to resource ``i``."""
        return f"resource {i}" + (f" ({self.resources[i]!r})" if self.resources else "")


def _texts(names: object, noun: str) -> tuple[str, ...]:
    given = () if names is None else listed(names, f"the list of the {noun}' names")
    for name in given:
        if not isinstance(name, str) and as_integer(name) is None:
            raise InputError(f"one of the {noun} is named {shown(name)}; give a string")
    return tuple(map(str, given))


@dataclass(frozen=True, kw_only=True)
class Constants:
    """The constants of Lemma 4.1 that a problem claims. ``None`` claims nothing."""

    alpha: Fraction = ONE
    beta: Fraction | None = None
    gamma: Number | None = None
    delta: Fraction = ZERO
    sharp_gamma: Number | None = None
    static_share: Fraction | None = None
    """The σ in gain_e(p*) ≥ σ·(κ_e − overhead·(e's service cost in the LP))/Est."""
    static_overhead: Fraction = ZERO

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if value is not None and not isinstance(value, Real):
                object.__setattr__(self, name, signed(value, f"the constant {name}"))

    @property
    def are_rational(self) -> bool:
        """Whether no constant is known only through enclosures."""
        return not any(isinstance(value, Real) for value in vars(self).values())


class Problem(Protocol):
    """A monotone covering problem. Subclass ``ProblemBase`` to get the usual defaults."""

    @property
    def kind(self) -> str:
        """The problem's name."""

    @property
    def costs(self) -> Vector:
        """c, one cost for each of the m resources."""

    @property
    def size(self) -> int:
        """n, the number of elements."""

    @property
    def names(self) -> Names:
        """Names for output."""

    @property
    def repeatable(self) -> bool:
        """Whether a resource may be bought many times. If not, the learner keeps p ≤ 1."""

    @property
    def multiplier(self) -> int:
        """Copies really bought for each one that the algorithm picks: 2 in a CIP, else 1."""

    @property
    def constants(self) -> Constants:
        """The constants claimed for this problem."""

    def initial(self) -> Holdings:
        """What is owned before the first arrival."""

    def support(self, element: int) -> Sequence[int]:
        """The resources that matter to ``element``, in increasing order."""

    def augmentation_cost(self, element: int, owned: Holdings) -> Fraction:
        """κ, the estimate of what serving ``element`` would cost now."""

    def backup(self, element: int, owned: Holdings) -> Purchase:
        """The augmentation that AUG buys, at a cost of at most α·κ."""

    def gain(self, element: int, owned: Holdings, est: Fraction) -> Gain:
        """gain_{t,e}, the concave function that the learner is fed. Asked only when κ > 0."""

    def is_satisfied(self, element: int, solution: Holdings) -> bool:
        """Whether ``solution`` meets the element's constraint in full."""

    def is_covered(self, element: int, owned: Holdings) -> bool:
        """Whether the algorithm counts the constraint as met (in a CIP: more than half of it)."""

    def service_cost(self, element: int, owned: Holdings) -> Fraction:
        """What a covered element pays beyond the resources: a client's connection."""

    def program(self, elements: Iterable[int]) -> Program:
        """The offline problem on ``elements``. Its first m variables are the resources."""


def covers_halfway(problem: Problem) -> bool:
    """Whether the algorithm stops at half of each row and reports 2z, as in §5.2.

    A problem says so with the attribute ``half_cover``. One that has none is taken to, if it buys
    several copies for each one picked.
    """
    return bool(getattr(problem, "half_cover", problem.multiplier > 1))


def checked_problem(instance: Problem) -> Problem:
    """The argument ``instance`` of a public function, which is often mistaken for a file's name."""
    if isinstance(instance, type) or not hasattr(instance, "augmentation_cost"):
        raise InputError(
            f"the instance is {shown(instance)}; make one with rocover.load, rocover.from_data "
            "or a class such as rocover.SetCover"
        )
    return instance
