"""§1.2: the sketch for unweighted set cover.

V holds the uncovered elements among the unseen ones, U. The sketch's stochastic gain is unbiased
only up to the factor |V|/|U|. It is checked at the start and after each first Backup, with q
uniform on the optimal sets.

The first part is an identity, which counts one table by rows and by columns. Neither part reads the
algorithm's Sampling or learning, so no fault trips them.

The theorems are in proofs/coq/Theorems/Framework.v and proofs/coq/Theorems/Errata.v.
"""

from collections.abc import Iterator
from fractions import Fraction

from rocover import Problem, SetCover
from rocover.problems.base import buy
from rocover.problems.protocol import covers_halfway
from rocover.rationals import total
from rocover_checks.statements.statement import Claim, Erratum, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.families import on
from rocover_checks.verdicts.inequality import Inequalities, Skip, Where, at, condition, equality


def _is_unweighted_set_cover(problem: Problem) -> bool:
    nothing = problem.initial()
    return all(cost == 1 for cost in problem.costs) and all(
        problem.augmentation_cost(e, nothing) == 1
        and problem.augmentation_cost(e, buy(problem, nothing, {i: 1})[0]) == 0
        for e in range(problem.size)
        for i in problem.support(e)
    )


def _moments(runs: AllRuns) -> Iterator[tuple[Fraction, Fraction, Fraction, Where]]:
    """(E_e gain_{t,e}(q), gain_t(q), |V|/|U|, where)."""
    problem = runs.analysis.problem
    if covers_halfway(problem) or not _is_unweighted_set_cover(problem):
        raise Skip("needs set cover with unit costs")
    best, nothing = runs.analysis.offline.solution.solution, problem.initial()
    for first in (None, *range(problem.size)):
        owned = (
            nothing if first is None else buy(problem, nothing, problem.backup(first, nothing))[0]
        )
        unseen = [e for e in range(problem.size) if e != first]
        if uncovered := [e for e in unseen if problem.augmentation_cost(e, owned)]:
            q = Fraction(1, len(best))
            fed = total(q for e in uncovered for i in problem.support(e) if i in best) / len(unseen)
            covers = (sum(i in problem.support(e) for e in uncovered) for i in best)
            gain = total(q * Fraction(count, len(uncovered)) for count in covers)
            where = at(unseen=unseen, uncovered=uncovered)
            yield fed, gain, Fraction(len(uncovered), len(unseen)), where


def with_factor(runs: AllRuns) -> Inequalities:
    for fed, gain, factor, where in _moments(runs):
        yield equality("E gain_e(q) = |V|/|U|·gain(q)", fed, factor * gain, where)
        yield condition("1/|OPT| ≤ gain(q*)", 1 / runs.analysis.offline.opt, gain, where)


def as_printed(runs: AllRuns) -> Inequalities:
    for fed, gain, _, where in _moments(runs):
        yield equality("E gain_e(q) = gain(q)", fed, gain, where)


COUNTEREXAMPLE = on(SetCover([1, 1], [[0], [0], [1]]))

ERRATUM = Erratum(
    title="The introduction's estimate is off by a factor on one reading",
    place="§1.2",
    claim="intro-sketch.printed",
    printed="The text draws an uncovered element, which is unbiased. The display, read here, "
    "draws any unseen one.",
    counterexample="Two elements share a set and a third has its own. Once the first is served, "
    "the estimate is half of gain_t.",
    repair="Multiply gain_t by |V|/|U|, or condition on an uncovered element.",
    affects="Nothing: §3 defines its gains correctly.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="The sketch of the introduction",
    items=("§1.2 (the sketch)",),
    section="1.2",
    hypotheses="Set cover with unit costs. V ≠ ∅ holds the uncovered among the unseen elements U.",
    code="problems/set_cover.py",
    module=__name__,
    claims=(
        Claim(
            id="intro-sketch",
            text="E_e gain_{t,e}(q) = (|V|/|U|)·gain_t(q), and gain_t(q*) ≥ 1/|OPT|",
            latex=r"\mathbb{E}_e\, \mathrm{gain}_{t,e}(q) = \frac{|V|}{|U|}\, \mathrm{gain}_t(q)",
            on_instance=with_factor,
            theorem="intro_sketch",
        ),
        Claim(
            id="intro-sketch.printed",
            text="E_e gain_{t,e}(q) = gain_t(q)",
            latex=r"\mathbb{E}_e\, \mathrm{gain}_{t,e}(q) = \mathrm{gain}_t(q)",
            on_instance=as_printed,
            theorem="intro_sketch_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
