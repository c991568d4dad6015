"""Each part of the fast run against its twin in the reference."""

from fractions import Fraction

import numpy as np
import pytest
from gmpy2 import mpq
from hypothesis import given, settings
from hypothesis import strategies as st

from rocover.fast.run.covers import Cover
from rocover.fast.run.draws import draw_scaled, magnitude
from rocover.fast.run.factors import in_gmp
from rocover.fast.run.mirror import ScaledAscent
from rocover.fast.run.vectors import ScaledVector
from rocover.learning.mirror import LEARNERS, omd_factor
from rocover.offline.integer import integer_optimum
from rocover.offline.linear import lp_optimum
from rocover.randomness import draw, leading_bytes, random_bytes
from rocover.reals import enclose, ln
from rocover_checks.strategies import instances, learner_inputs


def fast_draw(seed, time, rates, factor):
    values = [mpq(rate / factor) for rate in rates]
    magnitudes = np.array([magnitude(value) for value in values], np.int64)
    return draw_scaled(seed, time, values, magnitudes, mpq(factor))


@settings(max_examples=150)
@given(
    st.lists(st.fractions(0, 1) | st.fractions(0, 10**30), max_size=30),
    st.fractions(Fraction(1, 999), 999),
    st.integers(),
)
def test_draws_are_equal(rates, factor, seed):
    assert fast_draw(seed, 3, rates, factor) == draw(seed, 3, rates)


@pytest.mark.parametrize("certain", [0, 5])
@pytest.mark.parametrize("bytes_known", [0, 8, 40])
def test_a_rate_that_agrees_with_its_uniform_for_many_bits(bytes_known, certain):
    stream = leading_bytes(1, 2, 20)
    known = [
        stream[4 * i : 4 * i + 4] + random_bytes(1, f"draw/2/{i}", bytes_known) for i in range(20)
    ]
    for above in (0, 1):
        rates = [certain + Fraction(int.from_bytes(u) + above, 256 ** len(u)) for u in known]
        expected = dict.fromkeys(range(20), certain + above) if certain + above else {}
        assert fast_draw(1, 2, rates, Fraction(3, 7)) == draw(1, 2, rates) == expected


@settings(max_examples=200)
@given(st.sampled_from(list(LEARNERS.values())), learner_inputs(max_resources=7, max_rounds=10))
def test_learners_are_equal(learner, inputs):
    region, rounds = inputs
    fast, slow = ScaledAscent(learner, region.costs).start(region), learner.start(region)
    for supergradient in [{}, *rounds]:
        fast, slow = fast.update(supergradient), slow.update(supergradient)
        assert (tuple(fast.x), tuple(fast.weights)) == (slow.x, slow.weights)
        assert all(v < mpq(2) ** int(e) for v, e in zip(fast.values, fast.magnitudes, strict=True))


@given(st.fractions(0, 1) | st.sampled_from([Fraction(1, 10**k) for k in (9, 10, 19, 60)]))
def test_the_factor_is_equal(g):
    assert in_gmp(LEARNERS["omd"])(mpq(g)) == mpq(omd_factor(g))


def test_the_factor_on_either_side_of_a_rounding_boundary():
    below, above = (2 * end for end in enclose(ln(Fraction(3, 2)), 1024))
    assert in_gmp(LEARNERS["omd"])(mpq(above)) == mpq(3, 2)
    assert in_gmp(LEARNERS["omd"])(mpq(below)) == mpq(3, 2) - mpq(1, 2**64)


@settings(max_examples=200)
@given(
    instances(max_elements=5),
    st.booleans(),
    st.lists(st.sampled_from([0, 0, -1, 1, 2, mpq(1, 3), mpq(3, 4)]), min_size=4, max_size=4),
)
def test_a_cover_never_costs_less_than_the_optimum(instance, integral, start):
    cover = Cover(instance, integral=integral)
    amounts = start[: len(instance.costs)]
    cover.restart({i: int(x) if integral else x for i, x in enumerate(amounts)})
    for element in range(instance.size):
        cover.add(instance, element)
        seen = range(element + 1)
        lp = lp_optimum(instance.program(seen)).value
        assert cover.cost >= mpq(integer_optimum(instance, seen) if integral else lp)
        assert instance.repeatable or all(x <= 1 for x in cover.amounts.values())


def test_a_scaled_vector_reads_like_its_tuple():
    vector = ScaledVector((mpq(3), mpq(0), mpq(1, 2)), mpq(2, 3))
    items = (Fraction(2), Fraction(0), Fraction(1, 3))
    assert vector == items == tuple(vector)
    assert vector != items[:2]
    assert (len(vector), vector[-1], vector[1:]) == (3, items[-1], items[1:])
    assert hash(vector) == hash(items)
    with pytest.raises(IndexError):
        vector[3]
    with pytest.raises(TypeError):
        vector[0] = 1
