from fractions import Fraction as F

import pytest

import rocover
from rocover.rationals import to_decimal
from rocover_checks.evidence.cases import evaluate
from rocover_checks.evidence.errata import FINDINGS, reproduce
from rocover_checks.experiments.growth import growth
from rocover_checks.statements.analysis.competitive_ratio import least_boxed_cost
from rocover_checks.statements.analysis.real_gain_sum import UNIT_COSTS
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.states.families import thin_rows
from rocover_checks.verdicts.showing import middle


def status(claim, case):
    return evaluate([CLAIMS[claim]], case).verdicts[0].status


@pytest.mark.parametrize("finding", FINDINGS, ids=lambda finding: finding.title)
def test_the_printed_form_fails_and_the_repair_does_not(finding):
    assert reproduce(finding).status == "fails"
    if "instance" in finding.case:
        case = {key: value for key, value in finding.case.items() if key not in ("part", "boxed")}
        assert status(finding.claim.removesuffix(".printed"), case) == "holds"


def test_every_printed_form_has_a_finding():
    assert {f.claim for f in FINDINGS} == {c.id for c in CLAIMS.values() if c.erratum}


@pytest.mark.parametrize(
    "claim", ["competitive-ratio.printed", "regret.printed", "regret-step.printed"]
)
def test_one_size_smaller_is_no_counterexample(claim):
    assert status(claim, {"n": CLAIMS[claim].examples[0]["n"] - 1}) != "fails"


def test_the_last_display_on_three_singletons():
    (verdict,) = evaluate([CLAIMS["real-gain-sum.printed"]], UNIT_COSTS).verdicts
    assert verdict.lhs == F(27, 64) * F(7, 16)
    assert to_decimal(middle(verdict.rhs), 4) == "0.1711"


def test_the_family_exactly():
    (row,) = growth([4])
    assert (to_decimal(row.printed, 4), to_decimal(row.repaired, 4)) == ("7.899", "5.913")


@pytest.mark.parametrize("n", [2, 3, 8, 20])
def test_every_printed_run_pays_the_lower_bound(n):
    assert rocover.solve(thin_rows(n)).opt == F(22 * n, 5)
    for seed in range(5):
        assert rocover.run(thin_rows(n), seed=seed, est="opt", boxed=True).cost >= least_boxed_cost(
            n
        )
    assert n < 8 or rocover.run(thin_rows(n), est="opt").cost < least_boxed_cost(n)
