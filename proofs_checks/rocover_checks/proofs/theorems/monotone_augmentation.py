"""§4.1, monotonicity: owning more never raises κ or the augmentation cost."""

from rocover_checks.proofs.language import (
    Fact,
    FalseVariant,
    Proof,
    add_up,
    assume,
    deduce,
    together,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import (
    CIP,
    FACILITY_LOCATION,
    MULTICOVER,
    SET_COVER,
    Problem,
    c,
    held,
    later,
    offer,
    owned,
    pick,
)

grown = assume(owned <= later)


def views(problem: Problem) -> Fact:
    """The definitions of κ before and after."""
    return together(problem.now.facts, problem.view(later).facts)


def _falls(problem: Problem, *using: Fact) -> Fact:
    return deduce(
        f"{problem.name}: κ falls",
        problem.view(later).kappa <= problem.now.kappa,
        views(problem),
        *using,
    )


def _more_sets(problem: Problem) -> Fact:
    return add_up(
        RESOURCE,
        f"{problem.name}: more sets hold f",
        held(owned) <= held(later),
        views(problem),
        grown,
    )


more_coverage = add_up(
    RESOURCE,
    "CIP: coverage grows",
    CIP.now.covered(owned) <= CIP.now.covered(later),
    views(CIP),
    grown,
)
_old_offer = add_up(
    RESOURCE,
    "The best old offer still stands",
    FACILITY_LOCATION.view(later).kappa * RESOURCE.sum(pick(owned))
    <= RESOURCE.sum(pick(owned) * offer(owned)),
    views(FACILITY_LOCATION),
    grown,
)
falls = {
    SET_COVER: _falls(SET_COVER, _more_sets(SET_COVER)),
    MULTICOVER: _falls(MULTICOVER, _more_sets(MULTICOVER)),
    CIP: _falls(CIP, more_coverage),
    FACILITY_LOCATION: _falls(FACILITY_LOCATION, _old_offer),
}

# Only in a CIP does aug differ from κ. It is the least cost of coverage b.
residual_falls = deduce(
    "CIP: whatever met the old b meets the new", CIP.view(later).cap <= CIP.now.cap, more_coverage
)

PROOFS = (
    Proof(
        "monotone-augmentation",
        "In all four problems κ does not rise when the holdings grow. Nor does aug: it is κ, or "
        "in a CIP the least cost of a coverage b that does not rise.",
        (*falls.values(), residual_falls),
        tuple(
            FalseVariant(
                f"{problem.name}: κ never changes",
                fact,
                problem.view(later).kappa >= problem.now.kappa,
                {c: 1},
            )
            for problem, fact in falls.items()
        ),
    ),
)
