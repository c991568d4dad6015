"""Claim 3.5 and A3: each gain is non-negative and concave, with supergradients in [0, c/Est]."""

from rocover_checks.proofs.language import (
    TIME,
    Fact,
    FalseVariant,
    Proof,
    Term,
    add_up,
    apply,
    assume,
    between,
    deduce,
    equal,
    term,
    together,
    variable,
    variables,
    when,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import (
    ELEMENT,
    PROBLEMS,
    Problem,
    View,
    c,
    est,
    p,
    positive_est,
)

q = variable("q", TIME, RESOURCE)


def supergradient(view: View) -> Term:
    """The gradient below the cap, and 0 from the kink on."""
    return when(view.covered(p) < view.cap, view.weight / est * view.slope, 0)


# The shape that all four gains share.
weight, cap = variables("weight cap", ELEMENT)
slope = variable("slope", ELEMENT, RESOURCE)
shape = View(
    assume(est > 0, weight >= 0, cap >= 0, slope >= 0, p >= 0), term(0), weight, cap, slope
)
_rise = RESOURCE.sum(supergradient(shape) * (q - p))
_linear = add_up(
    RESOURCE,
    "The linear term",
    equal(
        _rise, when(shape.covered(p) < cap, weight / est, 0) * (shape.covered(q) - shape.covered(p))
    ),
)
concave = deduce(
    "It is a supergradient", shape.gain(q) <= shape.gain(p) + _rise, _linear, shape.facts
)
non_negative = deduce(
    "The gain is not negative",
    shape.gain(p) >= 0,
    shape.facts,
    add_up(RESOURCE, "Coverage is not negative", shape.covered(p) >= 0, shape.facts),
)


def well_behaved(problem: Problem) -> Fact:
    """The problem's gain is non-negative, and has a supergradient at every p."""
    view = problem.now
    values = {weight: view.weight, cap: view.cap, slope: view.slope}
    return apply(
        f"{problem.name} has that shape",
        together(concave, non_negative),
        values,
        view.facts,
        positive_est,
        assume(p >= 0),
    )


def bounded(problem: Problem) -> Fact:
    """0 ≤ G_i ≤ c_i/Est."""
    view = problem.now
    priced = deduce(
        f"{problem.name}: no resource gains more than it costs",
        between(0, view.weight * view.slope, c),
        view.facts,
    )
    return deduce(
        f"{problem.name}: A3", between(0, supergradient(view), c / est), priced, positive_est
    )


def _at_most_kappa(problem: Problem) -> Fact:
    view = problem.now
    goal = view.gain(p) <= view.kappa / est
    return deduce(f"{problem.name}: the largest gain", goal, view.facts, positive_est)


_bounds = {problem: bounded(problem) for problem in PROBLEMS}
PROOFS = (
    Proof(
        "bounded-gradients",
        "In all four problems, in every state, each gain is concave and in [0, κ/Est], and each "
        "coordinate of the supergradient that the learner gets lies in [0, c_i/Est].",
        (*_bounds.values(), *map(well_behaved, PROBLEMS), *map(_at_most_kappa, PROBLEMS)),
        tuple(
            FalseVariant(
                f"{problem.name}: half the bound",
                fact,
                supergradient(problem.now) <= c / est / 2,
                {est: 1, c: 1},
            )
            for problem, fact in _bounds.items()
        ),
    ),
)
