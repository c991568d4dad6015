"""The Coq model and the Python compute the same rationals, digit for digit."""

import itertools
import json
import random
from fractions import Fraction

import pytest

import rocover
from helpers import rocover_json
from rocover import InputError, LimitError
from rocover.configuration import EST_MODES, Options
from rocover.formats.native import from_native
from rocover.learning.mirror import MirrorAscent, omd_factor
from rocover.problems import PAPER_PROBLEMS
from rocover_checks.proofs import coq_expected_cost, evaluation, limits
from rocover_checks.proofs.evaluation import cost_term, evaluate
from rocover_checks.proofs.terms import rational
from sessions import ROOT

CASES = json.loads((ROOT / "tests" / "independent_values.json").read_text())
COSTS = [0, 1, 1, 2, 2, "3/2", 5]  # few values, so that many tie


def random_instance(problem, rng):
    n, m = rng.choice([(2, 3), (3, 2), (3, 3), (3, 3)])
    costs = [rng.choice(COSTS) for _ in range(m)]
    rows = [sorted(rng.sample(range(m), rng.randint(1, m))) for _ in range(n)]

    def matrix(values, absent):
        return [[rng.choice(values) if i in row else absent for i in range(m)] for row in rows]

    demands = [rng.randint(1, len(row)) for row in rows]
    fields = {
        "set-cover": {"costs": costs, "elements": rows},
        "multicover": {"resources": m, "elements": rows, "demands": demands},
        "cip": {"costs": costs, "coverage": matrix(["1/4", "1/3", "1/2", "1/2", 1, 2], 0)},
        "facility-location": {"costs": costs, "distances": matrix([0, 0, 1, 2, 3], None)},
    }
    return from_native({"problem": problem, **fields[problem]})


def assert_equal_to_python(cases):
    by_coq = evaluate([cost_term(instance, options) for instance, options in cases])
    for (instance, o), value in zip(cases, by_coq, strict=True):
        cost = rocover.expected_cost(instance, o.learner, o.est, eta=o.eta, boxed=o.boxed)
        assert value == cost, (instance, o)


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_the_independent_values(case, coq):
    instance = from_native(case["instance"])
    options = [Options(v["learner"], v["est"], v.get("boxed", False)) for v in case["values"]]
    by_coq = evaluate([cost_term(instance, chosen) for chosen in options])
    assert list(map(str, by_coq)) == [value["expected_cost"] for value in case["values"]]


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
def test_random_instances_with_each_learner_and_each_est(problem, coq):
    rng, cases = random.Random(problem), []
    for learner, est, _ in itertools.product(["omd", "prod"], [*EST_MODES, "41/2"], range(3)):
        options = Options(learner, est, rng.random() < 0.3, rng.choice([None, "1/3", "9/10"]))
        cases.append((random_instance(problem, rng), options))
    costs = [instance.costs for instance, _ in cases]
    assert any(len(set(c)) < len(c) for c in costs)
    assert problem == "multicover" or any(0 in c for c in costs)
    assert_equal_to_python(cases)


def test_empty_and_free_instances(coq):
    instances = [
        rocover.SetCover([1, 2], []),
        rocover.SetCover([0, 0], [[0], [0, 1]]),
        rocover.CoveringProgram([0, 1], [["1/3", 1]]),
        rocover.FacilityLocation([0, 0], [[0, None], [2, 1]]),
    ]
    assert_equal_to_python([(i, Options(est=est)) for i in instances for est in EST_MODES])


def test_the_factor_of_omd_to_its_last_place(coq):
    gradients = [Fraction(0), Fraction(1, 10**30), Fraction(1, 2**31), Fraction(5, 7), Fraction(1)]
    pairs = list(itertools.product(gradients, [Fraction(1, 2), Fraction(99, 100)]))
    terms = [f"factor (omd_learner {rational(eta)}) {rational(g)}" for g, eta in pairs]
    assert evaluate(terms) == [omd_factor(g, eta) for g, eta in pairs]


def test_the_command(coq, tmp_path):
    (path := tmp_path / "cip.json").write_text(json.dumps(CASES[5]["instance"]))
    flags = ["--learner", "prod", "--est", "doubling-lp", "--eta", "1/4", "--boxed"]
    by_python = rocover_json("expect", path, *flags)["expected_cost"]
    assert rocover_json("prove", path, *flags) == {"expected_cost": by_python}


def test_names_do_not_reach_coq():
    names = rocover.Names(['"). Quit. (*'], ["a *)", "b"])
    named, plain = (rocover.SetCover([1, 2], [[0, 1]], names=given) for given in (names, None))
    assert cost_term(named, Options()) == cost_term(plain, Options())


@pytest.mark.parametrize(
    ("instance", "options", "reason"),
    [
        (rocover.SetCover([1], [[0]] * 7), {}, "7 elements × 1 resources"),
        (rocover.SetCover([1] * 5000, [[0]]), {}, "1 elements × 5,000 resources"),
        (rocover.SetCover([10**50], [[0]]), {}, "more than 40 digits"),
        (rocover.FacilityLocation([1], [[Fraction(1, 10**50)]]), {}, "more than 40 digits"),
        (rocover.SetCover([1], [[0]]), {"est": 10**50}, "more than 40 digits"),
        (rocover.SetCover([1], [[0]]), {"eta": Fraction(1, 10**50)}, "more than 40 digits"),
        (rocover.CoveringProgram([1], [["1/1000000"]]), {}, "more than 1,000 copies"),
        (rocover.SetCover(range(2, 12), [[e, e + 4] for e in range(6)]), {}, "too many outcomes"),
    ],
)
def test_oversized_input_is_refused_before_coq_starts(instance, options, reason, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(LimitError, match=reason):
        coq_expected_cost(instance, **options)


def test_coq_is_stopped_at_the_time_limit(coq, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SECONDS", 0)
    with pytest.raises(LimitError, match="stopped after 0 seconds"):
        evaluation.evaluate(["half"])


def test_what_the_model_lacks_is_refused():
    class Changed(rocover.SetCover):
        pass

    with pytest.raises(InputError, match="four problems"):
        coq_expected_cost(Changed([1], [[0]]))
    with pytest.raises(InputError, match="Coq has omd and prod"):
        coq_expected_cost(rocover.SetCover([1], [[0]]), MirrorAscent())
    with pytest.raises(InputError, match="Est"):
        coq_expected_cost(rocover.SetCover([1], [[0]]), est="1). Quit")
