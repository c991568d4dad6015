"""Each closed form equals enumeration, and each enclosure holds the enumerated value."""

import math
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
import rocover_checks
from rocover import CoveringProgram, FacilityLocation, SetCover
from rocover.configuration import Options
from rocover.fast.census import completion, rates, shortfall
from rocover.fast.census.completion import completion_cost
from rocover.fast.census.forms import kappa_form
from rocover.fast.census.rates import Rates, mean_of
from rocover.fast.census.shortfall import Shortfall
from rocover.problems import PAPER_PROBLEMS
from rocover.reals import Real, enclose, real_product
from rocover.running import steps
from rocover_checks.statements.analysis.gain_vs_real_gain import gain, real_gain
from rocover_checks.statements.probability.bernoulli_sum import capped_mean
from rocover_checks.states.along_a_run import AlongARun
from rocover_checks.states.analysis import analyse
from rocover_checks.states.holdings import holdings_of
from rocover_checks.states.sampling import kappa_after_sampling
from rocover_checks.strategies import instances

CHANCES = st.fractions(0, 1, max_denominator=50)


def encloses(number, value, bits=64, width=F(1, 10**9)):
    low, high = enclose(number, bits)
    return low <= value <= high and high - low <= width


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
@settings(max_examples=30)
@given(data=st.data())
def test_kappa_after_sampling_and_the_cost_of_completion(problem, data):
    instance = data.draw(instances(problem, min_elements=1, max_elements=1, max_resources=4))
    holding = data.draw(st.sampled_from(holdings_of(instance, 0)))
    assert completion_cost(instance, 0, holding.owned) == holding.completion
    most = 3 if instance.repeatable else 1
    q = tuple(data.draw(CHANCES) * data.draw(st.integers(1, most)) for _ in instance.costs)
    enumerated = kappa_after_sampling(instance, 0, holding.owned, q)
    form = kappa_form(instance, 0, holding.owned)
    assert mean_of(form, Rates(q), times=0) == enumerated
    assert encloses(mean_of(form, Rates(q), times=10**9), enumerated)
    assert encloses(mean_of(form, Rates(q), times=10**9), enumerated, 1024, 0)


@settings(max_examples=40)
@given(
    st.lists(st.tuples(st.integers(1, 10**6), CHANCES), min_size=1, max_size=7),
    st.fractions(F(1, 2), 3, max_denominator=7),
)
def test_a_grid_encloses_a_sum_of_awkward_weights(coins, cap):
    coins = [(F(weight, 10**6 + 3), chance) for weight, chance in coins]
    form = Shortfall.of(F(1), cap, cap, enumerate(weight for weight, _ in coins))
    q, lacking = Rates([chance for _, chance in coins]), cap - capped_mean(coins, cap)
    assert mean_of(form, q, times=0) == lacking
    assert encloses(mean_of(form, q, times=10**9), lacking, width=cap / 100)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.integers(1, 10**6), CHANCES), min_size=1, max_size=6))
def test_a_grid_encloses_a_row_that_closes_half_way(coins):
    row = CoveringProgram([1] * len(coins), [[F(weight, 3 * 10**6 + 1) for weight, _ in coins]])
    q, nothing = [2 * chance for _, chance in coins], row.initial()
    enclosed = mean_of(kappa_form(row, 0, nothing), Rates(q), times=10**9)
    assert encloses(enclosed, kappa_after_sampling(row, 0, nothing, q), width=math.inf)


def test_a_sum_with_too_many_values_stays_enclosed(monkeypatch):
    monkeypatch.setattr(shortfall, "MAX_VALUES", 3)
    coins = [(F(1, prime), F(1, 3)) for prime in (3, 5, 7, 11)]
    form = Shortfall.of(F(1), F(1), F(1), enumerate(weight for weight, _ in coins))
    lacking = mean_of(form, Rates([F(1, 3)] * 4), times=0)
    assert isinstance(lacking, Real)
    assert encloses(lacking, 1 - capped_mean(coins, F(1)), 1024)


def test_a_knapsack_that_defeats_the_search_is_enclosed(monkeypatch):
    row = CoveringProgram([7, 5, 3], [["7/23", "9/46", "5/46"]])
    least = holdings_of(row, 0)[0].completion
    assert completion_cost(row, 0, row.initial()) == least
    monkeypatch.setattr(completion, "MAX_NODES", 1)
    assert encloses(completion_cost(row, 0, row.initial()), least, width=7)
    verdicts = rocover_checks.run(row, est="lp").verdicts
    assert verdicts["augmentation-estimate"].status == "holds"
    assert verdicts["minimal-augmentation"].status == "holds"


def test_a_long_product_is_enclosed():
    values = [1 - F(1, 3**200 + k) for k in range(100)] + [F(2, 3)]
    assert isinstance(real_product(values), Real)
    assert encloses(real_product(values), math.prod(values))


def by_definition(algorithm, state):
    problem, owned, p = algorithm.problem, state.owned, state.learner.weights
    kappas = {f: problem.augmentation_cost(f, owned) for f in state.waiting}
    active = [f for f, kappa in kappas.items() if 0 < kappa <= state.est]
    left = sum(
        kappa_after_sampling(problem, f, owned, [kappas[e] * x / state.est for x in p])
        for e in active
        for f in active
    )
    gains = sum(problem.gain(f, owned, state.est)(p) for f in active)
    return 1 - left / len(active) / sum(map(kappas.get, active)), gains / len(active)


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
@settings(max_examples=12)
@given(data=st.data(), est=st.sampled_from(["lp", "doubling-lp"]))
def test_the_states_of_a_run(problem, data, est):
    instance = data.draw(instances(problem, min_elements=3, max_elements=6))
    analysis = analyse(instance, Options("omd", est))
    along, ratios = AlongARun(analysis), []
    for step in steps(analysis.algorithm, range(instance.size), 1):
        if (step.arrival.kappa or step.arrival.backup) and (
            now := along.before(step.arrival)
        ).kappa:
            real, decoupled = by_definition(analysis.algorithm, now.state)
            assert (real_gain(now), gain(now)) == (real, decoupled)
            ratios += [real / decoupled] if decoupled else []
    run = rocover_checks.run(instance, est=est, order=range(instance.size), seed=1)
    assert run.verdicts["gain-vs-real-gain"].attained == min(ratios, default=None)


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
def test_enclosures_and_merged_coordinates_give_the_same_verdicts(problem, monkeypatch):
    instance = rocover.example(problem)
    exact = rocover_checks.run(instance, est="lp", engine="reference").verdicts
    monkeypatch.setattr(rates, "EXACT_WORK", -1)
    for claim, verdict in rocover_checks.run(instance, est="lp").verdicts.items():
        assert verdict.status == exact[claim].status
        if verdict.witness:
            assert abs(verdict._rank[1] - exact[claim]._rank[1]) < F(1, 10**9), claim


@pytest.mark.parametrize("kind", [SetCover, FacilityLocation])
def test_many_different_kappas_are_bracketed(kind, monkeypatch):
    monkeypatch.setattr("rocover_checks.states.along_a_run._MANY", 0)
    n = 16
    costs = [*range(1000, 1000 + n), 9000]
    if kind is SetCover:
        instance = SetCover(costs, [[e, n] for e in range(n)])
    else:
        instance = FacilityLocation(costs, [{e: 1, n: 2} for e in range(n)])
    analysis = analyse(instance, Options("prod", "lp"))
    first = next(steps(analysis.algorithm, range(n), 0)).arrival
    real, _ = by_definition(analysis.algorithm, first.state)
    bracketed = real_gain(AlongARun(analysis).before(first))
    assert not encloses(bracketed, real)
    assert encloses(bracketed, real, width=real / 1000)
    assert encloses(bracketed, real, 1024)
