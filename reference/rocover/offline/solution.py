"""What a solve returns: a solution, bounds on the optimum, and what they rest on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from rocover.offline.certificate import Certificate
from rocover.offline.linear import lp_optimum
from rocover.problems.program import Program
from rocover.problems.protocol import Names
from rocover.rationals import ZERO
from rocover.showing import Shown, listing, number

Optimality: TypeAlias = Literal["lp-bound", "exact-search", "highs", "unproved"]


class Postponed(Certificate):
    """The certificate of an LP that the time limit cut short. Reading it solves the LP."""

    _program: Program

    def __init__(self, program: Program) -> None:
        vars(self)["_program"] = program

    def __getattr__(self, name: str) -> object:
        if name not in ("value", "primal", "dual"):
            raise AttributeError(name)
        vars(self).update(vars(lp_optimum(self._program)))
        return vars(self)[name]

    def __repr__(self) -> str:
        return super().__repr__() if "value" in vars(self) else "<Certificate: not solved yet>"


@dataclass(frozen=True, repr=False)
class Solution(Shown):
    """A solution whose feasibility and ``cost`` were checked exactly, beside the LP optimum.

    ``optimality`` says why no solution is cheaper: it meets the LP bound (``lp-bound``), an exact
    search found none (``exact-search``), HiGHS finds none on a relaxation too coarse for its
    tolerances to matter (``highs``), or time ran out (``unproved``). Whichever it is,
    ``lower_bound`` ≤ c(OPT) ≤ ``cost`` is certified exactly.
    """

    cost: Fraction
    solution: dict[int, int]
    optimality: Optimality
    certificate: Certificate
    lower_bound: Fraction = ZERO
    names: Names = field(default=Names(), compare=False, kw_only=True)

    @property
    def opt(self) -> Fraction | None:
        """c(OPT), or ``None`` if optimality is unproved."""
        return None if self.optimality == "unproved" else self.cost

    @property
    def has_lp(self) -> bool:
        """Whether the LP is solved. If time ran out first, ``lp`` solves it, with no limit."""
        return "value" in vars(self.certificate)

    @property
    def lp(self) -> Fraction:
        """The optimum of the LP relaxation, proved by ``certificate``."""
        return self.certificate.value

    def _facts(self, width: int) -> Mapping[str, str]:
        return {
            "cost": number(self.cost),
            "lower_bound": number(self.lower_bound),
            **({"lp": number(self.lp)} if self.has_lp else {}),
            "optimality": repr(self.optimality),
            "solution": listing(self.solution, width, self.names.resources),
        }
