"""A problem describes its own data, and one line makes it known to the readers."""

import json

import pytest

import rocover
from rocover import InputError, SetCover
from rocover.problems import PROBLEMS, is_paper_problem, is_registered, register
from rocover.problems.protocol import covers_halfway


class Hitting(SetCover):
    kind = "hitting-set"


@pytest.fixture(autouse=True)
def restored():
    before = dict(PROBLEMS)
    yield
    PROBLEMS.clear()
    PROBLEMS.update(before)


def test_a_registered_problem_loads_and_runs(tmp_path):
    instance, path = Hitting([1, "3/2"], [[0, 1], [1]]), tmp_path / "instance.json"
    path.write_text(json.dumps({"problem": instance.kind, **instance.fields()}))
    with pytest.raises(InputError, match="not known"):
        rocover.load(path)
    assert register(Hitting) is register(Hitting) is Hitting
    assert rocover.load(path) == instance
    assert is_registered(instance) and not is_paper_problem(instance)
    assert rocover.run(instance) == rocover.run(SetCover(**instance.fields()))


@pytest.mark.parametrize(
    ("attributes", "cause"),
    [
        ({}, "taken by SetCover"),
        ({"kind": "custom"}, "a kind of its own"),
        ({"kind": "Mine"}, "lower case"),
        ({"kind": "mine", "schema": ()}, "schema"),
    ],
)
def test_a_class_that_files_could_not_name_is_refused(attributes, cause):
    with pytest.raises(InputError, match=cause):
        register(type("Mine", (SetCover,), attributes))
    with pytest.raises(InputError, match="NativeProblem"):
        register(rocover.ProblemBase)


def test_only_a_cip_covers_halfway():
    assert [kind for kind in PROBLEMS if covers_halfway(rocover.example(kind))] == ["cip"]
    doubled = type("Doubled", (SetCover,), {"multiplier": 2})
    assert covers_halfway(doubled([], []))
    assert not covers_halfway(type("Whole", (doubled,), {"half_cover": False})([], []))
