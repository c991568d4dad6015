"""Concrete instances, judged with the true exp, ln and sums."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import TypeAlias

from rocover import reals
from rocover_checks.proofs.kernel import smt
from rocover_checks.proofs.kernel.notation import between, both, exp, substitute
from rocover_checks.proofs.kernel.terms import BINDERS, MOMENTS, TIME, Axis, Term, term, variable

Pins: TypeAlias = Mapping[Term, Fraction | int | tuple[Fraction | int, ...]]
"""Chosen values. A tuple runs along the variable's last axis, and sets that axis's size."""

_BITS = 64
_ARITHMETIC: dict[str, Callable[..., Fraction]] = {
    "+": operator.add,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": operator.mul,
    "/": operator.truediv,
    "min": min,
    "max": max,
}


class Instance:
    """Axes of fixed sizes, 1 unless stated, with uniform means and some values pinned."""

    def __init__(self, pins: Pins, sizes: Mapping[Axis, int]) -> None:
        self.pins = pins
        lengths = {a.axes[-1]: len(v) for a, v in pins.items() if isinstance(v, tuple)}
        self.sizes = {**lengths, **sizes}

    def everywhere(self, formula: Term) -> Term:
        """The formula at every index, with no axis left in it."""
        axes = sorted(formula.free, key=lambda axis: axis.name)
        places = product(*(range(self.sizes.get(axis, 1)) for axis in axes))
        return both(*(self._at(formula, dict(zip(axes, p, strict=True))) for p in places))

    def _at(self, a: Term, place: Mapping[Axis, int]) -> Term:
        if a.op == "variable":
            index = [place[axis] for axis in a.axes]
            if a not in self.pins:
                return variable(f"{a.name}{[axis.name for axis in a.axes]}{index}")
            pin = self.pins[a]
            return term(pin[index[-1]] if isinstance(pin, tuple) else pin)
        if a.op in MOMENTS:
            times = {"next": place.get(TIME, 0) + 1, "first": 0, "last": self.sizes.get(TIME, 1)}
            return self._at(a.args[0], {**place, TIME: times[a.op]})
        if a.op in BINDERS:
            size = self.sizes.get(a.axes[0], 1)
            terms = [self._at(a.args[0], {**place, a.axes[0]: k}) for k in range(size)]
            total: Term = reduce(operator.mul if a.op == "product" else operator.add, terms)
            return total / size if a.op == "mean" else total
        return a.with_args(self._at(arg, place) for arg in a.args)


def _fold(a: Term) -> Term:
    """``a`` with its rational parts worked out."""
    a = a.with_args(map(_fold, a.args))
    if not a.args or any(arg.op != "number" for arg in a.args):
        return a
    values = [arg.value for arg in a.args]
    if a.op in _ARITHMETIC and not (a.op == "/" and values[1] == 0):
        return term(_ARITHMETIC[a.op](*values))
    if (a.op == "exp" and values[0] == 0) or (a.op == "ln" and values[0] == 1):
        return term(1 - values[0])
    if a.op in ("poisson_mass", "poisson_cdf") and values[0].denominator == 1:
        k, mean = int(values[0]), values[1]
        counts = range(k + 1) if a.op == "poisson_cdf" else [k]
        return exp(-mean) * sum(mean**j / math.factorial(j) for j in counts)
    return a


def _enclosures(formula: Term) -> list[Term]:
    """Rational bounds on each exp and ln of a rational."""
    bounds = []
    for a in dict.fromkeys(formula.parts()):
        if a.op in ("exp", "ln") and a.args[0].op == "number":
            value = a.args[0].value
            if a.op == "exp" or value > 0:
                real = reals.exp(value) if a.op == "exp" else reals.ln(value)
                below = Fraction(reals.floor(real * 2**_BITS), 2**_BITS)
                bounds.append(between(below, a, below + Fraction(1, 2**_BITS)))
    return bounds


def is_counterexample(instance: Instance, hypotheses: Sequence[Term], claim: Term) -> bool:
    """Whether the instance can be completed so that the hypotheses hold and the claim does not.

    Z3 proposes the values that are not pinned. They count only if they work throughout the
    enclosures.
    """
    denial = Term("not", (instance.everywhere(claim),))
    wanted = _fold(both(*map(instance.everywhere, hypotheses), denial))
    values = smt.rational_model([wanted, *_enclosures(wanted)])
    if values is None:
        return False
    ground = _fold(substitute(wanted, values))
    return smt.entails(_enclosures(ground), ground) == "holds"
