"""What the proofs assume of the problems and the projection is what the reference computes."""

from fractions import Fraction
from itertools import product

import pytest

from rocover.learning.projection import project
from rocover.problems.cip import CoveringProgram
from rocover.problems.facility_location import FacilityLocation
from rocover.problems.multicover import Multicover
from rocover.problems.set_cover import SetCover
from rocover_checks.proofs.kernel.examples import Instance, is_counterexample
from rocover_checks.proofs.language import equal, variable
from rocover_checks.proofs.lemmas import entropy
from rocover_checks.proofs.lemmas import problems as model
from rocover_checks.proofs.theorems.bounded_gradients import supergradient

F = Fraction
CASES = [
    (model.SET_COVER, SetCover([3, 2, 1], [[0, 1]]), {model.member: (1, 1, 0), model.cheapest: 2}),
    (model.MULTICOVER, Multicover(3, [[0, 1, 2]], [2]), {model.member: (1, 1, 1), model.demand: 2}),
    (
        model.CIP,
        CoveringProgram([1, 2, 3], [[F(1, 2), F(1, 5), 0]]),
        {model.coverage: (F(1, 2), F(1, 5), 0), model.density: 2},
    ),
    (
        model.FACILITY_LOCATION,
        FacilityLocation([2, 1, 1], [[2, 3, None]]),
        {model.allowed: (1, 1, 0), model.distance: (2, 3, 0)},
    ),
]


def can_hold(pins, fact, *claims):
    formulas = [*(each.formula for each in fact.hypotheses), *claims]
    return is_counterexample(Instance(pins, {}), formulas, equal(0, 1))


@pytest.mark.parametrize(
    ("symbolic", "problem", "data"), CASES, ids=lambda case: getattr(case, "name", "")
)
def test_kappa_gain_and_supergradient_are_those_of_the_reference(symbolic, problem, data):
    view, est, slope = symbolic.now, F(7), variable("G", entropy.RESOURCE)
    for owned, p in product(product((0, 1), repeat=3), [(F(1, 3), F(1, 4), F(1, 5)), (1, 1, 1)]):
        kappa, gain = problem.augmentation_cost(0, owned), problem.gain(0, owned, est)
        slopes = tuple(gain.supergradient(p).get(i, 0) for i in range(3))
        pins = {**data, model.c: tuple(problem.costs), model.owned: owned, model.p: p}
        pins |= {model.est: est, slope: slopes}
        agrees = equal(view.kappa, kappa), equal(view.gain(model.p), gain(p))
        assert can_hold(pins, view.facts, *agrees, equal(supergradient(view), slope))
        assert not can_hold(pins, view.facts, equal(view.kappa, kappa + 1))


@pytest.mark.parametrize("point", list(product((F(1, 10), F(2, 5), F(3)), repeat=3)))
def test_the_projection_is_that_of_the_reference(point):
    caps = (F(1, 4), F(1, 2), F(1))
    definition = entropy.is_projection(entropy.projected, entropy.target, entropy.theta)
    result = project(point, caps)
    pins = {entropy.target: point, entropy.cap: caps}
    assert can_hold({**pins, entropy.projected: result}, definition)
    assert not can_hold({**pins, entropy.projected: tuple(x / 2 for x in result)}, definition)
