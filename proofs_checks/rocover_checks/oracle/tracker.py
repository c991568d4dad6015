"""Following the program's learner along one trace."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, cast

from gmpy2 import mpq

from rocover import MirrorAscent
from rocover.algorithm import Algorithm
from rocover.estimate import doubled
from rocover.fast.run.factors import in_gmp
from rocover.offline.gmp import to_fraction
from rocover.rationals import to_decimal
from rocover_checks.oracle import rules
from rocover_checks.oracle.branches import (
    MAX_BRANCHES,
    Branch,
    Departures,
    closed,
    estimates,
    learned,
    merged,
    wrong_weight,
)
from rocover_checks.oracle.choices import AllowedChoice
from rocover_checks.oracle.draws import drawn
from rocover_checks.oracle.margins import SMALL_WEIGHT, Margin, Written, hint
from rocover_checks.oracle.points import LONGEST, SHORT, Ascent, TrackedPoint
from rocover_checks.oracle.prefixes import Prefix
from rocover_checks.oracle.results import Allowance, Divergence
from rocover_checks.oracle.traces import TraceLine

if TYPE_CHECKING:
    from rocover_checks.oracle.screens import Floats

_factor = lru_cache(maxsize=8)(in_gmp)


class Tracker:
    """The live branches. Once they may have missed the program's own, ``doubt`` says why.

    When none is left, a tracker without doubt blames the program. One with doubt keeps the
    mismatch as ``unexplained``, and checks nothing more.
    """

    def __init__(self, algorithm: Algorithm, margin: Margin, prefix: Prefix | None) -> None:
        self.algorithm, self.margin, self._prefix = algorithm, margin, prefix
        self._costs = [mpq(cost) for cost in algorithm.problem.costs]
        self._fresh: dict[Fraction, TrackedPoint] = {}
        est = algorithm.est_rule.first
        self.branches = [Branch(est, self._start(est), Departures())]
        self.doubt: str | None = None
        self.unexplained: Divergence | None = None
        self.rounds = 0
        self._faint: set[int] = set()
        self._compared: tuple[Sequence[Written], list[Branch]] | None = None

    @property
    def est(self) -> Fraction | None:
        """Est in the branch nearest to the reference."""
        return self.branches[0].est if self.branches else None

    @property
    def allowances(self) -> tuple[Allowance, ...]:
        """The departures of that branch."""
        return self.branches[0].departures.listed()

    def rates(self, kappa: Fraction) -> "list[Floats] | None":
        """q in each live branch, or ``None`` if the program's own may be missing."""
        if self.doubt or any(branch.open_slope for branch in self.branches):
            return None
        return [branch.point.floats(mpq(kappa / branch.est)) for branch in self.branches]

    def forecast(self, kappa: Fraction) -> "Floats | None":
        """q for the element that the prefix has just taken, before the program has seen it."""
        if not self.branches:
            return None
        branch = self.branches[0]
        optimum = self._prefix.optimum if self._prefix else branch.est
        if (est := doubled(branch.est, optimum)) != branch.est:
            return self._start(est).floats(mpq(kappa / est))
        return branch.point.floats(mpq(kappa / branch.est))

    def double(self, step: int, line: TraceLine) -> Divergence | None:
        """Revise Est for the arriving element, and keep the branches with the line's ``est``."""
        if not self.branches:
            return None
        if prefix := self._prefix:
            clear = min(branch.est for branch in self.branches) * self.margin.clearly_less
            if not prefix.add(line.element, clear) and (optimum := prefix.optimum) > clear:
                self._keep([new for b in self.branches for new in self._doubled(b, step, optimum)])
                if all(branch.round is None for branch in self.branches):
                    self.rounds, self._faint = 0, set()
        if line.est is None:
            return None
        if alive := [b for b in self.branches if self.margin.agrees(line.est, b.est)]:
            self.branches = alive
            return None
        est = self.branches[0].est
        rule = rules.EST + hint(line.est, est)
        return self._mismatch(
            Divergence(
                step=step,
                field="est",
                expected=est,
                actual=line.est,
                rule=rule,
                paper=rules.DOUBLING,
            )
        )

    def weigh(self, step: int, line: TraceLine, kappa: Fraction) -> Divergence | None:
        """Keep the branches that have the line's weights."""
        written, margin = line.weights, self.margin
        if (written or kappa) and (open_ones := [b for b in self.branches if b.open_slope]):
            fitted = [b for each in open_ones if written for b in closed(each, written, margin)]
            self._keep([b for b in self.branches if not b.open_slope] + fitted)
            if not written:
                self.doubt = self.doubt or (
                    f"step {open_ones[0].round} is on a kink, where the paper allows a range of "
                    "supergradients; write weights on every line to show which was taken"
                )
        if written is None or not self.branches or self._compared == (written, self.branches):
            return None
        wrong = [wrong_weight(branch.point, written, margin) for branch in self.branches]
        if (i := wrong[0]) is None or None in wrong:
            self.branches = [b for b, i in zip(self.branches, wrong, strict=True) if i is None]
            self._compared = written, self.branches
            return None
        branch = self.branches[0]
        (rule, paper), point = self._origin(branch), branch.point.exact() or branch.point
        weight = to_fraction(point.weight(i))
        rule += ". The run is long, so expected is right to 40 digits only" * point.rounded
        return self._mismatch(
            Divergence(
                step=step,
                field="weights",
                resource=i,
                expected=weight,
                actual=written[i],
                rule=rule + hint(written[i], weight),
                paper=paper,
            )
        )

    def draw(
        self,
        step: int,
        line: TraceLine,
        kappa: Fraction,
        uniforms: Sequence[float] | None,
        hidden: Sequence[int],
    ) -> Divergence | None:
        """Keep the branches that can give these draws."""
        outcomes = [drawn(step, line, kappa, uniforms, self.margin, b) for b in self.branches]
        alive = [outcome for outcome in outcomes if isinstance(outcome, Branch)]
        if outcomes and not alive and isinstance(first := outcomes[0], Divergence):
            return self._mismatch(first)
        self.branches = alive
        return None

    def learn(self, step: int, choices: list[AllowedChoice]) -> Divergence | None:
        """Play one round in every branch, for every choice that fits the trace."""
        after = []
        for choice in choices:
            for branch in self.branches:
                branch = branch.allowing(step, choice.departure)
                after += learned(branch, choice, step, self.margin) if choice.kappa else [branch]
        self._keep(after)
        if choices[0].kappa and self.branches:
            self.rounds += 1
            self._note_faint_weights()
        return None

    def _start(self, est: Fraction) -> TrackedPoint:
        if est not in self._fresh:
            algorithm, margin = self.algorithm, self.margin
            factor = _factor(cast(MirrorAscent, algorithm.learner))
            longest = 2 * SHORT if margin.driven and margin.tolerance else LONGEST
            ascent = Ascent(self._costs, mpq(est), algorithm.boxed, factor, longest)
            self._fresh = {est: ascent.start()}
        return self._fresh[est]

    def _doubled(self, branch: Branch, step: int, optimum: Fraction) -> list[Branch]:
        return [
            (
                branch
                if est == branch.est
                else replace(
                    branch, est=est, point=self._start(est), round=None, start=step, open_slope=()
                )
            ).allowing(step, departure)
            for est, departure in estimates(branch.est, optimum, self.margin)
        ]

    def _note_faint_weights(self) -> None:
        """A round moves a weight by under two bits, so an occasional look is enough."""
        bits, point = self.margin.underflow_bits, self.branches[0].point
        if self.rounds >= bits // 2 and self.rounds % 8 == 0:
            faint = point.unit / 2**bits
            self._faint.update(i for i, value in enumerate(point.values) if 0 < value < faint)

    def _keep(self, branches: list[Branch]) -> None:
        self.branches = merged(branches)
        if len(self.branches) > MAX_BRANCHES:
            del self.branches[MAX_BRANCHES:]
            self.doubt = self.doubt or (
                f"more states of the learner fit the trace than the limit of {MAX_BRANCHES}; "
                "write weights on every line, or lower the tolerance"
            )

    def _mismatch(self, divergence: Divergence) -> Divergence | None:
        point, visible = self.branches[0].point, mpq(self.margin.slack * SMALL_WEIGHT)
        if regrown := [i for i in sorted(self._faint) if point.weight(i) > visible]:
            resource = self.algorithm.problem.names.resource(regrown[0])
            self.doubt = f"the weight of {resource} fell to where floats underflow"
        if not self.doubt:
            return divergence
        self.branches, self.unexplained = [], divergence
        return None

    def _origin(self, branch: Branch) -> tuple[str, str]:
        """The rule that last set the branch's weights."""
        est = f"Est = {to_decimal(branch.est)}"
        if branch.round is not None:
            gain = rules.rule(self.algorithm.problem, "gain")
            return (
                f"step {branch.round} feeds the learner a supergradient of {gain}, "
                f"from the state before its Backup; the learner multiplies and projects, at {est}",
                f"{rules.LEARNING}; {rules.rule(self.algorithm.problem, 'paper')}",
            )
        start = "the projection of the uniform x on the resources of positive cost"
        if branch.start is not None:
            return (
                f"at step {branch.start} {est}, and the learner restarts at {start}",
                rules.DOUBLING,
            )
        return f"the learner starts at {start}, with p = x·Est/c and {est}", rules.START
