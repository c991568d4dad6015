"""§4.1, minimality: buying first and augmenting later is never cheaper.

The analysis uses it only for κ ≤ OPT. In a CIP a row counts as covered beyond one half, so the
later augmentation must be the cost of covering the row in full.

The theorems are in proofs/coq/Theorems/Framework.v and proofs/coq/Theorems/Errata.v.
"""

from fractions import Fraction
from functools import partial

from rocover import CoveringProgram
from rocover.algorithm import Step
from rocover.problems.base import buy
from rocover.reals import maximum
from rocover_checks.faults.in_problems import DEAREST_SET
from rocover_checks.statements.framework.monotone_augmentation import adding
from rocover_checks.statements.statement import Claim, Erratum, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.families import on
from rocover_checks.states.holdings import holding_on_a_run
from rocover_checks.verdicts.inequality import Inequalities, Inequality, at, condition


def against_completion(runs: AllRuns) -> Inequalities:
    problem = runs.analysis.problem
    for now in runs.holdings:
        lhs = maximum(now.augmentation, now.kappa)
        for i, more in now.larger.items():
            rhs = problem.costs[i] + more.completion
            yield Inequality("aug(R) ≤ c + full(R′)", lhs, rhs, where=partial(adding, now, i))
    for e in range(problem.size):
        kappa = problem.augmentation_cost(e, problem.initial())
        yield condition("κ ≤ OPT", kappa, runs.analysis.offline.opt, at(element=e))


def on_arriving(analysis: Analysis, step: Step) -> Inequalities:
    """Where a CIP's aug is only enclosed, κ stands in for it."""
    problem, e, owned = analysis.problem, step.arrival.element, step.arrival.state.owned
    if not step.arrival.kappa:
        return
    now = holding_on_a_run(analysis, e, owned)
    drawn, price = buy(problem, owned, step.sampled)
    backed, more = buy(problem, drawn, step.arrival.backup)
    for larger, paid in ((drawn, price), (backed, price + more)):
        rhs, lhs = paid + holding_on_a_run(analysis, e, larger).completion, now.kappa
        if isinstance(now.augmentation, Fraction) and isinstance(rhs, Fraction):
            lhs = max(lhs, now.augmentation)
        yield Inequality("aug(R) ≤ c + full(R′)", lhs, rhs)


def as_printed(runs: AllRuns) -> Inequalities:
    for now in runs.holdings:
        for i, more in now.larger.items():
            rhs, where = (
                runs.analysis.problem.costs[i] + more.augmentation,
                partial(adding, now, i),
            )
            yield Inequality("aug(R) ≤ c + aug(R′)", now.augmentation, rhs, where=where)


COUNTEREXAMPLE = on(CoveringProgram([1], [["3/5"]]))

ERRATUM = Erratum(
    title="Minimality fails once half a cover counts",
    place="§4.1 and §5.2.1",
    claim="minimal-augmentation.printed",
    printed="aug(e,R) ≤ c(R′∖R) + aug(e,R′) is assumed of every problem.",
    counterexample="A = 3/5 and c = 1. Covering the row takes two copies, but one copy, at cost "
    "1, brings aug to 0.",
    repair="On the right, use the cost of covering the row in full.",
    affects="Nothing: minimality serves only to show κ ≤ OPT, and the repaired form gives that.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="The augmentation cost is minimal",
    items=("§4.1 (minimality)",),
    section="4.1",
    hypotheses="R ⊆ R′. full(e,R′) is the least cost of satisfying e in full; outside CIPs it "
    "is aug.",
    code="problems/protocol.py",
    module=__name__,
    claims=(
        Claim(
            id="minimal-augmentation",
            text="aug(e,R) ≤ c(R′∖R) + full(e,R′), and so κ ≤ OPT",
            latex=r"\mathrm{aug}(e,R) \le c(R' \setminus R) + \mathrm{full}(e,R')",
            on_instance=against_completion,
            form="for the arriving element, with R′ the holdings after its draws, and after its "
            "step",
            on_step=on_arriving,
            theorem="minimal_augmentation",
            faults=(DEAREST_SET,),
        ),
        Claim(
            id="minimal-augmentation.printed",
            text="aug(e,R) ≤ c(R′∖R) + aug(e,R′)",
            latex=r"\mathrm{aug}(e,R) \le c(R' \setminus R) + \mathrm{aug}(e,R')",
            on_instance=as_printed,
            theorem="minimal_augmentation_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
