"""§5.2: covering each row half way is enough, because 2z is then feasible.

In the other problems the same check says that the solution satisfies each element served.

The theorems are in proofs/coq/Theorems/Framework.v and proofs/coq/Theorems/Errata.v.
"""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from rocover import CappedGain, CoveringProgram
from rocover.algorithm import Arrival
from rocover.problems.protocol import covers_halfway
from rocover.rationals import HALF, ONE, ZERO, total
from rocover.reals import exp
from rocover_checks.faults.in_algorithm import NO_BACKUP, NO_DOUBLING_OF_Z
from rocover_checks.faults.in_problems import QUARTER_COVER
from rocover_checks.statements.framework.monotone_augmentation import adding
from rocover_checks.statements.statement import Claim, Erratum, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.families import on
from rocover_checks.states.holdings import Holding
from rocover_checks.verdicts.inequality import (
    Inequalities,
    Inequality,
    Skip,
    condition,
    equality,
    requirement,
)

BOUNDARY, DROP, CAP = "coverage 1/2 counts as covered", "b − b′ = min(b, Λ)", "1/(e−1) ≤ b"


def served(analysis: Analysis, arrival: Arrival) -> Inequalities:
    """Backup alone must do it, since Sampling may draw nothing."""
    algorithm, element = analysis.algorithm, arrival.element
    solution = algorithm.solution(algorithm.settle(arrival, {}).after)
    yield requirement("the solution satisfies e", analysis.problem.is_satisfied(element, solution))
    if not (program := analysis.problem.program([element])).serves:
        for row in program.rows:
            coverage = total(a * solution[i] for i, a in row.coefficients.items() if solution[i])
            yield Inequality("demand ≤ coverage", row.bound, coverage)


def _open_rows(runs: AllRuns) -> list[tuple[Holding, CappedGain]]:
    """Each open row with its gain at Est = 1, which is ρ·min(b, ⟨A_e,p⟩)."""
    problem = runs.analysis.problem
    gains = ((h, problem.gain(h.element, h.owned, ONE)) for h in runs.holdings if h.kappa)
    return [(holding, gain) for holding, gain in gains if isinstance(gain, CappedGain)]


def _linear_drop(gain: CappedGain, resource: int) -> Fraction:
    return gain.scale * min(gain.cap, dict(gain.terms).get(resource, ZERO))


def half_is_enough(runs: AllRuns) -> Inequalities:
    problem, algorithm = runs.analysis.problem, runs.analysis.algorithm
    if not covers_halfway(problem):
        return
    start = algorithm.start()
    for now in runs.holdings:
        if problem.is_covered(now.element, now.owned):
            solution = algorithm.solution(replace(start, owned=now.owned))
            yield requirement(
                "2z is feasible", problem.is_satisfied(now.element, solution), now.where
            )
    for now, gain in _open_rows(runs):
        yield condition("1/2 ≤ b", HALF, gain.cap, now.where)
        for i, more in now.larger.items():
            drop, where = now.kappa - more.kappa, partial(adding, now, i)
            yield condition("min(b, Λ) ≤ b − b′", _linear_drop(gain, i), drop, where)


def as_printed(runs: AllRuns) -> Inequalities:
    problem = runs.analysis.problem
    if not covers_halfway(problem):
        raise Skip("needs a CIP")
    for now, gain in _open_rows(runs):
        if problem.is_satisfied(now.element, tuple(2 * copies for copies in now.owned)):
            yield Inequality(BOUNDARY, now.kappa, ZERO, where=now.where)
        yield Inequality(CAP, 1 / (exp(1) - 1), gain.cap, where=now.where)
        for i, more in now.larger.items():
            drop = now.kappa - more.kappa
            yield equality(DROP, drop, _linear_drop(gain, i), partial(adding, now, i))


COUNTEREXAMPLE = on(CoveringProgram([1], [["1/2"]]))
THREE_FIFTHS = on(CoveringProgram([1], [["3/5"]]))

ON_THE_BOUNDARY = Erratum(
    title="Text and formula disagree on a coverage of exactly one half",
    place="§5.2.1",
    claim="half-cover.printed",
    printed="The text counts a row as covered at 1/2 or more. The formula for b keeps it open at "
    "1/2.",
    counterexample="A = 1/2, with one copy owned: covered by the text, while κ = 1.",
    repair="Either reading works. rocover follows the formula.",
    affects="Exact values, but no bound.",
    case={**COUNTEREXAMPLE, "part": BOUNDARY},
)
IN_THE_DROP = Erratum(
    title="The drop in a row's residual is an inequality",
    place="§5.2.2",
    claim="half-cover.printed",
    printed="b − b′ equals min(b, Λ), where Λ is the coverage that Sampling adds.",
    counterexample="A = 3/5. One copy adds 3/5, and b falls from 1 to 0.",
    repair="Read ≥ for =.",
    affects="Nothing: the proof needs only that direction.",
    case={**THREE_FIFTHS, "part": DROP},
)
OUTSIDE_FACT_B_2 = Erratum(
    title="Fact B.2 is used outside its hypothesis",
    place="§5.2.2",
    claim="half-cover.printed",
    printed="The fact needs C ≥ 1/(e−1) = 0.58…, and is applied with C = b.",
    counterexample="A = 1/2, with one copy owned, has b = 1/2.",
    repair="The fact holds for C ≥ 1/2 as well, with the far better constant 1 − e^{−1/2}.",
    affects="Nothing.",
    case={**COUNTEREXAMPLE, "part": CAP},
)

STATEMENT = Statement(
    title="Half a cover is enough",
    items=("§5.2.1 (half-covering)", "§5.2.2 (the drop of a row)"),
    section="5.2.1",
    hypotheses="A CIP row is open while ⟨A_e,z⟩ ≤ 1/2. Λ is the coverage that a step adds.",
    code="problems/cip.py",
    module=__name__,
    claims=(
        Claim(
            id="half-cover",
            text="2z satisfies every row served; an open row has b ≥ 1/2 and b − b′ ≥ min(b, Λ)",
            latex=r"\langle A_e, 2z \rangle \ge 1, \quad b \ge \frac{1}{2}, \quad "
            r"b - b' \ge \min(b, \Lambda)",
            on_instance=half_is_enough,
            on_arrival=served,
            form="Backup alone makes the solution satisfy the arriving element",
            theorem="half_cover",
            faults=(NO_DOUBLING_OF_Z, QUARTER_COVER, NO_BACKUP),
        ),
        Claim(
            id="half-cover.printed",
            text="coverage of exactly 1/2 counts as covered; b − b′ = min(b, Λ); "
            "and b ≥ 1/(e−1), as the use of Fact B.2 presumes",
            latex=r"\langle A_e,z \rangle \ge \frac{1}{2} \Rightarrow b = 0, \quad "
            r"b - b' = \min(b, \Lambda), \quad b \ge \frac{1}{e-1}",
            on_instance=as_printed,
            theorem="half_cover_printed",
            errata=(ON_THE_BOUNDARY, IN_THE_DROP, OUTSIDE_FACT_B_2),
            examples=(COUNTEREXAMPLE, THREE_FIFTHS),
        ),
    ),
)
