"""Algorithm 2: the weights p are feasible, and in the box each rate κ·p/Est is a probability."""

from rocover_checks.proofs.language import (
    Fact,
    FalseVariant,
    Proof,
    Term,
    add_up,
    assume,
    between,
    deduce,
    equal,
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
    c,
    cheapest,
    connection,
    coverage,
    density,
    est,
    flow,
    held,
    owned,
    positive_est,
    star,
)
from rocover_checks.proofs.theorems import scaled_simplex
from rocover_checks.proofs.theorems.linear_to_concave import y

opening = RESOURCE.sum(c * star)
_sc, _mc, _cip, _fl = (problem.now for problem in PROBLEMS)


def lp_cost(problem: Problem) -> Term:
    """What the LP pays for its resources and for this one element."""
    return opening + connection if problem is FACILITY_LOCATION else opening


def _affordable(problem: Problem, priced: Term, *using: Fact) -> Fact:
    """κ ≤ Est, since p* alone pays at most LP ≤ Est for this element."""
    view, cost = problem.now, lp_cost(problem)
    bound = add_up(
        RESOURCE,
        f"{problem.name}: what p* pays for f",
        priced <= cost,
        view.facts,
        problem.relaxation,
    )
    return deduce(
        f"{problem.name}: κ ≤ Est",
        view.kappa <= est,
        bound,
        view.facts,
        problem.relaxation,
        assume(cost <= est),
        *using,
    )


affordable = {
    SET_COVER: _affordable(SET_COVER, cheapest * held(star)),
    MULTICOVER: _affordable(
        MULTICOVER,
        held(star),
        add_up(RESOURCE, "Owned sets count for something", held(owned) >= 0, _mc.facts),
    ),
    CIP: _affordable(CIP, density * _cip.covered(star)),
    FACILITY_LOCATION: _affordable(FACILITY_LOCATION, _fl.kappa * RESOURCE.sum(flow)),
}

weights = together(scaled_simplex.feasible, assume(equal(scaled_simplex.budget, est)))


def _rate(problem: Problem) -> Fact:
    """For the resources of positive cost. The others have p = 0."""
    view = problem.now
    goal = between(0, view.kappa / est * y, scaled_simplex.top)
    return deduce(
        f"{problem.name}: the rate", goal, affordable[problem], view.facts, weights, positive_est
    )


PROOFS = (
    Proof(
        "feasible-weights",
        "Every point that the learner plays has p ≥ 0 and ⟨c,p⟩ ≤ Est, and p ≤ 1 in the box. For "
        "Est ≥ LP every κ is at most Est, so each rate κ·p/Est is non-negative, and at most 1 in "
        "the box.",
        (weights, *affordable.values(), *map(_rate, PROBLEMS)),
        (
            FalseVariant(
                "CIP: κ ≤ Est/2", affordable[CIP], _cip.kappa <= est / 2, {c: 1, coverage: 1}
            ),
        ),
    ),
)
