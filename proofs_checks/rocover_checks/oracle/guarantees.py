"""What the proof needs of a program's own Est, weights and draws, whatever its conventions."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from gmpy2 import mpq

from rocover import CappedGain, InputError, MirrorAscent
from rocover.algorithm import Algorithm
from rocover.configuration import optimum_of
from rocover.estimate import FixedEst
from rocover.offline.gmp import to_fraction
from rocover.rationals import ONE, ZERO, to_decimal
from rocover.reals import enclose, ln, maximum
from rocover_checks.oracle import rules
from rocover_checks.oracle.branches import estimates
from rocover_checks.oracle.choices import AllowedChoice
from rocover_checks.oracle.draws import wrong_draw
from rocover_checks.oracle.margins import (
    EST_FACTOR,
    REGRET_FACTOR,
    REGRET_TERM,
    SMALL_WEIGHT,
    Margin,
    Written,
)
from rocover_checks.oracle.prefixes import Prefix
from rocover_checks.oracle.results import Allowance, Divergence, Value
from rocover_checks.oracle.screens import Floats, as_floats, doubtful_draws
from rocover_checks.oracle.traces import TraceLine


class Guarantor:
    """Follows the Est and the weights that the program writes."""

    allowances: tuple[Allowance, ...] = ()

    def __init__(self, algorithm: Algorithm, margin: Margin, prefix: Prefix | None) -> None:
        self._algorithm, self._margin, self._prefix = algorithm, margin, prefix
        self._costs = [mpq(cost) for cost in algorithm.problem.costs]
        self._prices = as_floats(algorithm.problem.costs)
        self.est, self._settled = algorithm.est_rule.first, False
        self.doubt: str | None = None
        self.unexplained: Divergence | None = None
        self._weights: Sequence[Written] = ()
        self._floats: Floats = np.zeros(0)
        self._feasible_at: Fraction | None = None
        self._restart()
        learner, d = algorithm.learner, max(sum(map(bool, self._costs)), 1)
        term = max(REGRET_TERM, 2 / learner.eta if isinstance(learner, MirrorAscent) else 0)
        self._term, self._allowed = term, mpq(term * enclose(maximum(ONE, ln(d)))[1])

    def rates(self, kappa: Fraction) -> list[Floats] | None:
        """q from the program's own weights."""
        return [float(kappa / self.est) * self._floats] if self._weights else None

    def forecast(self, kappa: Fraction) -> None:
        """Nothing is known of q before the program has spoken."""

    def double(self, step: int, line: TraceLine) -> Divergence | None:
        """Take the line's Est, or if it has none the one that the conventions give."""
        margin, prefix, before = self._margin, self._prefix, self.est
        est = before if line.est is None or margin.agrees(line.est, before) else Fraction(line.est)
        if prefix and prefix.add(line.element, max(est, ZERO)) and est == before and self._settled:
            return None
        least = prefix.optimum if prefix else self._algorithm.est_rule.first
        fixed = isinstance(self._algorithm.est_rule, FixedEst)
        if line.est is None and not fixed:
            est = estimates(before, least, margin)[0][0]
        if est < least * margin.clearly_less:
            rule = "Est is at least " + ("the prefix's optimum" if prefix else "the one given")
            return _fault(step, "est", least, line.est or est, rule, rules.DOUBLING)
        if est == before and self._settled:
            return None
        lowered, problem = est * margin.clearly_less, self._algorithm.problem
        if fixed and prefix:  # An Est that is known in advance is held to the whole instance.
            least = optimum_of(problem, range(problem.size), integral=False)
            if lowered > EST_FACTOR * least:
                least = optimum_of(problem, range(problem.size), integral=True)
        if least and lowered > EST_FACTOR * least:
            rule = f"Est is at most {EST_FACTOR} times the optimum"
            return _fault(step, "est", EST_FACTOR * least, line.est or est, rule, rules.DOUBLING)
        if self._settled and est < 2 * before * margin.clearly_less:
            rule = (
                "when Est changes it at least doubles, so that the phases' costs sum geometrically"
            )
            return _fault(step, "est", 2 * before, line.est, rule, rules.DOUBLING)
        self.est, self._settled = est, bool(least)
        self._restart()
        return None

    def weigh(self, step: int, line: TraceLine, kappa: Fraction) -> Divergence | None:
        """The weights lie in the learner's region."""
        written, slack = line.weights, self._margin.gmp_slack
        if written is None:
            self._weights = ()
            if kappa and not self.unexplained:
                self.doubt = "guarantees mode needs the weights of every step with κ > 0"
                self.unexplained = _fault(step, "weights", "a list", None, self.doubt, None)
            return None
        if written == self._weights and self._feasible_at == self.est:
            return None
        self._weights, self._floats, self._feasible_at = written, as_floats(written), self.est
        most = 1 if self._algorithm.boxed else np.inf
        for i in np.flatnonzero(~((self._floats > 0) & (self._floats < most))).tolist():
            if not -slack * mpq(SMALL_WEIGHT) <= mpq(written[i]) <= (1 + 2 * slack) * most:
                rule = "every weight is at least 0" + ", and at most 1" * self._algorithm.boxed
                return _fault(
                    step, "weights", int(written[i] > 0), written[i], rule, rules.START, i
                )
        budget = mpq(self.est) * (1 + 3 * slack)
        with np.errstate(all="ignore"):  # m products and sums err by less than (m + 4)·2^-52.
            above = (self._prices * np.abs(self._floats)).sum() * (1 + (len(written) + 4) * 2**-52)
        if 2.0**-900 < above <= budget and self._prices[self._prices > 0].min() > 2.0**-900:
            return None
        if (spent := sum(c * mpq(p) for c, p in zip(self._costs, written, strict=True))) <= budget:
            return None
        rule = "the weights cost at most Est; this compares ⟨c,p⟩"
        return _fault(step, "weights", self.est, to_fraction(mpq(spent)), rule, rules.START)

    def draw(
        self,
        step: int,
        line: TraceLine,
        kappa: Fraction,
        uniforms: Sequence[float] | None,
        hidden: Sequence[int],
    ) -> Divergence | None:
        """No draw is impossible, and no certain one is missing unless it is ``hidden``."""
        if not (rates := self.rates(kappa)):
            return None
        doubtful = doubtful_draws(rates[0], line.sampled, None)
        for i in sorted(set(doubtful).difference(hidden) if doubtful else ()):
            copies, rate = line.sampled.get(i, 0), kappa * Fraction(self._weights[i]) / self.est
            if abs(rate - copies) >= 1 + 3 * self._margin.slack * rate:
                rule = f"the draw is ⌊q⌋ or ⌈q⌉ copies, and q = κ·p/Est = {to_decimal(rate)}"
                return wrong_draw(step, i, round(rate), copies, rule)
        return None

    def learn(self, step: int, choices: list[AllowedChoice]) -> Divergence | None:
        """Add this round's gain to the learner's, and to that of each resource on its own."""
        if not (choices[0].kappa and self._weights):
            return None
        gains = [choice.gain(self.est) for choice in choices]
        if not (capped := [gain for gain in gains if isinstance(gain, CappedGain)]):
            raise InputError("guarantees mode needs a problem whose gain is a CappedGain")
        # Where rounding leaves the gain in doubt, the learner gets the widest and its rivals the
        # narrowest.
        widest, narrowest = (pick(capped, key=lambda g: len(g.terms)) for pick in (max, min))
        covered = sum(mpq(a) * mpq(self._weights[i]) for i, a in widest.terms)
        self._gained += mpq(widest.scale) * min(mpq(widest.cap), max(covered, 0))
        self.rounds += 1
        est, scale, cap = mpq(self.est), mpq(narrowest.scale), mpq(narrowest.cap)
        most = REGRET_FACTOR * self._gained + self._allowed
        for i, a in narrowest.terms:
            if cost := self._costs[i]:
                alone = min(est / cost, 1) if self._algorithm.boxed else est / cost
                self._rivals[i] = self._rivals.get(i, 0) + scale * min(cap, mpq(a) * alone)
                if self._rivals[i] > most:
                    rule = (
                        f"in {self.rounds:,} rounds the learner gained {float(self._gained):.4g}; "
                        f"this resource alone may gain {REGRET_FACTOR} times that, "
                        f"plus {to_decimal(Fraction(self._term))}·max(1, ln d)"
                    )
                    sides = (float(most), float(self._rivals[i]))
                    return _fault(step, "regret", *sides, rule, "Theorem 2.2", i)
        return None

    def _restart(self) -> None:
        self.rounds, self._gained = 0, mpq(0)
        self._rivals: dict[int, mpq] = {}


def _fault(
    step: int,
    field: str,
    expected: Value,
    actual: Value,
    rule: str,
    paper: str | None,
    resource: int | None = None,
) -> Divergence:
    return Divergence(
        step=step,
        field=field,
        resource=resource,
        expected=expected,
        actual=actual,
        rule=rule,
        paper=paper,
    )
