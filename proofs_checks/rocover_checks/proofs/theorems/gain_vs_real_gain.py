"""Lemma 3.3 and A1: γ·gain ≤ Rgain, with the sharp γ and so with the printed one."""

from fractions import Fraction

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    Fact,
    FalseVariant,
    Operand,
    Pins,
    Proof,
    Term,
    apply,
    assume,
    average,
    deduce,
    least,
    term,
    together,
)
from rocover_checks.proofs.lemmas.decoupling import (
    arriving,
    cap,
    drop,
    floor,
    general,
    potential,
    real_gain,
    sampling,
    slope,
    weight,
)
from rocover_checks.proofs.lemmas.draws import fall_of, lowers
from rocover_checks.proofs.lemmas.exponential import exp_increases
from rocover_checks.proofs.lemmas.problems import (
    CIP,
    ELEMENT,
    FACILITY_LOCATION,
    MULTICOVER,
    PROBLEMS,
    SET_COVER,
    Problem,
    c,
    drawn,
    est,
    owned,
    p,
)
from rocover_checks.proofs.theorems import bernoulli_sum
from rocover_checks.proofs.theorems.bounded_gradients import well_behaved


def _sides(problem: Problem) -> tuple[Term, Term]:
    return ELEMENT.mean(problem.now.gain(p)), real_gain(fall_of(problem))


def _sharp(problem: Problem, least_cap: Operand) -> Fact:
    view = problem.now
    values = {
        weight: view.weight,
        cap: view.cap,
        slope: view.slope,
        drop: fall_of(problem),
        floor: least_cap,
    }
    return apply(
        f"{problem.name} has that shape",
        general,
        values,
        lowers[problem],
        view.facts,
        sampling,
        assume(p >= 0, potential > 0),
    )


sharp = {problem: _sharp(problem, HALF if problem is CIP else 1) for problem in PROBLEMS}


def _printed(problem: Problem) -> Fact:
    gain, real = _sides(problem)
    positive = average(
        ELEMENT, f"{problem.name}: the mean gain is not negative", gain >= 0, well_behaved(problem)
    )
    constants = together(bernoulli_sum.above_printed, exp_increases(-term(1), -term(HALF)))
    return deduce(
        f"{problem.name}: γ = 1/168", gain / 168 <= real, sharp[problem], positive, constants
    )


_SURE: Pins = {est: 1, arriving: 1, p: 1, c: 1, owned: 0}
PROOFS = (
    Proof(
        "gain-vs-real-gain",
        "In every state with κ ≤ Est, γ·gain ≤ Rgain with γ = 1 − 1/e for set cover and facility "
        "location, and 1/168 for multicover and a CIP.",
        (sharp[SET_COVER], _printed(MULTICOVER), _printed(CIP), sharp[FACILITY_LOCATION]),
        (
            FalseVariant(
                "Set cover: γ = 11/10",
                sharp[SET_COVER],
                Fraction(11, 10) * _sides(SET_COVER)[0] <= _sides(SET_COVER)[1],
                _SURE,
            ),
        ),
    ),
    Proof(
        "gain-vs-real-gain.sharp",
        "In every state with κ ≤ Est, γ·gain ≤ Rgain with γ = 1 − 1/e, or 1 − e^{−1/2} for a CIP.",
        tuple(sharp.values()),
        (
            FalseVariant(
                "Multicover: γ = 11/10",
                sharp[MULTICOVER],
                Fraction(11, 10) * _sides(MULTICOVER)[0] <= _sides(MULTICOVER)[1],
                _SURE,
            ),
            FalseVariant(
                "Facility location: a near draw clears κ",
                lowers[FACILITY_LOCATION],
                FACILITY_LOCATION.now.kappa * least(FACILITY_LOCATION.now.covered(drawn), 1)
                <= fall_of(FACILITY_LOCATION),
                {c: 1, drawn: 1, owned: 0},
            ),
        ),
    ),
)
