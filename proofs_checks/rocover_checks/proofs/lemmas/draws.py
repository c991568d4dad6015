"""What one outcome of Sampling takes off κ, in each of the four problems."""

from rocover_checks.proofs.language import (
    Fact,
    Term,
    add_up,
    apply,
    assume,
    binary,
    counts,
    deduce,
    either,
    equal,
    greatest,
    induction,
    least,
    together,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import (
    CIP,
    FACILITY_LOCATION,
    MULTICOVER,
    PROBLEMS,
    SET_COVER,
    Problem,
    drawn,
    held,
    later,
    owned,
)
from rocover_checks.proofs.theorems.monotone_augmentation import falls, views

_once = assume(binary(drawn), equal(later, greatest(owned, drawn)))
_copies = assume(drawn >= 0, equal(later, owned + drawn))


def fall_of(problem: Problem) -> Term:
    """κ before Sampling, less κ after it."""
    return problem.now.kappa - problem.view(later).kappa


def _lowers(problem: Problem, *using: Fact) -> Fact:
    view = problem.now
    goal = view.weight * least(view.covered(drawn), view.cap) <= fall_of(problem)
    return deduce(f"{problem.name}: what the draws take off κ", goal, views(problem), *using)


# On each outcome of the coins, κ drops by weight·min(Λ, cap) or more, for Λ = ⟨slope, drawn⟩.
_sc, _mc, _cip, _fl = (problem.now for problem in PROBLEMS)
_halved = FACILITY_LOCATION.view(later).kappa <= _fl.kappa / 2
added_coverage = together(
    add_up(
        RESOURCE,
        "Copies add up",
        equal(_cip.covered(later), _cip.covered(owned) + _cip.covered(drawn)),
        _copies,
    ),
    add_up(RESOURCE, "CIP: Λ is not negative", _cip.covered(drawn) >= 0, _cip.facts, _copies),
)
lowers = {
    SET_COVER: _lowers(
        SET_COVER,
        add_up(RESOURCE, "Drawn sets are owned", held(drawn) <= held(later), _sc.facts, _once),
        induction(
            RESOURCE, "Draws are counted in whole numbers", counts(held(drawn)), _sc.facts, _once
        ),
        apply("Holdings grow", falls[SET_COVER], {}, views(SET_COVER), _once),
    ),
    MULTICOVER: _lowers(
        MULTICOVER,
        add_up(
            RESOURCE,
            "New sets count once",
            equal(held(later), held(owned) + _mc.covered(drawn)),
            _mc.facts,
            _once,
        ),
        add_up(
            RESOURCE, "Multicover: Λ is not negative", _mc.covered(drawn) >= 0, _mc.facts, _once
        ),
    ),
    CIP: _lowers(CIP, added_coverage),
    FACILITY_LOCATION: _lowers(
        FACILITY_LOCATION,
        induction(
            RESOURCE,
            "One near facility halves κ",
            either(equal(_fl.covered(drawn), 0), _halved),
            views(FACILITY_LOCATION),
            _once,
        ),
        apply("Holdings grow", falls[FACILITY_LOCATION], {}, views(FACILITY_LOCATION), _once),
    ),
}
