"""The assertions that need no knowledge of the future, on a stream of rows."""

import json
import pickle

import pytest

import rocover
import rocover_checks
from helpers import rocover as command
from rocover.algorithm import Algorithm
from rocover.problems import PAPER_PROBLEMS
from rocover_checks import CheckedOnline, LemmaViolation
from rocover_checks.faults.catalogue import FAULTS


def stream(kind, instance, **options):
    """A server, and the arguments of each ``serve``."""
    fields = instance.fields()
    rows, demands = fields[instance.row_field().name], fields.get("demands")
    resources = {key: fields[key] for key in ("costs", "resources") if key in fields}
    calls = [{"row": row, "demand": demands and demands[e]} for e, row in enumerate(rows)]
    return kind(instance.kind, **resources, **options), calls


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
def test_it_serves_as_a_run_does_and_resumes_from_a_pickle(problem):
    instance = rocover.example(problem)
    online, calls = stream(CheckedOnline, instance, seed=3, eta="1/3")
    for call in calls:
        online = pickle.loads(pickle.dumps(online))
        online.serve(**call)
    run = rocover_checks.run(instance, seed=3, eta="1/3", order=range(instance.size))
    assert (online.cost, online.solution) == (run.cost, run.solution)
    verdicts = online.verdicts
    assert {verdict.status for verdict in verdicts.values()} == {"holds"}
    assert {"step-cost", "regret", "augmentation-estimate"} <= set(verdicts)
    assert not {"gain-vs-real-gain", "static-gains", "competitive-ratio"} & set(verdicts)
    for claim in ("step-cost", "bounded-gradients", "feasible-weights"):
        assert verdicts[claim].slack == run.verdicts[claim].slack


def test_a_step_that_breaks_a_lemma_does_not_count(monkeypatch):
    online = CheckedOnline("set-cover", [1, 1, 1], est=2, engine="reference")
    online.serve([0])
    before, settle = (online.size, online.cost, online.solution), Algorithm.settle

    def pays_tenfold(*arguments):
        step = settle(*arguments)
        return type(step)(step.arrival, step.sampled, 10 + step.cost, step.after)

    monkeypatch.setattr(Algorithm, "settle", pays_tenfold)
    with pytest.raises(LemmaViolation) as raised:
        online.serve([1])
    verdict = raised.value.verdict
    assert (verdict.id, verdict.witness.where["element"]) == ("step-cost", 1)
    assert (online.size, online.cost, online.solution) == before

    monkeypatch.undo()
    online.serve([1])
    assert (online.size, online.verdicts["step-cost"].status) == (2, "fails")


def test_a_faulty_learner_is_caught():
    online = CheckedOnline("set-cover", [1, 1, 1], learner=FAULTS["descent"].learner)
    with pytest.raises(LemmaViolation, match="regret-step fails"):
        online.serve([0, 1])


def test_the_flag():
    arguments = "online", "set-cover", "--costs", "1,2,2"
    plain = command(*arguments, stdin="[0,1]\n[1,2]\n")
    assert command(*arguments, "--assertions", stdin="[0,1]\n[1,2]\n").stdout == plain.stdout
    done = command(*arguments, "--assertions", "--json", stdin="[0,1]\n[1,2]\n")
    assert {verdict["status"] for verdict in json.loads(done.stdout)["verdicts"]} == {"holds"}
    assert done.returncode == 0
