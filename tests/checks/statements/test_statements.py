"""The claims as properties, and their two sides against the paper's definitions taken literally."""

from fractions import Fraction as F

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import rocover
import rocover_checks
from rocover import CoveringProgram, SetCover
from rocover.configuration import EST_MODES, Options, configure
from rocover.expectation import literal
from rocover.expectation.coins import outcomes
from rocover.problems import PROBLEMS
from rocover.problems.base import buy
from rocover.reals import at_most, enclose, exp, ln, real_sum
from rocover_checks.evidence.cases import domain_of, evaluate, on_member
from rocover_checks.statements.analysis.gain_vs_real_gain import BELOW_ONE_MINUS_1_OVER_E
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.statements.probability.bernoulli_sum import sharp_constant
from rocover_checks.strategies import instances
from rocover_checks.verdicts.showing import middle

TRUE = [claim for claim in CLAIMS.values() if not claim.erratum]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_true_claim_holds_on_instances_and_runs(problem):
    @settings(max_examples=25)
    @given(instances(problem), st.sampled_from(["omd", "prod"]), st.sampled_from(EST_MODES))
    def holds(instance, learner, est):
        checked = rocover_checks.check(instance, learner=learner, est=est)
        asserted = rocover_checks.run(instance, learner=learner, est=est).verdicts
        for verdict in (*checked.values(), *asserted.values()):
            assert verdict.erratum or verdict.status in ("holds", "skipped"), verdict

    holds()


@pytest.mark.parametrize("claim", [c for c in TRUE if domain_of(c)], ids=lambda c: c.id)
def test_every_true_claim_holds_on_numbers(claim):
    @settings(max_examples=15)
    @given(domain_of(claim).strategy())
    def holds(member):
        assert on_member([claim], domain_of(claim), member).verdicts[0].status == "holds"

    holds()


def by_definition(algorithm, state):
    """(Φ, Rgain, gain) over every unserved element and every coin, with no shortcut."""
    problem, kappa = algorithm.problem, algorithm.problem.augmentation_cost
    phi = sum(kappa(f, state.owned) for f in state.waiting)
    drop = gain = F(0)
    for e in state.waiting:
        arrival = algorithm.arrive(state, e)
        gain += arrival.gain(state.learner.weights)
        for drawn, chance in outcomes(arrival.rates, range(len(state.owned))):
            after, _ = buy(problem, state.owned, drawn)
            drop += chance * (phi - sum(kappa(f, after) for f in state.waiting))
    return phi, drop / len(state.waiting) / phi if phi else F(0), gain / len(state.waiting)


@settings(max_examples=30)
@given(instances(min_elements=2, max_elements=3, max_resources=3))
@example(CoveringProgram([0, 1], [["1/3", 0], [0, "1/2"], [0, "1/2"], [0, "1/3"]]))
@example(SetCover([1, 2], [[1], [1], [0, 1], [0]]))
@example(SetCover([1, 1, 1], [[0], [0], [1, 2], [1, 2]]))
def test_the_sums_over_time_are_those_of_the_literal_enumeration(instance):
    algorithm, known = configure(instance, Options("prod", "lp")), {}
    real_gains = but_last = tail = F(0)
    logs, shares = [], []
    for path, chance in literal.paths(algorithm):
        for step in path:
            if (state := step.arrival.state) not in known:
                known[state] = by_definition(algorithm, state)
        facts = [known[step.arrival.state] for step in path]
        early = [fact for fact in facts if fact[0] > algorithm.est_rule.first]
        real_gains += chance * sum(real for _, real, _ in early)
        but_last += chance * sum(real for _, real, _ in early[:-1])
        tail += chance * sum(step.cost for step in path[len(early) :]) / instance.multiplier
        logs += [chance * ln(early[0][0] / early[-1][0])] if early else []
        shares += [real / gain for _, real, gain in facts if gain]
    for engine in ("reference", "fast"):
        verdicts = rocover_checks.check(instance, learner="prod", est="lp", engine=engine)
        assert verdicts["real-gain-sum"].lhs == real_gains
        assert verdicts["real-gain-sum.printed"].lhs == but_last
        descent = middle(verdicts["real-gain-sum.printed"].rhs)
        assert abs(descent - enclose(real_sum(logs))[0]) < F(1, 10**12)
        assert verdicts["tail-cost"].lhs == tail
        assert verdicts["gain-vs-real-gain"].attained == min(shares, default=None)
        assert verdicts["competitive-ratio"].lhs == rocover.expected_cost(instance, "prod", "lp")


@pytest.mark.parametrize(
    ("claim", "within"),
    [
        ("product-bound", F(1, 100)),
        ("bernoulli-sum.sharp", F(1, 1000)),
        ("tail-cost", F(1, 15)),
        ("augmentation-estimate", 0),
    ],
)
def test_the_examples_come_near_equality(claim, within):
    (verdict,) = evaluate([CLAIMS[claim]], CLAIMS[claim].examples[0]).verdicts
    assert 0 <= middle(verdict.slack) <= within * middle(verdict.rhs)


def test_the_sharp_bernoulli_constant():
    assert F("0.3934") < enclose(sharp_constant(F(1, 2)))[0] < F("0.3935")
    assert F("0.4411") < enclose(sharp_constant(F("0.581976")))[0] < F("0.4413")


def test_one_minus_one_over_e_is_false_for_cips():
    (verdict,) = evaluate([CLAIMS["gain-vs-real-gain.sharp"]], BELOW_ONE_MINUS_1_OVER_E).verdicts
    assert verdict.status == "holds"
    assert at_most(1 - exp(-1), verdict.attained) is False


def test_the_logarithm_in_lemma_3_2_must_be_cut_off_at_zero():
    # Φ¹ = 100/99 and Est = 2·OPT = 4, so 1 + ln(Φ¹/Est) is negative while the sum is empty.
    verdict = rocover_checks.check(CoveringProgram([1], [["99/100"]]), est=4)["real-gain-sum"]
    assert at_most(verdict.lhs, 1 + ln(F(100, 99) / 4)) is False
    assert (verdict.status, verdict.lhs, verdict.rhs) == ("holds", 0, 1)


def test_an_unmet_hypothesis_is_named():
    verdicts = rocover_checks.check(rocover.example("set-cover"), est=100)
    assert verdicts["competitive-ratio"].status == verdicts["static-gains"].status == "skipped"
    assert "LP ≤ Est ≤ 2·OPT" in verdicts["competitive-ratio"].note
    boxed = rocover_checks.check(CoveringProgram([1], [["1/2"]]), boxed=True)
    assert "leaves the box" in boxed["competitive-ratio"].note


def test_a_tiny_rate_does_not_make_a_true_claim_fail():
    verdicts = rocover_checks.check(SetCover([1, 2**40], [[0], [1]]))
    assert {v.status for v in verdicts.values() if not v.erratum} == {"holds", "skipped"}


def test_the_search_for_aug_is_bounded_over_all_elements(monkeypatch):
    monkeypatch.setattr("rocover_checks.states.all_runs.MAX_HOLDINGS", 50)
    thin = CoveringProgram([1], [["1/40"]] * 3)
    verdict = rocover_checks.check(thin, only=["minimal-augmentation"])["minimal-augmentation"]
    assert (verdict.status, verdict.note) == (
        "skipped",
        "too costly: there are over 98 multisets to search",
    )
