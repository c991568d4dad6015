"""sympy on identities, signs, derivatives and limits."""

import operator
from collections.abc import Callable, Collection
from typing import Any

import sympy

from rocover_checks.proofs.kernel.terms import ProofError, Term
from rocover_checks.proofs.result import Status

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": operator.mul,
    "/": operator.truediv,
    "exp": sympy.exp,
    "ln": sympy.log,
    "poisson_mass": lambda k, mean: sympy.exp(-mean) * mean**k / sympy.gamma(k + 1),
    "poisson_cdf": lambda k, mean: sympy.uppergamma(k + 1, mean) / sympy.gamma(k + 1),
}


def _expression(a: Term, positive: Collection[Term]) -> Any:
    if a.op == "number":
        return sympy.Rational(a.value.numerator, a.value.denominator)
    if a.op == "variable" and not a.axes:
        return sympy.Symbol(a.name, real=True, positive=a in positive or None)
    if a.op not in _OPERATIONS:
        raise ProofError(f"sympy takes smooth terms in scalar variables, not '{a.name or a.op}'")
    return _OPERATIONS[a.op](*(_expression(arg, positive) for arg in a.args))


def _vanishes(difference: Any) -> Status:
    difference = sympy.expand(difference)
    if difference != 0:
        difference = sympy.cancel(difference)
    if difference != 0 and difference.has(sympy.gamma):
        difference = sympy.gammasimp(difference)
    if difference == 0:
        return "holds"
    # sympy failing to simplify is no refutation; a non-zero value is.
    sample = difference.subs(dict.fromkeys(difference.free_symbols, 2))
    return "fails" if sample.is_zero is False and sample.is_finite else "undecided"


def identical(left: Term, right: Term, positive: Collection[Term]) -> Status:
    """Whether the two sides agree when the variables in ``positive`` are positive."""
    return _vanishes(_expression(left, positive) - _expression(right, positive))


def is_positive(a: Term) -> Status:
    """Whether ``a`` is positive for all real values of its variables."""
    verdicts: dict[bool | None, Status] = {True: "holds", False: "fails", None: "undecided"}
    return verdicts[_expression(a, ()).is_positive]


def has_derivative(function: Term, along: Term, derivative: Term) -> Status:
    """Whether ``derivative`` is the derivative, wherever both are defined."""
    actual = sympy.diff(_expression(function, ()), _expression(along, ()))
    return _vanishes(actual - _expression(derivative, ()))


def has_limit(function: Term, along: Term, limit: Term, positive: Collection[Term]) -> Status:
    """Whether ``function`` tends to ``limit`` as ``along`` grows."""
    actual = sympy.limit(_expression(function, positive), _expression(along, positive), sympy.oo)
    return _vanishes(actual - _expression(limit, positive))
