"""Following the program's learner along one trace."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from rocover.algorithm import Algorithm
from rocover.rationals import to_decimal
from rocover_checks.oracle import rules
from rocover_checks.oracle.branches import (
    MAX_BRANCHES,
    Branch,
    doubled,
    explains,
    learned,
    merged,
    wrong_weights,
)
from rocover_checks.oracle.choices import Choice
from rocover_checks.oracle.draws import drawn
from rocover_checks.oracle.large import Screen
from rocover_checks.oracle.margins import SMALL_WEIGHT, Margin, Written, hint
from rocover_checks.oracle.results import Divergence
from rocover_checks.oracle.traces import Line


class Tracker:
    """The live branches. Once they may have missed the program's own, ``doubt`` says why.

    When none is left, a tracker without doubt blames the program. One with doubt keeps the
    mismatch as ``unexplained``, and checks nothing more.
    """

    def __init__(self, algorithm: Algorithm, margin: Margin, screen: Screen | None) -> None:
        self.algorithm, self.margin, self._screen = algorithm, margin, screen
        start = algorithm.start()
        self.branches = [Branch(start.est, start.learner)]
        self.doubt: str | None = None
        self.unexplained: Divergence | None = None
        self._rounds = 0
        self._faint: set[int] = set()
        self._compared: tuple[Sequence[Written], list[Branch]] | None = None

    def double(self, step: int, line: Line, unseen: frozenset[int]) -> Divergence | None:
        """Revise Est for the arriving element, and keep the branches with the line's ``est``."""
        if not self.branches:
            return None
        clear = min(branch.est for branch in self.branches) * (1 - 2 * self.margin.slack)
        if not (self._screen and self._screen(clear, line.element)):
            revise = partial(doubled, self.algorithm, step=step, unseen=unseen, margin=self.margin)
            self._keep([after for branch in self.branches for after in revise(branch)])
        if all(branch.round is None for branch in self.branches):
            self._rounds, self._faint = 0, set()
        if line.est is None:
            return None
        if alive := [b for b in self.branches if self.margin.agrees(line.est, b.est)]:
            self.branches = alive
            return None
        return self._mismatch(
            Divergence(
                step=step,
                field="est",
                expected=self.branches[0].est,
                actual=line.est,
                rule=rules.EST + hint(line.est, self.branches[0].est),
                paper=rules.DOUBLING,
            )
        )

    def weigh(self, step: int, written: Sequence[Written] | None) -> Divergence | None:
        """Keep the branches that have these weights."""
        if written is None or not self.branches or self._compared == (written, self.branches):
            return None
        if alive := [b for b in self.branches if explains(b.learner, written, self.margin)]:
            self.branches, self._compared = alive, (written, alive)
            return None
        branch = self.branches[0]
        i = next(wrong_weights(branch.learner, written, self.margin))
        rule, paper = self._origin(branch)
        weight = branch.learner.weights[i]
        return self._mismatch(
            Divergence(
                step=step,
                field="weights",
                resource=i,
                expected=weight,
                actual=written[i],
                rule=rule + hint(written[i], weight, SMALL_WEIGHT),
                paper=paper,
            )
        )

    def draw(
        self, step: int, line: Line, kappa: Fraction, uniforms: Sequence[Fraction] | None
    ) -> Divergence | None:
        """Keep the branches that can give these draws."""
        check = partial(drawn, self.algorithm, step, line, kappa, uniforms, self.margin)
        outcomes = [check(branch) for branch in self.branches]
        alive = [outcome for outcome in outcomes if isinstance(outcome, Branch)]
        if outcomes and not alive and isinstance(first := outcomes[0], Divergence):
            return self._mismatch(first)
        self.branches = alive
        return None

    def learn(self, step: int, choices: list[Choice], shown: Sequence[Written] | None) -> None:
        """Play one round in every branch, for every choice that fits the trace."""
        after = []
        for choice in choices:
            for branch in self.branches:
                branch = branch.allowing(step, choice.departure)
                if not choice.kappa:
                    after.append(branch)
                    continue
                children, complete = learned(branch, choice, step, self.margin, shown)
                after += children
                if not complete:
                    self.doubt = self.doubt or (
                        f"step {step} is on a kink, where the paper allows a range of "
                        "supergradients; write weights on every line to show which was taken"
                    )
        self._keep(after)
        if choices[0].kappa and self.branches:
            self._rounds += 1
            self._note_faint_weights()

    def _note_faint_weights(self) -> None:
        """A round moves a weight by less than one bit, so an occasional look is enough."""
        bits = self.margin.underflow_bits
        if self._rounds >= bits // 2 and self._rounds % 8 == 0:
            for i, p in enumerate(self.branches[0].learner.weights):
                if p.denominator.bit_length() - p.numerator.bit_length() > bits:
                    self._faint.add(i)

    def _keep(self, branches: list[Branch]) -> None:
        self.branches = merged(branches)
        if len(self.branches) > MAX_BRANCHES:
            del self.branches[MAX_BRANCHES:]
            self.doubt = self.doubt or (
                f"more states of the learner fit the trace than the limit of {MAX_BRANCHES}; "
                "write weights on every line, or lower the tolerance"
            )

    def _mismatch(self, divergence: Divergence) -> Divergence | None:
        weights, visible = self.branches[0].learner.weights, self.margin.slack * SMALL_WEIGHT
        if regrown := [i for i in sorted(self._faint) if weights[i] > visible]:
            self.doubt = f"the weight of resource {regrown[0]} fell to where floats underflow"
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
