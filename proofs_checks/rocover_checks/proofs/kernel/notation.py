"""Functions, connectives and moments in time."""

from collections.abc import Mapping

from rocover_checks.proofs.kernel.terms import MOMENTS, TIME, Operand, ProofError, Term, make, term


def exp(y: Operand) -> Term:
    """e^y."""
    return make("exp", y)


def ln(y: Operand) -> Term:
    """The natural logarithm. At y ≤ 0 it is some unknown real, so 0·ln 0 = 0."""
    return make("ln", y)


def poisson_mass(k: Operand, mean: Operand) -> Term:
    """Pr[N = k] for a Poisson variable N."""
    return make("poisson_mass", k, mean)


def poisson_cdf(k: Operand, mean: Operand) -> Term:
    """Pr[N ≤ k] for a Poisson variable N."""
    return make("poisson_cdf", k, mean)


def least(a: Operand, b: Operand) -> Term:
    """min(a, b)."""
    return make("min", a, b)


def greatest(a: Operand, b: Operand) -> Term:
    """max(a, b)."""
    return make("max", a, b)


def when(condition: Term, then: Operand, otherwise: Operand) -> Term:
    """A definition by cases."""
    return make("ite", condition, then, otherwise)


def equal(a: Operand, b: Operand) -> Term:
    """a = b."""
    return make("=", a, b)


def both(*formulas: Term) -> Term:
    """The conjunction."""
    return formulas[0] if len(formulas) == 1 else make("and", *formulas)


def either(*formulas: Term) -> Term:
    """The disjunction."""
    return make("or", *formulas)


def implies(condition: Term, consequence: Term) -> Term:
    """The implication."""
    return make("=>", condition, consequence)


def between(low: Operand, middle: Term, high: Operand) -> Term:
    """low ≤ middle ≤ high."""
    return both(middle >= low, middle <= high)


def binary(a: Term) -> Term:
    """a is 0 or 1."""
    return either(equal(a, 0), equal(a, 1))


def counts(a: Term) -> Term:
    """All that the proofs use of a being a natural number: it is 0, 1 or at least 2."""
    return either(equal(a, 0), equal(a, 1), a >= 2)


def following(a: Term) -> Term:
    """``a`` one round later."""
    return _move(a, "next")


def first(a: Term) -> Term:
    """``a`` before the first round."""
    return _move(a, "first")


def last(a: Term) -> Term:
    """``a`` after the last round."""
    return _move(a, "last")


def _move(a: Term, moment: str) -> Term:
    if TIME not in a.free:
        return a
    if a.op in ("next", "so_far"):
        raise ProofError(f"a term under '{a.op}' cannot be moved in time")
    if any(TIME in axis.outer for axis in a.axes):
        raise ProofError("an axis that changes from round to round cannot be moved in time")
    if a.op == "variable":
        return make(moment, a)
    return a.with_args(_move(arg, moment) for arg in a.args)


def substitute(a: Term, values: Mapping[Term, Operand]) -> Term:
    """``a`` with terms for variables, all at once. The rules guard against capture."""
    if a.op == "variable":
        return term(values.get(a, a))
    if a.op in MOMENTS:
        return _move(substitute(a.args[0], values), a.op)
    return a.with_args(substitute(arg, values) for arg in a.args) if a.args else a
