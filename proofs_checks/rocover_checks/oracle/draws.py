"""Which draws Sampling can give.

The law of ⌊q⌋ + Bernoulli(q − ⌊q⌋) is continuous in q, so a program whose q is off by ε leaves
{⌊q⌋, ⌈q⌉} with probability at most ε. That is excused only where the trace itself shows the
rounding error; otherwise no certain draw could ever be found missing.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from gmpy2 import mpq

from rocover import Problem
from rocover.offline.gmp import to_fraction
from rocover.rationals import to_decimal
from rocover_checks.oracle import rules
from rocover_checks.oracle.branches import Branch
from rocover_checks.oracle.margins import Margin, Written
from rocover_checks.oracle.points import NARROW
from rocover_checks.oracle.results import Divergence
from rocover_checks.oracle.traces import TraceLine

_PRINTED_DIGITS = 10
"""A decimal this long that is right to its last digit shows the printing, not the arithmetic."""


def impossible_draw(
    problem: Problem, step: int, line: TraceLine, kappa: Fraction, margin: Margin
) -> Divergence | None:
    """A draw that no state of the learner explains."""
    for i, copies in line.sampled.items():
        if not kappa:
            return wrong_draw(
                step, i, 0, copies, "a draw of probability 0: with κ = 0 there is none"
            )
        if not (problem.costs[i] or margin.guarantees):
            return wrong_draw(
                step, i, 0, copies, "a draw of probability 0: a free resource has p = 0"
            )
        if copies > 1 and not problem.repeatable:
            return wrong_draw(step, i, 1, copies, "one coin buys at most one copy")
    return None


def drawn(
    step: int,
    line: TraceLine,
    kappa: Fraction,
    uniforms: Sequence[float] | None,
    margin: Margin,
    branch: Branch,
) -> Branch | Divergence:
    """``branch``, or the first draw that it cannot give. With a uniform u, a draw is ⌈q − u⌉."""
    scale, point, departure = mpq(kappa / branch.est), branch.point, None
    doubtful: Sequence[int] = range(len(point.values))
    if len(doubtful) > NARROW:
        from rocover_checks.oracle.screens import doubtful_draws

        doubtful = doubtful_draws(point.floats(scale), line.sampled, uniforms)
    for i in doubtful:
        copies, u = line.sampled.get(i, 0), mpq(uniforms[i] if uniforms else 0)
        bounds = (copies + u - 1, copies + u if uniforms else mpq(copies + 1))
        low, high = point.sides([(i, scale)], bounds, lenient=bool(margin.tolerance))
        if low > 0 and high < bool(uniforms):
            continue
        rate, departure = to_fraction(scale * point.weight(i)), "draw"
        if uniforms:
            given, error = to_fraction(u), margin.rate_error(rate)
            if error and rate - error <= copies + given <= rate + error + 1:
                continue
            due = math.ceil(rate - given)
            what = f"the draw is ⌊q⌋ copies, and one more if u < q − ⌊q⌋; u = {to_decimal(given)}"
        else:
            if margin.tolerance and _is_rounding(line, i, kappa, branch, margin):
                continue
            due = math.floor(rate) if high >= 0 else math.ceil(rate)
            due = round(rate) if 0 in (low, high) else due
            what = "a certain draw is missing" if copies < rate else "a draw of probability 0"
        numbers = f"q = κ·p/Est = {to_decimal(rate)} at Est = {to_decimal(branch.est)}"
        return wrong_draw(step, i, due, copies, f"{what}, and {numbers}")
    return branch.allowing(step, departure)


def _is_rounding(line: TraceLine, i: int, kappa: Fraction, branch: Branch, margin: Margin) -> bool:
    """Whether the trace's own κ and p allow the draw, or q is so large that products round off."""
    weight, copies = to_fraction(branch.point.weight(i)), line.sampled.get(i, 0)
    held = _held(line.weights[i], weight) if line.weights else weight
    price = _held(line.kappa, kappa)
    rate = price * held / branch.est
    if rate >= margin.large_rate:
        return abs(rate - copies) < 1 + rate * margin.slack
    return (held, price) != (weight, kappa) and abs(rate - copies) < 1


def _held(written: Written, exact: Fraction) -> Fraction:
    """The program's value: ``exact``, if ``written`` is only that rounded to be written down."""
    if isinstance(written, float):
        printed = Decimal(repr(written))
        digits = max(len(printed.as_tuple().digits), _PRINTED_DIGITS)
        if 2 * abs(Fraction(printed) - exact) <= Fraction(10) ** (printed.adjusted() + 1 - digits):
            return exact
        if 2 * abs(Fraction(written) - exact) <= math.ulp(written):
            return exact
    return Fraction(written)


def wrong_draw(step: int, resource: int, expected: int, actual: int, rule: str) -> Divergence:
    """The report of a draw."""
    return Divergence(
        step=step,
        field="sampled",
        resource=resource,
        expected=expected,
        actual=actual,
        rule=rule,
        paper=rules.SAMPLING,
    )
