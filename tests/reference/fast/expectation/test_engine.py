"""What the fast engine takes on, what it refuses, and what it reports."""

import random
from fractions import Fraction

import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from rocover import (
    CoveringProgram,
    FacilityLocation,
    InputError,
    LimitError,
    Multicover,
    SetCover,
    configuration,
    expected_cost,
)
from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs import NEEDS
from rocover.fast.expectation.needs.base import Move
from rocover.fast.expectation.needs.counters import Counters
from rocover.fast.expectation.numbers import balanced_sum, ratio
from rocover.fast.expectation.points import Simplex
from rocover.learning.mirror import LEARNERS, MirrorAscent
from rocover.offline.gmp import to_fraction
from rocover_checks.strategies import learner_inputs

RING = [1, 2, 3, 2], [[0, 1], [1, 2], [2, 3], [3, 0]]


def rows(n, m, each):
    rng = random.Random(0)
    return [rng.sample(range(m), each) for _ in range(n)]


def costs(m):
    return [1 + i % 5 for i in range(m)]


def test_a_subclass_keeps_its_own_rules():
    class Dearest(SetCover):
        def _cheapest(self, element):
            return max(self.elements[element], key=self.costs.__getitem__)

    cost = expected_cost(Dearest(*RING))
    assert cost == expected_cost(Dearest(*RING), engine="reference")
    assert cost != expected_cost(SetCover(*RING))


def test_a_custom_learner_keeps_its_own_rules():
    class Stuck(MirrorAscent):
        def project(self, x, region):
            return tuple(Fraction(0) for _ in x)

    instance, learner = SetCover(*RING), Stuck(LEARNERS["prod"].factor)
    cost = expected_cost(instance, learner)
    assert cost == expected_cost(instance, learner, engine="reference")
    assert cost != expected_cost(instance, "prod")


@pytest.mark.parametrize("bad", [{"learner": "adam"}, {"est": "1/2"}, {"engine": "quick"}])
def test_bad_options_are_refused(bad):
    with pytest.raises(InputError):
        expected_cost(SetCover(*RING), **bad)


@pytest.mark.parametrize(
    "instance",
    [
        SetCover(costs(300), rows(200, 300, 8)),
        Multicover(300, rows(200, 300, 8), [2] * 200),
        CoveringProgram(costs(300), [dict.fromkeys(row, "1/3") for row in rows(200, 300, 8)]),
        FacilityLocation([50] * 60, [random.Random(e).choices(range(60), k=60) for e in range(90)]),
    ],
    ids=lambda instance: instance.kind,
)
def test_a_hopeless_size_is_refused_before_any_optimum(instance, monkeypatch):
    monkeypatch.delattr(configuration, "integer_optimum")
    with pytest.raises(LimitError, match=r"limit of 20,000,000 states.*--max-states"):
        expected_cost(instance)


def test_prefixes_are_counted_before_they_are_solved():
    with pytest.raises(LimitError, match="100,000"):
        expected_cost(SetCover([1, 9], [[0]] * 60 + [[1]]), est="doubling-lp", max_states=100_000)


def test_long_numbers_count_toward_the_limit():
    def instance(tiny):
        return SetCover([2 + Fraction(i, tiny + i) for i in range(8)], rows(8, 8, 2))

    assert expected_cost(instance(1), "prod", max_states=100_000) > 0
    with pytest.raises(LimitError):
        expected_cost(instance(10**300), "prod", max_states=100_000)


def test_progress_ends_at_the_least_limit_that_admits_the_instance():
    instance, reports = SetCover(costs(12), rows(12, 12, 4)), []
    cost = expected_cost(instance, progress=lambda *report: reports.append(report))
    done, known = zip(*reports, strict=True)
    assert len(reports) > 2
    assert (list(done), list(known)) == (sorted(done), sorted(known))
    assert done[-1] == known[-1]
    assert expected_cost(instance, max_states=known[-1]) == cost
    with pytest.raises(LimitError):
        expected_cost(instance, max_states=known[-1] - 1)


def test_a_thin_instance_meets_its_closed_form():
    """Two disjoint rows of k unit sets, with Est = 2k: p stays 1, and every q is 1/Est."""
    k, q = 100, Fraction(1, 200)
    instance = SetCover([1] * 2 * k, [range(k), range(k, 2 * k)])
    first = 1 + (2 * k - 1) * q
    second = 1 + (k - 1) * q + (k - 1) * (1 - q) * q
    assert expected_cost(instance, est=2 * k) == first + (1 - q) ** k * second


@given(learner_inputs(), st.sampled_from(list(LEARNERS)))
def test_the_integer_learner_is_the_reference_learner(inputs, name):
    region, gradients = inputs
    needs = NEEDS[SetCover](SetCover(region.costs, []), Meter())
    simplex = Simplex(needs, region.budget, region.boxed, LEARNERS[name])
    point, state = simplex.start, LEARNERS[name].start(region)
    for gradient in gradients:
        slopes = {i: ratio(g * region.budget / region.costs[i]) for i, g in gradient.items()}
        point = simplex.learned(point, Move(0, mpq(1), slopes=slopes, ceiling=2 * simplex.budget))
        state = state.update(gradient)
        assert tuple(to_fraction(mpq(share, point.whole)) for share in point.shares) == state.x


@given(st.lists(st.tuples(st.integers(0, 7), st.integers(0, 7))))
def test_counters_stop_at_zero(pairs):
    def packed(values):
        return sum(value << 4 * k for k, value in enumerate(values))

    counters = Counters(range(0, 4 * len(pairs), 4), bits=3)
    lowered = counters.lowered([packed(a for a, _ in pairs)], packed(b for _, b in pairs))
    assert lowered == [packed(max(0, a - b) for a, b in pairs)]


@given(st.lists(st.fractions()))
def test_a_balanced_sum_is_the_sum(terms):
    assert to_fraction(balanced_sum(map(ratio, terms))) == sum(terms)
