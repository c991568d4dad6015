"""The rules that pass from one index to all of them."""

from collections.abc import Callable

from rocover_checks.proofs.kernel.facts import Fact, arithmetic, hypotheses_of
from rocover_checks.proofs.kernel.notation import both, equal, first, following, implies, last
from rocover_checks.proofs.kernel.printing import show
from rocover_checks.proofs.kernel.terms import BINDERS, TIME, Axis, ProofError, Term, make, term

LINEARITY = "Finite sums and expectations are linear and monotone"
INDUCTION = "Induction"


def _binds(a: Term, axis: Axis) -> bool:
    return a.op in BINDERS and a.axes == (axis,)


def _summand(a: Term, axis: Axis, kind: str) -> Term:
    """A term whose sum, or mean, along the axis is ``a``."""

    def constant(b: Term) -> bool:
        return axis not in b.free

    def bound(b: Term) -> bool:
        return any(part.op == kind and _binds(part, axis) for part in b.parts())

    if a.op == kind and _binds(a, axis):
        return a.args[0]
    if a == term(0) or (kind == "mean" and constant(a) and not bound(a)):
        return a
    if a.op in ("+", "-"):
        return a.with_args(_summand(arg, axis, kind) for arg in a.args)
    if a.op == "*" and constant(a.args[0]) and bound(a.args[1]):
        return a.args[0] * _summand(a.args[1], axis, kind)
    if a.op in ("*", "/") and constant(a.args[1]) and bound(a.args[0]):
        return make(a.op, _summand(a.args[0], axis, kind), a.args[1])
    raise ProofError(f"{show(a)} is not linear in the {kind}s over {axis.name}")


def _termwise(kind: str, axis: Axis, words: str, goal: Term, using: tuple[Fact, ...]) -> Fact:
    if goal.op not in ("<=", "="):
        raise ProofError(f"only ≤ and = pass to a {kind}, not {show(goal)}")
    pointwise = goal.with_args(_summand(side, axis, kind) for side in goal.args)
    step = arithmetic(f"{words}, for each {axis.name}", pointwise, using, inside=[axis])
    return Fact(
        (goal,),
        hypotheses_of(using),
        using,
        (step,),
        LINEARITY,
        lambda other: _termwise(kind, axis, words, other, using),
    )


def add_up(axis: Axis, words: str, goal: Term, *using: Fact) -> Fact:
    """A goal that is linear in sums along the axis, proved term by term."""
    return _termwise("sum", axis, words, goal, using)


def average(axis: Axis, words: str, goal: Term, *using: Fact) -> Fact:
    """A goal that is affine in means along the axis, proved outcome by outcome."""
    return _termwise("mean", axis, words, goal, using)


def one_term(words: str, total: Term, *using: Fact) -> Fact:
    """A sum of non-negative terms is at least each of them."""
    if total.op != "sum":
        raise ProofError(f"{show(total)} is not a sum")
    step = arithmetic(words, total.args[0] >= 0, using)
    return Fact((total.args[0] <= total,), hypotheses_of(using), using, (step,), LINEARITY)


def exchange(nested: Term) -> Fact:
    """Two nested sums or means may be taken in the other order."""
    inner = nested.args[0] if nested.args else nested
    if not {nested.op, inner.op} <= {"sum", "mean"}:
        raise ProofError(f"{show(nested)} is not a sum or mean of one")
    (one,), (other,) = nested.axes, inner.axes
    if one == other or one in other.outer or other in one.outer:
        raise ProofError(f"the axes of {show(nested)} are not independent")
    return Fact((equal(nested, inner.with_args([nested.with_args(inner.args)])),), trust=LINEARITY)


def so_far(total: Term) -> Term:
    """The part of a sum or product that comes before the current index."""
    return Term("so_far", (total,), axes=total.axes)


def _stage(a: Term, axis: Axis, fold: Callable[[Term], Term], move: Callable[[Term], Term]) -> Term:
    """``a`` part of the way along the axis."""
    if a.op in ("sum", "product") and _binds(a, axis):
        return fold(a)
    if a.op == "last" and axis == TIME:
        return move(a.args[0])
    if a.op in BINDERS and _binds(a, axis):
        raise ProofError(f"induction cannot build the mean {show(a)}")
    return a.with_args(_stage(arg, axis, fold, move) for arg in a.args)


def induction(axis: Axis, words: str, goal: Term, *using: Fact) -> Fact:
    """A goal about sums, products and last values along the axis, by induction on its length."""
    if axis in goal.free:
        raise ProofError(f"{show(goal)} depends on the index of the induction")

    def extended(total: Term) -> Term:
        return make("+" if total.op == "sum" else "*", so_far(total), total.args[0])

    start = _stage(goal, axis, lambda total: term(int(total.op == "product")), first)
    before = _stage(goal, axis, so_far, lambda value: value)
    after = _stage(goal, axis, extended, following)
    steps = (
        arithmetic(f"{words}, at the start", start, using),
        arithmetic(
            f"{words}, one {axis.name} further", implies(before, after), using, inside=[axis]
        ),
    )
    return Fact(
        (goal,),
        hypotheses_of(using),
        using,
        steps,
        INDUCTION,
        lambda other: induction(axis, words, other, *using),
    )


def invariant(words: str, goal: Term, *using: Fact) -> Fact:
    """A goal that holds at first and survives each round holds before and after every round."""
    steps = (
        arithmetic(f"{words}, at the start", first(goal), using),
        arithmetic(f"{words}, one round later", implies(goal, following(goal)), using),
    )
    formulas = (both(goal, following(goal)), last(goal))
    return Fact(formulas, hypotheses_of(using), using, steps, INDUCTION)
