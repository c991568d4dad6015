"""Which draws Sampling can give.

The law of ⌊q⌋ + Bernoulli(q − ⌊q⌋) is continuous in q, so a program whose q is off by ε leaves
{⌊q⌋, ⌈q⌉} with probability at most ε. That is excused only where the trace itself shows the
rounding error; otherwise no certain draw could ever be found missing.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from rocover import Problem
from rocover.algorithm import Algorithm
from rocover.rationals import to_decimal
from rocover_checks.oracle import rules
from rocover_checks.oracle.branches import Branch
from rocover_checks.oracle.margins import SMALL_WEIGHT, Margin, Written
from rocover_checks.oracle.results import Divergence
from rocover_checks.oracle.traces import Line

_PRINTED_DIGITS = 10
"""A decimal this long that is right to its last digit shows the printing, not the arithmetic."""


def impossible_draw(problem: Problem, step: int, line: Line, kappa: Fraction) -> Divergence | None:
    """A draw that no state of the learner explains."""
    for i, copies in line.sampled.items():
        if not kappa:
            return _wrong(step, i, 0, copies, "a draw of probability 0: with κ = 0 there is none")
        if not problem.costs[i]:
            return _wrong(step, i, 0, copies, "a draw of probability 0: a free resource has p = 0")
        if copies > 1 and not problem.repeatable:
            return _wrong(step, i, 1, copies, "one coin buys at most one copy")
    return None


def drawn(
    algorithm: Algorithm,
    step: int,
    line: Line,
    kappa: Fraction,
    uniforms: Sequence[Fraction] | None,
    margin: Margin,
    branch: Branch,
) -> Branch | Divergence:
    """``branch``, or the first draw that it cannot give. With a uniform u, a draw is ⌈q − u⌉."""
    scale, weights, departure = kappa / branch.est, branch.learner.weights, None
    for i in range(len(weights)) if uniforms else _telling(algorithm, line, kappa, branch.est):
        copies, rate = line.sampled.get(i, 0), scale * weights[i]
        if uniforms:
            due, u = math.ceil(rate - uniforms[i]), uniforms[i]
            if copies == due:
                continue
            error = 2 * margin.tolerance * max(rate, SMALL_WEIGHT)
            if error and rate - error <= copies + u <= rate + error + 1:
                departure = "draw"
                continue
            what = f"the draw is ⌊q⌋ copies, and one more if u < q − ⌊q⌋; u = {to_decimal(u)}"
        else:
            if abs(rate - copies) < 1:
                continue
            if margin.tolerance and abs(_own_rate(line, i, kappa, branch) - copies) < 1:
                departure = "draw"
                continue
            due = math.floor(rate) if copies < rate else math.ceil(rate)
            what = "a certain draw is missing" if copies < rate else "a draw of probability 0"
        numbers = f"q = κ·p/Est = {to_decimal(rate)} at Est = {to_decimal(branch.est)}"
        return _wrong(step, i, due, copies, f"{what}, and {numbers}")
    return branch.allowing(step, departure)


def _telling(algorithm: Algorithm, line: Line, kappa: Fraction, est: Fraction) -> list[int]:
    """The resources that were drawn or may have q ≥ 1: q_i ≤ κ/c_i, and q_i ≤ κ/Est in a box."""
    costs = () if algorithm.boxed and kappa < est else algorithm.problem.costs
    return sorted({i for i, cost in enumerate(costs) if cost <= kappa} | line.sampled.keys())


def _own_rate(line: Line, i: int, kappa: Fraction, branch: Branch) -> Fraction:
    """q from the trace's κ and p."""
    weight = branch.learner.weights[i]
    held = _held(line.weights[i], weight) if line.weights else weight
    return _held(line.kappa, kappa) * held / branch.est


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


def _wrong(step: int, resource: int, expected: int, actual: int, rule: str) -> Divergence:
    return Divergence(
        step=step,
        field="sampled",
        resource=resource,
        expected=expected,
        actual=actual,
        rule=rule,
        paper=rules.SAMPLING,
    )
