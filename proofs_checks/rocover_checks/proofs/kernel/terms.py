"""Real terms and formulas over families of any finite size.

A variable is declared over axes, so ``x = variable("x", RESOURCE)`` is the vector (x_i). A formula
in which an axis is free speaks of every index on it. Nothing is simplified on construction.
A quotient by 0 is read as 0, though no solver is told so.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias


class ProofError(Exception):
    """A rule of inference is used where it is not valid."""


@dataclass(frozen=True)
class Axis:
    """A finite index set. Its size may vary with the index on the axis ``within``."""

    name: str
    may_be_empty: bool = False
    within: Axis | None = None

    @property
    def outer(self) -> tuple[Axis, ...]:
        """The axes on which this one's size depends."""
        return (*self.within.outer, self.within) if self.within else ()

    def sum(self, body: Operand) -> Term:
        """Σ over this axis."""
        return Term("sum", (term(body),), axes=(self,))

    def product(self, body: Operand) -> Term:
        """Π over this axis."""
        return Term("product", (term(body),), axes=(self,))

    def mean(self, body: Operand) -> Term:
        """The expectation under one fixed distribution on this axis."""
        if self.may_be_empty:
            raise ProofError(f"the axis {self.name} may be empty, so it has no mean")
        return Term("mean", (term(body),), axes=(self,))


PATH = Axis("ω")
"""The outcomes of a whole run."""
TIME = Axis("t", may_be_empty=True, within=PATH)
"""The rounds of a run, up to a time that may depend on the path."""

BINDERS = ("sum", "product", "mean")
MOMENTS = ("next", "first", "last")


@dataclass(frozen=True)
class Term:
    """A number or a formula. ``==`` compares syntax; the equation is ``equal(a, b)``."""

    op: str
    args: tuple[Term, ...] = ()
    name: str = ""
    value: Fraction = Fraction(0)
    axes: tuple[Axis, ...] = ()  # those of a variable, or the one that a binder binds

    @cached_property
    def free(self) -> frozenset[Axis]:
        """The axes along which the value may vary."""
        inner = frozenset[Axis]().union(*(arg.free for arg in self.args))
        if self.op in BINDERS:
            return inner - {self.axes[0]} | {*self.axes[0].outer}
        if self.op in ("first", "last"):
            return inner - {TIME}
        return inner | {*self.axes}

    def parts(self) -> Iterator[Term]:
        """This term and every term inside it."""
        yield self
        for arg in self.args:
            yield from arg.parts()

    def with_args(self, args: Iterable[Term]) -> Term:
        """The same operation on other arguments."""
        return replace(self, args=tuple(args))

    @cached_property
    def _hash(self) -> int:
        return hash((self.op, self.args, self.name, self.value, self.axes))

    def __hash__(self) -> int:
        return self._hash

    def __bool__(self) -> bool:
        raise ProofError("a formula has no truth value in Python; use between, both or either")

    def __add__(self, other: Operand) -> Term:
        return make("+", self, other)

    def __radd__(self, other: Operand) -> Term:
        return make("+", other, self)

    def __sub__(self, other: Operand) -> Term:
        return make("-", self, other)

    def __rsub__(self, other: Operand) -> Term:
        return make("-", other, self)

    def __mul__(self, other: Operand) -> Term:
        return make("*", self, other)

    def __rmul__(self, other: Operand) -> Term:
        return make("*", other, self)

    def __truediv__(self, other: Operand) -> Term:
        return make("/", self, other)

    def __rtruediv__(self, other: Operand) -> Term:
        return make("/", other, self)

    def __neg__(self) -> Term:
        return make("-", self)

    def __le__(self, other: Operand) -> Term:
        return make("<=", self, other)

    def __lt__(self, other: Operand) -> Term:
        return make("<", self, other)

    def __ge__(self, other: Operand) -> Term:
        return make("<=", other, self)

    def __gt__(self, other: Operand) -> Term:
        return make("<", other, self)


Operand: TypeAlias = Term | Fraction | int


def term(operand: Operand) -> Term:
    """A rational as a term."""
    if isinstance(operand, float):
        raise ProofError(f"{operand} is a float; write a Fraction")
    return operand if isinstance(operand, Term) else Term("number", value=Fraction(operand))


def make(op: str, *operands: Operand) -> Term:
    """``op`` applied to the operands."""
    return Term(op, tuple(map(term, operands)))


def variable(name: str, *axes: Axis) -> Term:
    """A real number for each choice of an index on every one of ``axes``."""
    outer = [each for axis in axes for each in axis.outer]
    return Term("variable", name=name, axes=tuple(dict.fromkeys([*outer, *axes])))


def variables(names: str, *axes: Axis) -> tuple[Term, ...]:
    """One variable for each word of ``names``."""
    return tuple(variable(name, *axes) for name in names.split())
