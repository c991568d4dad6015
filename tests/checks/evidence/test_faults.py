"""Every fault is caught, and every claim can fail."""

import pickle
import shlex
import subprocess
import sys
from dataclasses import replace

import pytest

import rocover
import rocover_checks
from helpers import rocover_json
from rocover.configuration import Options
from rocover.running import steps
from rocover_checks.evidence.assertions import Assertions
from rocover_checks.evidence.cases import evaluate
from rocover_checks.evidence.fault_matrix import fault_matrix
from rocover_checks.faults.catalogue import FAULTS
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.offline import Offline

REASONS = {
    "no-sampling": "gain-vs-real-gain",
    "no-learning": "regret",
    "gradient-after-backup": "unbiased-gain",
    "no-projection": "feasible-weights",
    "wide-radius": "bounded-gradients",
    "no-doubling-of-z": "half-cover",
    "no-restart": "guess-and-double",
    "faint-gain": "static-gains",
    "purchases-dropped": "real-gain-sum",
    "rate-without-kappa": "step-cost",
    "rate-without-est": "product-bound",
    "full-cover": "bernoulli-sum",
    "buys-everything": "competitive-ratio",
}


@pytest.fixture(scope="module")
def matrix():
    return fault_matrix()


def test_every_fault_is_caught(matrix):
    assert len(matrix) >= 20
    assert [name for name, row in matrix.items() if not row] == []
    assert [name for name, claim in REASONS.items() if claim not in matrix[name]] == []


def test_every_true_claim_is_tripped(matrix):
    tripped = {claim for row in matrix.values() for claim in row}
    untouched = [c.id for c in CLAIMS.values() if not c.erratum and c.id not in tripped]
    # The sketch says nothing of the algorithm. Its printed form is its false variant.
    assert untouched == ["intro-sketch"]


def test_each_claim_names_faults_that_trip_it(matrix):
    true = [claim for claim in CLAIMS.values() if not claim.erratum]
    assert [claim.id for claim in true if not claim.faults] == ["intro-sketch"]
    assert [(c.id, f.name) for c in true for f in c.faults if c.id not in matrix[f.name]] == []
    assert {fault.name for claim in true for fault in claim.faults} == set(FAULTS)


def test_the_trials_pass_without_the_fault():
    claims = [c for c in CLAIMS.values() if c.speaks_of_instances and not c.erratum]
    for trial in {repr(t): t for fault in FAULTS.values() for t in fault.trials}.values():
        assert [v.id for v in evaluate(claims, trial).verdicts if v.status == "fails"] == []


@pytest.mark.parametrize(
    ("fault", "claim"), [("wide-radius", "bounded-gradients"), ("no-learning", "regret")]
)
def test_a_faults_witness_replays_and_exits_with_1(matrix, fault, claim):
    verdict = matrix[fault][claim].to_json()
    assert rocover_json(*shlex.split(verdict["witness"]["command"])[1:], status=1)["verdicts"] == [
        verdict
    ]


def test_a_runtime_assertion_raises_with_its_verdict():
    algorithm = FAULTS["no-sampling"].seed(rocover.example("set-cover"), Options())
    assertions = Assertions(Analysis(algorithm, Offline(algorithm.problem)), None)
    with pytest.raises(rocover_checks.LemmaViolation) as raised:
        assertions(next(steps(algorithm, range(5), 0)))
    verdict = pickle.loads(pickle.dumps(raised.value)).verdict
    assert (verdict.id, verdict.status, verdict.rhs) == ("gain-vs-real-gain", "fails", 0)
    assert verdict.witness.where["step"] == 0


def test_assertions_survive_optimisation():
    script = """
import rocover, rocover_checks
class Steep(rocover.SetCover):
    def gain(self, element, owned, est):
        return super().gain(element, owned, est / 8)
try:
    rocover_checks.run(Steep([1, 1, 1], [[0]]))
except rocover_checks.LemmaViolation as error:
    print(error.verdict.status)
"""
    done = subprocess.run([sys.executable, "-O", "-c", script], capture_output=True, text=True)
    assert done.stdout == "fails\n", done.stderr


def test_only_a_problem_without_closed_forms_is_skipped_for_its_size():
    class Mine(rocover.SetCover):
        def augmentation_cost(self, element, owned):
            return super().augmentation_cost(element, owned)

    wide = [1] * 30, [range(30), range(5)]
    assert (
        rocover_checks.run(rocover.SetCover(*wide)).verdicts["gain-vs-real-gain"].status == "holds"
    )
    verdicts = rocover_checks.run(Mine(*wide)).verdicts
    assert verdicts["gain-vs-real-gain"].status == "skipped"
    assert "too costly" in verdicts["gain-vs-real-gain"].note
    assert verdicts["bounded-gradients"].status == "holds"
    true = {c.id for c in CLAIMS.values() if not c.erratum}
    assert set(verdicts) == true - {"competitive-ratio.log"}


def test_an_erratum_that_stops_failing_fails_verify(monkeypatch):
    from typer.testing import CliRunner

    from rocover_checks.cli.app import app

    arguments = ["verify", "product-bound.printed", "--workers", "1"]
    assert CliRunner().invoke(app, arguments).exit_code == 0
    harmless = replace(CLAIMS["product-bound.printed"], examples=({"a": [1]},))
    monkeypatch.setitem(CLAIMS, "product-bound.printed", harmless)
    assert CliRunner().invoke(app, arguments).exit_code == 1
