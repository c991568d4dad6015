"""Which draws Sampling can give.

The law of ⌊q⌋ + Bernoulli(q − ⌊q⌋) is continuous in q. So an integer q needs no second branch:
a program whose q is off by ε leaves {⌊q⌋, ⌈q⌉} with probability at most ε.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from rocover import Problem
from rocover.rationals import ZERO, to_decimal
from rocover_checks.oracle import rules
from rocover_checks.oracle.branches import Branch
from rocover_checks.oracle.leeway import SMALL_WEIGHT, Leeway
from rocover_checks.oracle.results import Divergence
from rocover_checks.oracle.traces import Line

CREDIBLE = Fraction(1, 2**40)
"""A count that the exact q excludes is accepted if the trace's own q gives it this chance."""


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


def wrong_draw(
    step: int,
    line: Line,
    kappa: Fraction,
    branch: Branch,
    uniforms: Sequence[Fraction] | None,
    leeway: Leeway,
) -> Divergence | None:
    """The first draw that ``branch`` does not explain. Given a uniform u, the draw is ⌈q − u⌉."""
    scale = kappa / branch.est
    for i, weight in enumerate(branch.learner.weights):
        copies, rate = line.sampled.get(i, 0), scale * weight
        if uniforms is not None:
            if copies == (due := math.ceil(rate - uniforms[i])):
                continue
            error = 2 * leeway.tolerance * max(rate, SMALL_WEIGHT)
            if not rate - error <= copies + uniforms[i] <= rate + error + 1:
                numbers = f"q = {to_decimal(rate)} and u = {to_decimal(uniforms[i])}"
                rule = f"a resource gets ⌊q⌋ copies, and one more if u < q − ⌊q⌋; here {numbers}"
                return _wrong(step, i, due, copies, rule)
        elif not copies - 1 < rate < copies + 1:
            own = (
                Fraction(line.kappa) / branch.est * Fraction(line.weights[i])
                if line.weights
                else rate
            )
            if max(ZERO, 1 - abs(own - copies)) < CREDIBLE:
                what = "a certain draw is missing" if copies < rate else "a draw of probability 0"
                nearest = math.floor(rate) if copies < rate else math.ceil(rate)
                return _wrong(step, i, nearest, copies, f"{what}: q = κ·p/Est = {to_decimal(rate)}")
    return None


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
