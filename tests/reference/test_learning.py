from fractions import Fraction as F

from hypothesis import given
from hypothesis import strategies as st

from rocover import Region
from rocover.learning.mirror import LEARNERS, omd_factor
from rocover.learning.projection import project
from rocover_checks.strategies import learner_inputs

positive = st.fractions(F(1, 20), 2, max_denominator=20)


@given(st.lists(st.tuples(positive, positive), min_size=1, max_size=6))
def test_projection_is_the_largest_feasible_scaling(pairs):
    x, caps = zip(*pairs, strict=True)
    y = project(x, caps)
    theta = max(after / before for before, after in zip(x, y, strict=True))
    assert theta <= 1
    assert y == tuple(min(cap, theta * value) for value, cap in pairs)
    assert sum(y) == 1 or (sum(y) < 1 and y == tuple(map(min, pairs)))


def test_capping_one_coordinate_can_cap_another():
    assert project([F(4), F(2), F(2)], [F(1, 4), F(3, 10), F(1)]) == (F(1, 4), F(3, 10), F(9, 20))


@given(st.fractions(0, 1, max_denominator=1000))
def test_omd_factor_against_the_taylor_series(g):
    term, series = F(1), F(1)
    for k in range(1, 40):
        term *= g / 2 / k
        series += term
    assert omd_factor(g) == max(1 + g / 2, F(int(series * 2**64), 2**64))


def test_a_tiny_gradient_keeps_the_linear_factor():
    assert omd_factor(F(1, 3 * 2**70)) == 1 + F(1, 3 * 2**71)


def test_the_start_is_projected_and_leaves_out_free_resources():
    region = Region((F(1), F(0), F(9)), F(4), boxed=True)
    assert LEARNERS["prod"].start(region).weights == (1, 0, F(2, 9))


@given(learner_inputs(), st.sampled_from(list(LEARNERS.values())))
def test_every_point_is_feasible(inputs, learner):
    region, gradients = inputs
    state = learner.start(region)
    for gradient in gradients:
        state = state.update(gradient)
        assert sum(c * p for c, p in zip(region.costs, state.weights, strict=True)) <= region.budget
        assert all(p >= 0 and (p <= 1 or not region.boxed) for p in state.weights)
