"""A researcher's own problem and learner, through the public protocols."""

import json
import runpy
from dataclasses import dataclass
from fractions import Fraction as F

import pytest

import rocover
from rocover import CappedGain, Constants, ProblemBase, Program, Row, SetCover
from rocover.problems import PROBLEMS
from rocover_checks import check, check_all, run
from rocover_checks.evidence.cases import evaluate
from rocover_checks.statements.ledger import CLAIMS
from sessions import ROOT


class AnyOne(ProblemBase):
    """One element that any resource satisfies."""

    def __init__(self, resources):
        super().__init__([1] * resources, 1)

    def __repr__(self):
        return f"{len(self.costs)} resources"

    def is_satisfied(self, element, solution):
        return any(solution)

    def augmentation_cost(self, element, owned):
        return F(not any(owned))

    def backup(self, element, owned):
        return {} if any(owned) else {0: 1}

    def gain(self, element, owned, est):
        return CappedGain(1 / est, F(1), tuple((i, F(1)) for i in range(len(owned))))

    def program(self, elements):
        rows = [Row(dict.fromkeys(range(len(self.costs)), F(1)), F(1)) for _ in elements]
        return Program(self.costs, rows, [1] * len(self.costs))


def test_the_example_is_registered_in_one_line_and_then_loads_runs_and_is_checked(tmp_path):
    example, path = runpy.run_path(ROOT / "examples/multiset_multicover.py"), tmp_path / "a.json"
    data = {"resources": 3, "supplies": [[0, 3, 1], [1, 1, 2]], "demands": [3, 3]}
    path.write_text(json.dumps({"problem": "multiset-multicover", **data}))
    with pytest.raises(rocover.InputError, match="not known"):
        rocover.load(path)
    try:
        rocover.register(example["MultisetMulticover"])
        instance = rocover.load(path)
        assert instance.fields() == data
        path.write_text(path.read_text().replace("[0, 3, 1]", "[0, 3]"))
        with pytest.raises(rocover.InputError, match=r"supplies\[0\]: has 2 entries"):
            rocover.load(path)
        assert rocover.run(instance).cost >= rocover.solve(instance).opt == 2
        verdicts = check(instance, learner="prod")
        assert verdicts["gain-vs-real-gain"].status == "holds"
        failed = verdicts["bounded-gradients"]
        assert (failed.status, failed.attained) == ("fails", 3)
        assert evaluate([CLAIMS[failed.id]], failed.witness.case).verdicts == [failed]
        with pytest.raises(rocover.RocoverError, match="bounded-gradients fails"):
            run(instance, est=2, order=[0, 1], learner=Idle())
    finally:
        PROBLEMS.pop("multiset-multicover", None)


class Idle:
    weights = (F(1, 4),) * 3

    def start(self, region):
        return self

    def update(self, supergradient):
        return self


def test_the_best_gamma_is_reported_when_none_is_claimed():
    verdicts = check_all(map(AnyOne, [1, 3, 2]))
    assert verdicts["gain-vs-real-gain"].attained == 1 - F(2, 3) ** 3
    assert verdicts["gain-vs-real-gain"].witness.case == {"instance": "3 resources"}
    assert verdicts["competitive-ratio"].status == "skipped"
    assert [v.id for v in verdicts.values() if v.status == "fails"] == []


def test_a_claimed_gamma_gets_its_smallest_counterexample():
    class Bold(AnyOne):
        constants = Constants(gamma=F(3, 4))

    verdict = check_all(map(Bold, [5, 4, 1, 3, 2]))["gain-vs-real-gain"]
    assert (verdict.status, verdict.witness.case) == ("fails", {"instance": "3 resources"})


def test_a_convex_gain_is_found_out():
    class Square:
        def __call__(self, p):
            return p[0] ** 2

        def supergradient(self, p):
            return {0: 2 * p[0]}

    class Convex(AnyOne):
        def gain(self, element, owned, est):
            return Square()

    assert check(Convex(2))["unbiased-gain"].status == "fails"


def test_a_gain_that_the_optimum_misses_fails_a4():
    class Blind(SetCover):
        constants = Constants()

        def gain(self, element, owned, est):
            return CappedGain(F(0), F(1), ())

    assert check(Blind([1], [[0], [0]]))["static-gains"].status == "fails"


def test_a_black_box_learner_skips_only_the_lemmas_about_mirror_ascent():
    class Still:
        weights = (F(1, 4),) * 5

        def start(self, region):
            return self

        def update(self, supergradient):
            return self

    verdicts = check(rocover.example("set-cover"), learner=Still())
    assert verdicts["regret"].status == verdicts["gain-vs-real-gain"].status == "holds"
    for claim in ("local-norm", "regret-step", "regret-step.sharp"):
        assert verdicts[claim].note == "needs mirror ascent as the learner"


def test_claiming_beta_does_not_claim_the_pointwise_form():
    class Faint(SetCover):
        constants = Constants(beta=F(100))

        def gain(self, element, owned, est):
            return super().gain(element, owned, 10 * est)

    verdicts = check(Faint([1], [[0], [0]]))
    assert verdicts["static-gains"].status == "holds"
    assert verdicts["static-gains.sharp"].attained == F(1, 10)


def test_a_family_counts_the_instances_that_were_skipped():
    family = [SetCover(costs, [[0], [1]]) for costs in ([1, 1], [1, 2])]
    verdict = check_all(family, only=["intro-sketch"])["intro-sketch"]
    assert (verdict.status, verdict.note) == ("holds", "instances skipped: 1")


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ((0.5, 0.5), "weight for resource 0 is 0.5"),
        ((F(1), F(-1)), "cannot be negative"),
        ((F(1),), "1 weights for 2 resources"),
        ([F(0), F(0)], "must be hashable"),
    ],
)
def test_a_learner_that_breaks_the_protocol_is_bad_input(weights, message):
    @dataclass(frozen=True)
    class Broken:
        weights: object

        def start(self, region):
            return self

        def update(self, supergradient):
            return self

    with pytest.raises(rocover.InputError, match=message):
        rocover.expected_cost(SetCover([1, 1], [[0, 1]]), Broken(weights))
