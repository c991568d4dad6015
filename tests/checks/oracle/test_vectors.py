"""The vectors keep their bytes, fit their schemas, and expose what they say they do."""

import hashlib
import json
from fractions import Fraction
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from numpy_cover import NumpyCover
from seeded_bugs import BUGS

import rocover
from helpers import rocover_json
from rocover.problems import PROBLEMS
from rocover_checks.oracle import conform, vectors

DIGESTS = json.loads(Path(__file__).with_name("vectors-1.sha256.json").read_text())


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    directory = tmp_path_factory.mktemp("vectors")
    vectors(directory)
    return directory


def lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def digest(folder):
    return hashlib.sha256(b"".join(p.read_bytes() for p in sorted(folder.iterdir()))).hexdigest()


def passes(program, folder):
    """The comparison that the vectors' README describes."""
    start, *arrivals = lines(folder / "input.jsonl")
    run = program(start)
    for message, expected in zip(arrivals, lines(folder / "trace.jsonl")[1:], strict=True):
        actual = run.arrive(message)
        if any(actual[key] != pytest.approx(value, rel=1e-9) for key, value in expected.items()):
            return False
    return True


def test_released_cases_keep_their_ids_and_bytes(root):
    assert {folder.name: digest(folder) for folder in (root / "cases").iterdir()} == DIGESTS


def test_every_file_fits_its_schema(root):
    def validator(name):
        schema = json.loads((root / f"schemas/{name}.schema.json").read_text())
        Draft202012Validator.check_schema(schema)
        return Draft202012Validator(schema)

    names = ("index", "case", "instance", "message", "trace-header", "trace-line")
    index, case, instance, message, header, line = map(validator, names)
    index.validate(listed := json.loads((root / "index.json").read_text()))
    assert {about["problem"] for about in listed["cases"]} == set(PROBLEMS)
    assert [about["id"] for about in listed["cases"]] == list(DIGESTS)
    for folder in (root / "cases").iterdir():
        case.validate(json.loads((folder / "case.json").read_text()))
        instance.validate(*lines(folder / "instance.json"))
        first, *rest = lines(folder / "trace.jsonl")
        header.validate(first)
        assert all(map(line.is_valid, rest))
        assert all(map(message.is_valid, lines(folder / "input.jsonl")))
    stored = lines(Path(__file__).with_name("format-1.jsonl"))
    assert header.is_valid(stored[0]) and all(map(line.is_valid, stored[1:]))
    assert not line.is_valid(stored[1] | {"backup": [2]})
    assert not instance.is_valid({"problem": "cip", "costs": [1], "elements": [[0]]})


@pytest.mark.parametrize("name", DIGESTS)
def test_a_case_conforms_and_floats_can_pass_it_however_they_round(root, name):
    folder = root / "cases" / name
    case = json.loads((folder / "case.json").read_text())
    result = conform(rocover.load(folder / "instance.json"), folder / "trace.jsonl", tolerance=0)
    assert result.cost == Fraction(case["cost"])

    def nudged(factor):
        class Program(NumpyCover):
            def learn(self, e, plan, p):
                super().learn(e, plan, p * factor)

            def rates(self, plan, p):
                return super().rates(plan, p * factor)

        return Program

    assert passes(NumpyCover, folder)
    assert all(passes(nudged(1 + e), folder) for e in (-1e-7, 1e-7)) != case["exact_only"]


def test_each_deterministic_seeded_bug_fails_the_case_of_its_name(root):
    for name, bug in BUGS.items():
        if bug.field not in ("probability", "independence"):
            assert not passes(bug.program, root / "cases" / f"{bug.problem}-{name}"), name


def test_the_command_lists_its_files_and_leaves_others_alone(tmp_path):
    (tmp_path / "mine").write_text("kept")
    listed = {Path(name) for name in rocover_json("vectors", tmp_path)["files"]}
    assert {p for p in tmp_path.rglob("*") if p.is_file()} - listed == {tmp_path / "mine"}
    with pytest.raises(rocover.InputError, match="cannot make a directory"):
        vectors(tmp_path / "mine")
    assert (tmp_path / "mine").read_text() == "kept"


def test_earlier_vectors_are_replaced_but_a_users_readme_is_not(root, tmp_path):
    (root / "index.json").write_text("old")
    assert json.loads(vectors(root)[-1].read_text())["format"] == 1
    (tmp_path / "README.md").write_text("mine")
    with pytest.raises(rocover.InputError, match="not a rocover vector"):
        vectors(tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
