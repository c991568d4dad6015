"""The states that the program's Est and learner may be in, given what its trace has shown.

Each branch is an exact run. A kink, a radius or a doubling within the tolerance splits it, and
the next ``weights`` or draws end the branches that the program did not take.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import cast

from rocover import CappedGain, LearnerState
from rocover.algorithm import Algorithm
from rocover.estimate import Doubling
from rocover.rationals import HALF, ONE, ZERO, Sparse, total
from rocover_checks.oracle.choices import Choice
from rocover_checks.oracle.margins import SMALL_WEIGHT, Margin, Written
from rocover_checks.oracle.results import Allowance

MAX_BRANCHES = 64

_REMEMBERED = 16
"""With at most this many resources, rounds are cached: many traces of one instance repeat them."""


@dataclass(frozen=True)
class Branch:
    """``round`` is the step that last fed the learner, and ``start`` the one that restarted it."""

    est: Fraction
    learner: LearnerState
    allowances: tuple[Allowance, ...] = ()
    round: int | None = None
    start: int | None = None

    def allowing(self, step: int, kind: str | None) -> "Branch":
        """This branch, noting a departure if ``kind`` names one."""
        return replace(self, allowances=(*self.allowances, Allowance(step, kind))) if kind else self


def merged(branches: Iterable[Branch]) -> list[Branch]:
    """Each state once, those nearest to the reference first."""
    ranked = sorted(branches, key=lambda branch: len(branch.allowances))
    if len(ranked) == 1:
        return ranked
    distinct: dict[tuple[Fraction, LearnerState], Branch] = {}
    for branch in ranked:
        distinct.setdefault((branch.est, branch.learner), branch)
    return list(distinct.values())


def wrong_weights(
    learner: LearnerState, written: Sequence[Written], margin: Margin
) -> Iterator[int]:
    """The resources whose written weight is out of tolerance."""
    pairs = enumerate(zip(written, learner.weights, strict=True))
    return (i for i, (actual, p) in pairs if not margin.agrees(actual, p, SMALL_WEIGHT))


def explains(learner: LearnerState, written: Sequence[Written], margin: Margin) -> bool:
    """Whether every written weight is within tolerance."""
    return next(wrong_weights(learner, written, margin), None) is None


def doubled(
    algorithm: Algorithm, branch: Branch, step: int, unseen: frozenset[int], margin: Margin
) -> Iterator[Branch]:
    """``branch`` after guess and double, on both sides of an optimum that is close to Est."""
    rule = algorithm.est_rule
    exact = rule.revise(branch.est, unseen)
    estimates: list[tuple[Fraction, str | None]] = [(exact, None)]
    if isinstance(rule, Doubling) and branch.est and margin.tolerance:
        optimum = rule.optimum(rule.elements - unseen)
        if margin.near(exact, optimum) and not (margin.shared_optima and exact == optimum):
            estimates.append((2 * exact, "doubling"))
        if exact > branch.est and margin.near(exact / 2, optimum):
            estimates.append((exact / 2, "doubling"))
    for est, departure in estimates:
        if est == branch.est:
            yield branch.allowing(step, departure)
        else:
            fresh = Branch(est, algorithm.fresh_learner(est), branch.allowances, start=step)
            yield fresh.allowing(step, departure)


def learned(
    branch: Branch, choice: Choice, step: int, margin: Margin, shown: Sequence[Written] | None
) -> tuple[list[Branch], bool]:
    """The branches after this round, and whether they are all that the mode allows.

    ``shown`` are the trace's next weights, if it gives any before the next round.
    """
    gain, before = choice.gain(branch.est), branch.learner
    branch = replace(branch, round=step)
    exact = replace(branch, learner=_update(before, gain.supergradient(before.weights)))
    if not (isinstance(gain, CappedGain) and (margin.tolerance or margin.paper)):
        return [exact], True
    if not margin.near(gain.coverage(before.weights), gain.cap):
        return [exact], True

    slope = {i: gain.scale * a for i, a in gain.terms}
    ends = [before, _update(before, slope)]
    others, complete = ends, True
    if margin.paper and ends[0] != ends[1]:
        if shown is None:
            complete = False
        elif not any(explains(end, shown, margin) for end in ends):
            others = [*ends, _between(before, slope, shown, margin)]
    return [exact, *(replace(branch, learner=s).allowing(step, "kink") for s in others)], complete


def _between(
    before: LearnerState, slope: Sparse, shown: Sequence[Written], margin: Margin
) -> LearnerState:
    """The round on the supergradient λ·slope, with the λ in [0, 1] that best fits ``shown``.

    Bisection finds where the weights pass ``shown`` along the chord from λ = 0 to λ = 1.
    """
    ends = zip(before.weights, _update(before, slope).weights, strict=True)
    chord = [round((new - old) / max(old, SMALL_WEIGHT) ** 2 * 2**100) for old, new in ends]
    target = total(c * Fraction(weight) for c, weight in zip(chord, shown, strict=True))
    low, high = ZERO, ONE
    while True:
        share = HALF * (low + high)
        state = before.update({i: share * g for i, g in slope.items()})
        ahead = total(c * p for c, p in zip(chord, state.weights, strict=True)) - target
        if not ahead or high - low < margin.slack / 2**20:
            return state
        low, high = (low, share) if ahead > 0 else (share, high)


def _update(learner: LearnerState, supergradient: Sparse) -> LearnerState:
    if len(learner.weights) > _REMEMBERED or not supergradient:
        return learner.update(supergradient)
    return _remembered(cast(Hashable, learner), tuple(supergradient.items()))


@lru_cache(maxsize=1024)
def _remembered(learner: Hashable, slope: tuple[tuple[int, Fraction], ...]) -> LearnerState:
    return cast(LearnerState, learner).update(dict(slope))
