"""§5.2: covering each row half way is enough, because 2z is then feasible.

In the other problems the same check says that the solution satisfies each element served.
"""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from rocover import CappedGain, CoveringProgram
from rocover.algorithm import Arrival
from rocover.rationals import HALF, ONE, ZERO, total
from rocover.reals import exp
from rocover_checks.statements.framework.monotone_augmentation import adding
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.families import on
from rocover_checks.states.holdings import Holding
from rocover_checks.states.setting import Setting
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import (
    Inequalities,
    Inequality,
    Skip,
    condition,
    equality,
    requirement,
)

BOUNDARY, DROP, CAP = "coverage 1/2 counts as covered", "b − b′ = min(b, Λ)", "1/(e−1) ≤ b"


def served(setting: Setting, arrival: Arrival) -> Inequalities:
    """Backup alone must do it, since Sampling may draw nothing."""
    algorithm, element = setting.algorithm, arrival.element
    solution = algorithm.solution(algorithm.settle(arrival, {}).after)
    yield requirement("the solution satisfies e", setting.problem.is_satisfied(element, solution))
    if not (program := setting.program_of(element)).serves:
        for row in program.rows:
            coverage = total(a * solution[i] for i, a in row.coefficients.items() if solution[i])
            yield Inequality("demand ≤ coverage", row.bound, coverage)


def _open_rows(survey: Survey) -> list[tuple[Holding, CappedGain]]:
    """Each open row with its gain at Est = 1, which is ρ·min(b, ⟨A_e,p⟩)."""
    problem = survey.setting.problem
    gains = ((h, problem.gain(h.element, h.owned, ONE)) for h in survey.holdings if h.kappa)
    return [(holding, gain) for holding, gain in gains if isinstance(gain, CappedGain)]


def _linear_drop(gain: CappedGain, resource: int) -> Fraction:
    return gain.scale * min(gain.cap, dict(gain.terms).get(resource, ZERO))


def half_is_enough(survey: Survey) -> Inequalities:
    problem, algorithm = survey.setting.problem, survey.setting.algorithm
    if problem.multiplier == 1:
        return
    start = algorithm.start()
    for now in survey.holdings:
        if problem.is_covered(now.element, now.owned):
            solution = algorithm.solution(replace(start, owned=now.owned))
            yield requirement(
                "2z is feasible", problem.is_satisfied(now.element, solution), now.where
            )
    for now, gain in _open_rows(survey):
        yield condition("1/2 ≤ b", HALF, gain.cap, now.where)
        for i, more in now.larger.items():
            drop, where = now.kappa - more.kappa, partial(adding, now, i)
            yield condition("min(b, Λ) ≤ b − b′", _linear_drop(gain, i), drop, where)


def as_printed(survey: Survey) -> Inequalities:
    problem = survey.setting.problem
    if problem.multiplier == 1:
        raise Skip("needs a CIP")
    for now, gain in _open_rows(survey):
        if problem.is_satisfied(now.element, tuple(2 * copies for copies in now.owned)):
            yield Inequality(BOUNDARY, now.kappa, ZERO, where=now.where)
        yield Inequality(CAP, 1 / (exp(1) - 1), gain.cap, where=now.where)
        for i, more in now.larger.items():
            drop = now.kappa - more.kappa
            yield equality(DROP, drop, _linear_drop(gain, i), partial(adding, now, i))


COUNTEREXAMPLE = on(CoveringProgram([1], [["1/2"]]))

STATEMENT = Statement(
    title="Half a cover is enough",
    items=("§5.2.1 (half-covering)",),
    hypotheses="A CIP row is open while ⟨A_e,z⟩ ≤ 1/2. Λ is the coverage that a step adds.",
    code="problems/cip.py",
    claims=(
        Claim(
            id="half-cover",
            text="2z satisfies every row served; an open row has b ≥ 1/2 and b − b′ ≥ min(b, Λ)",
            latex=r"\langle A_e, 2z \rangle \ge 1, \quad b \ge \frac{1}{2}, \quad "
            r"b - b' \ge \min(b, \Lambda)",
            on_arrival=served,
            on_instance=half_is_enough,
        ),
        Claim(
            id="half-cover.printed",
            text="coverage of exactly 1/2 counts as covered; b − b′ = min(b, Λ); "
            "and b ≥ 1/(e−1), as the use of Fact B.2 presumes",
            latex=r"\langle A_e,z \rangle \ge \frac{1}{2} \Rightarrow b = 0, \quad "
            r"b - b' = \min(b, \Lambda), \quad b \ge \frac{1}{e-1}",
            on_instance=as_printed,
            examples=(COUNTEREXAMPLE, on(CoveringProgram([1], [["3/5"]]))),
        ),
    ),
)
