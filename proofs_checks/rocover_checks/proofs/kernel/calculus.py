"""The rules that sympy discharges. Z3 checks that every term is defined where it is used."""

from rocover_checks.proofs.kernel import symbolic
from rocover_checks.proofs.kernel.facts import Fact, Step, arithmetic, assume, hypotheses_of
from rocover_checks.proofs.kernel.notation import between, both, either, equal, implies, substitute
from rocover_checks.proofs.kernel.terms import Operand, ProofError, Term, make, term

MONOTONICITY = "A function with a non-negative derivative on an interval does not decrease there"


def _defined(*terms: Term) -> list[Term]:
    """Conditions under which the terms are smooth."""
    conditions = []
    for part in (part for each in terms for part in each.parts()):
        if part.op == "ln":
            conditions.append(part.args[0] > 0)
        elif part.op == "/" and part.args[1].value == 0:
            conditions.append(either(part.args[1] < 0, part.args[1] > 0))
        elif part.op in ("poisson_mass", "poisson_cdf"):
            conditions += [part.args[0] >= 0, part.args[1] > 0]
    return list(dict.fromkeys(conditions))


def identity(words: str, left: Term, right: Operand, positive: tuple[Term, ...] = ()) -> Fact:
    """left = right, where both are defined and the variables in ``positive`` are positive."""
    claim, other = equal(left, right), term(right)
    conditions = dict.fromkeys([*(a > 0 for a in positive), *_defined(left, other)])
    formula = implies(both(*conditions), claim) if conditions else claim
    step = Step(words, formula, "sympy", lambda: symbolic.identical(left, other, positive))
    return Fact((formula,), steps=(step,))


def always_positive(words: str, a: Term) -> Fact:
    """a > 0 wherever it is defined."""
    formula = implies(both(*_defined(a)), a > 0) if _defined(a) else a > 0
    return Fact((formula,), steps=(Step(words, formula, "sympy", lambda: symbolic.is_positive(a)),))


def tends_to(
    words: str, function: Term, along: Term, limit: Term, positive: tuple[Term, ...] = ()
) -> Fact:
    """A limit as ``along`` grows. It is a result to report: Z3 cannot reason from it."""
    formula = equal(make(f"lim_{along.name}→∞", function), limit)
    step = Step(
        words, formula, "sympy", lambda: symbolic.has_limit(function, along, limit, positive)
    )
    return Fact((formula,), assume(*(a > 0 for a in positive)).hypotheses, steps=(step,))


def increasing(
    words: str,
    function: Term,
    derivative: Term,
    interval: tuple[Operand, Term, Operand],
    *using: Fact,
) -> Fact:
    """low ≤ high ⇒ function(low) ≤ function(high), for the interval (low, variable, high)."""
    low, along, high = map(term, interval)
    hypotheses = hypotheses_of(using)
    fixed = (low, high, *(each.formula for each in hypotheses))
    if along.op != "variable" or any(along in each.parts() for each in fixed):
        raise ProofError(f"in '{words}' the variable must be free to range over the interval")
    sign = both(*_defined(function, derivative), derivative >= 0)
    steps = (
        Step(
            f"{words}, the derivative",
            equal(make(f"d/d{along.name}", function), derivative),
            "sympy",
            lambda: symbolic.has_derivative(function, along, derivative),
        ),
        arithmetic(f"{words}, its sign", implies(between(low, along, high), sign), using),
    )
    rises = substitute(function, {along: low}) <= substitute(function, {along: high})
    return Fact((implies(low <= high, rises),), hypotheses, using, steps, MONOTONICITY)
