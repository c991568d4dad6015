"""Which draws Sampling can give.

The law of ⌊q⌋ + Bernoulli(q − ⌊q⌋) is continuous in q. So an integer q needs no second branch:
a program whose q is off by ε leaves {⌊q⌋, ⌈q⌉} with probability at most ε.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from rocover import Problem
from rocover.algorithm import Algorithm
from rocover.rationals import to_decimal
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
    algorithm: Algorithm,
    step: int,
    line: Line,
    kappa: Fraction,
    uniforms: Sequence[Fraction] | None,
    leeway: Leeway,
    branch: Branch,
) -> Divergence | None:
    """The first draw that ``branch`` does not explain. Given a uniform u, the draw is ⌈q − u⌉."""
    scale, weights = kappa / branch.est, branch.learner.weights
    for i in range(len(weights)) if uniforms else _telling(algorithm, line, kappa, branch.est):
        copies, rate = line.sampled.get(i, 0), scale * weights[i]
        if uniforms:
            due, u = math.ceil(rate - uniforms[i]), uniforms[i]
            if copies == due:
                continue
            error = 2 * leeway.tolerance * max(rate, SMALL_WEIGHT)
            if error and rate - error <= copies + u <= rate + error + 1:
                continue
            what = f"the draw is ⌊q⌋ copies, and one more if u < q − ⌊q⌋; u = {to_decimal(u)}"
        else:
            if abs(rate - copies) < 1 or _credible(line, i, branch.est):
                continue
            due = math.floor(rate) if copies < rate else math.ceil(rate)
            what = "a certain draw is missing" if copies < rate else "a draw of probability 0"
        numbers = f"q = κ·p/Est = {to_decimal(rate)} at Est = {to_decimal(branch.est)}"
        return _wrong(step, i, due, copies, f"{what}, and {numbers}")
    return None


def _telling(algorithm: Algorithm, line: Line, kappa: Fraction, est: Fraction) -> list[int]:
    """The resources that were drawn or may have q ≥ 1: q_i ≤ κ/c_i, and q_i ≤ κ/Est in a box."""
    costs = () if algorithm.boxed and kappa < est else algorithm.problem.costs
    return sorted({i for i, cost in enumerate(costs) if cost <= kappa} | line.sampled.keys())


def _credible(line: Line, i: int, est: Fraction) -> bool:
    if line.weights is None:
        return False
    own_rate = Fraction(line.kappa) / est * Fraction(line.weights[i])
    return 1 - abs(own_rate - line.sampled.get(i, 0)) >= CREDIBLE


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
