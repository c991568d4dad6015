"""On instances far too large to enumerate, every assertion holds, and a seeded fault trips it."""

import random
from dataclasses import replace
from fractions import Fraction as F

import pytest

import rocover
import rocover_checks
from rocover import CoveringProgram, FacilityLocation, Multicover, SetCover
from rocover.fast.census import comparators
from rocover_checks.evidence.cases import evaluate
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.states.families import on

N, M = 12, 48
ASSERTED = [claim.id for claim in CLAIMS.values() if claim.form]


def dense(problem):
    """Each row has at least 24 coins."""
    rng = random.Random(1)
    costs = [rng.randint(5, 20) for _ in range(M)]
    rows = [sorted(rng.sample(range(M), M // 2)) for _ in range(N)]
    if problem == "set-cover":
        return SetCover(costs, rows)
    if problem == "multicover":
        return Multicover(M, rows, [rng.randint(1, 5) for _ in rows])
    if problem == "cip":
        return CoveringProgram(costs, [{i: F(rng.randint(1, 999), 2000) for i in r} for r in rows])
    return FacilityLocation(costs, [{i: rng.randint(0, 30) for i in row} for row in rows])


def padded(sets, width=24, cost=1000):
    """The same rows, each in ``width`` more sets that are too dear to matter."""
    m = len(sets.costs)
    rows = [[*row, *range(m, m + width)] for row in sets.elements]
    return SetCover([*sets.costs, *[cost] * width], rows)


STAR = padded(SetCover([1] * 101, [[e, 100] for e in range(100)]), cost=10**6)
BLOCKS = SetCover([1] * 96, [range(24 * (e % 4), 24 * (e % 4 + 1)) for e in range(40)])
LARGE = {
    **{problem: dense(problem) for problem in rocover.problems.PAPER_PROBLEMS},
    "star": STAR,
    "blocks": BLOCKS,
    "shared": padded(SetCover([1] * 25, [[e, 24] for e in range(24)])),
    "one set": SetCover([1] * 24, [range(24)] * 12),
    "far": FacilityLocation([1] + [10] * 24, [[0] + [99] * 24] + [[50] + [0] * 24] * 3),
    "one cheap": FacilityLocation([3] + [8] * 24, [[5, 0] + [99] * 23]),
}

TRIPS = {
    "monotone-augmentation": ("sticks-to-open", "far"),
    "minimal-augmentation": ("dearest-set", "set-cover"),
    "augmentation-estimate": ("dearest-set", "set-cover"),
    "feasible-weights": ("no-projection", "set-cover"),
    "half-cover": ("no-doubling-of-z", "cip"),
    "step-cost": ("pays-twice", "multicover"),
    "potential-drop": ("draws-dropped", "multicover"),
    "tail-cost": ("buys-everything", "set-cover"),
    "real-gain-sum": ("purchases-dropped", "one set"),
    "product-bound": ("rate-without-est", "set-cover"),
    "bernoulli-sum": ("full-cover", "cip"),
    "gain-vs-real-gain": ("half-rate", "set-cover"),
    "unbiased-gain": ("gradient-after-backup", "cip"),
    "bounded-gradients": ("wide-radius", "one cheap"),
    "static-gains": ("faint-gain", "set-cover"),
    "local-norm": ("no-learning", "multicover"),
    "regret-step": ("descent", "facility-location"),
    "linear-regret": ("descent", "star"),
    "linear-to-concave": ("slope-past-kink", "blocks"),
    "scaled-simplex": ("unscaled-gradient", "set-cover"),
    "regret": ("descent", "star"),
    "competitive-ratio": ("no-learning", "shared"),
    "guess-and-double": ("no-restart", "set-cover"),
}
ESTS = {
    "guess-and-double": "doubling-lp",
    **dict.fromkeys(["minimal-augmentation", "tail-cost", "product-bound"], "10000"),
    "linear-to-concave": "100",
}


@pytest.mark.parametrize("est", ["lp", "doubling-lp"])
@pytest.mark.parametrize("problem", rocover.problems.PAPER_PROBLEMS)
def test_every_assertion_holds_and_says_its_form(problem, est):
    verdicts = rocover_checks.run(LARGE[problem], est=est, seed=1, eta="3/4").verdicts
    expected = [i for i in ASSERTED if est != "lp" or not i.startswith("guess-and-double")]
    assert [
        v.id for v in verdicts.values() if v.status == "holds" and v.form and v.witness
    ] == expected


@pytest.mark.parametrize("claim", ASSERTED)
def test_a_fault_trips_each_assertion(claim):
    statement = claim.partition(".")[0]
    fault, name = TRIPS[statement]
    est = ESTS.get(statement, "lp")
    case = {**on(LARGE[name], est=est), "seed": 1, "order": list(range(LARGE[name].size))}
    (verdict,) = evaluate([CLAIMS[claim]], {**case, "fault": fault}).verdicts
    assert verdict.status == "fails"


def test_a_phase_of_a_large_instance_takes_a_cover_for_its_comparator(monkeypatch):
    monkeypatch.setattr(comparators, "LARGE", 0)
    instance, lp = LARGE["multicover"], rocover.solve(LARGE["multicover"]).lp
    amounts, cost = comparators.cover_near(instance, range(N), lp + 1)
    assert lp <= cost == sum(amounts) <= lp + 1
    for sets, demand in zip(instance.elements, instance.demands, strict=True):
        assert sum(amounts[i] for i in sets) >= demand
    assert comparators.cover_near(instance, range(N), lp - F(1, 100))[1] >= lp
    verdicts = rocover_checks.run(instance).verdicts
    assert {verdicts[claim].status for claim in ASSERTED} == {"holds"}


def test_an_est_below_the_lp_skips_only_the_ratio():
    verdicts = rocover_checks.run(BLOCKS, est=2).verdicts
    skipped = [i for i in ASSERTED if verdicts[i].status == "skipped" and "guess" not in i]
    assert skipped == [i for i in ASSERTED if i.startswith("competitive-ratio")]
    assert verdicts["competitive-ratio"].note == "needs LP ≤ Est, but LP = 4, Est = 2"


def test_a_run_sees_est_overshoot():
    case = {**on(LARGE["set-cover"], est="doubling-lp"), "seed": 1, "fault": "overshoots"}
    (verdict,) = evaluate([CLAIMS["guess-and-double"]], case).verdicts
    assert (verdict.status, verdict.witness.part) == ("fails", "Est ≤ 2·prefix optimum")


def test_a_run_does_not_vouch_for_more_than_its_steps_add_up_to():
    class Bold(SetCover):
        constants = replace(BLOCKS.constants, beta=F(1, 1000))

    bold = rocover_checks.run(Bold([1, 1], [[0], [0, 1]]), est="lp").verdicts
    loose = rocover_checks.run(SetCover([1, 1], [[0], [0, 1]]), est=1000).verdicts
    assert bold["static-gains"].status == "skipped"
    for verdicts in (bold, loose):
        assert verdicts["competitive-ratio"].status == "skipped"
        assert verdicts["competitive-ratio.sharp"].status == "skipped"
        assert verdicts["competitive-ratio.direct"].status == "holds"


def test_progress_counts_the_arrivals():
    calls = []
    rocover_checks.run(rocover.example("cip"), progress=lambda *counts: calls.append(counts))
    n = rocover.example("cip").size
    assert calls == [(done, n) for done in range(1, n + 1)]
