"""What the LP optimum p* gains on one element, in each of the four problems."""

from rocover_checks.proofs.language import Fact, Term, add_up, deduce
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import (
    CIP,
    FACILITY_LOCATION,
    MULTICOVER,
    PROBLEMS,
    SET_COVER,
    Problem,
    connection,
    est,
    flow,
    held,
    owned,
    positive_est,
    star,
)

_sc, _mc, _cip, _fl = (problem.now for problem in PROBLEMS)

_unowned = add_up(
    RESOURCE,
    "Owned sets give p* at most 1 each",
    held(star) - held(owned) <= _mc.covered(star),
    _mc.facts,
    MULTICOVER.relaxation,
)
_mc_covered = add_up(
    RESOURCE,
    "Multicover: coverage is not negative",
    _mc.covered(star) >= 0,
    _mc.facts,
    MULTICOVER.relaxation,
)
_near_or_far = add_up(
    RESOURCE,
    "Flow is either near f or pays κ/2",
    _fl.kappa / 2 * RESOURCE.sum(flow) <= _fl.kappa / 2 * _fl.covered(star) + connection,
    _fl.facts,
    FACILITY_LOCATION.relaxation,
)
_paid = add_up(
    RESOURCE, "Connecting costs something", connection >= 0, _fl.facts, FACILITY_LOCATION.relaxation
)


def _reaches(problem: Problem, least_gain: Term, *using: Fact) -> Fact:
    view = problem.now
    return deduce(
        f"{problem.name}: the gain of p*",
        least_gain / est <= view.gain(star),
        view.facts,
        problem.relaxation,
        positive_est,
        *using,
    )


pointwise = {
    SET_COVER: _reaches(SET_COVER, _sc.kappa),
    MULTICOVER: _reaches(MULTICOVER, _mc.kappa, _unowned, _mc_covered),
    CIP: _reaches(CIP, _cip.kappa),
    # Twice the paper's share of κ.
    FACILITY_LOCATION: _reaches(FACILITY_LOCATION, _fl.kappa / 2 - connection, _near_or_far, _paid),
}
