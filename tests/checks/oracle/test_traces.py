"""Reading traces, and blaming the right step and field."""

import codecs
import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rocover
from helpers import rocover as cli
from helpers import rocover_json
from rocover import CoveringProgram, InputError, SetCover
from rocover.configuration import EST_MODES
from rocover_checks.oracle import branches, conform, draws, points, prefixes, writing
from rocover_checks.strategies import instances

STORED = Path(__file__).with_name("format-1.jsonl")
INSTANCE = SetCover([1, 2, "3/2"], [[0, 1], [1, 2], [1]])


def stored():
    return [json.loads(line) for line in STORED.read_text().splitlines()]


def changed(line, **fields):
    trace = stored()
    trace[line] |= fields
    return trace


def written(path, instance, seed=0, learner="omd", est="lp", boxed=False):
    options = {"learner": learner, "est": est, "boxed": boxed}
    with writing.trace_writer(path, instance, **options) as observe:
        return rocover.run(instance, seed=seed, observers=[observe], **options)


def test_a_stored_format_1_trace_stays_readable():
    result = conform(INSTANCE, STORED)
    assert (result.status, result.cost, result.feasible) == ("holds", Fraction(9, 2), True)
    assert (result.steps, result.steps_with_weights, result.allowances) == (3, 2, ())


@given(
    instances(),
    st.integers(0, 99),
    st.sampled_from(["omd", "prod"]),
    st.sampled_from(EST_MODES),
    st.booleans(),
)
def test_the_references_trace_conforms_with_no_tolerance(
    tmp_path, instance, seed, learner, est, boxed
):
    run = written(tmp_path / "t", instance, seed, learner, est, boxed)
    result = conform(instance, tmp_path / "t", tolerance=0)
    assert (result.status, result.cost, result.allowances) == ("holds", run.cost, ())


@given(instances(min_elements=2), st.sampled_from(EST_MODES), st.sampled_from([1, 2]))
def test_the_screened_and_rounded_replay_equals_the_plain_one(tmp_path, instance, est, stretch):
    written(tmp_path / "t", instance, est=est)
    trace = [json.loads(line) for line in (tmp_path / "t").read_text().splitlines()]
    trace[-1]["weights"][0] *= stretch
    plain = conform(instance, trace)
    with pytest.MonkeyPatch.context() as patch:
        for module, limit in ((branches, "NARROW"), (draws, "NARROW"), (prefixes, "FEW")):
            patch.setattr(module, limit, 0)
        patch.setattr(points, "SHORT", -1)
        assert conform(instance, trace) == plain


def test_a_large_trace_leaves_out_the_weights(tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "MAX_WEIGHTS", 8)
    written(tmp_path / "t", INSTANCE)
    result = conform(INSTANCE, tmp_path / "t")
    assert result and result.steps_with_weights == 0 and "without weights" in result.notes[0]


def test_an_interrupted_run_leaves_the_old_trace(tmp_path):
    (tmp_path / "t").write_text("old")
    with pytest.raises(InputError, match="below κ"):
        written(tmp_path / "t", INSTANCE, est="1")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("t", "old")]


@pytest.mark.parametrize(
    ("trace", "step", "field", "expected", "actual"),
    [
        (changed(1, kappa=2), 0, "kappa", "3/2", 2),
        (changed(3, kappa=1e-300), 2, "kappa", "0", 1e-300),
        (changed(2, weights=[16 / 31, 0.354839, 16 / 31]), 1, "weights", "11/31", 0.354839),
        (changed(1, backup={"1": 1}), 0, "backup", {"2": 1}, {"1": 1}),
        (changed(1, backup={}), 0, "backup", {"2": 1}, {}),
        (changed(3, backup={"1": 1}), 2, "backup", {}, {"1": 1}),
        (changed(3, sampled={"0": 1}), 2, "sampled", 0, 1),
        (changed(1, sampled={"2": 2}), 0, "sampled", 1, 2),
        (changed(1, cost=3), 0, "cost", "3/2", 3),
        (changed(2, est=4), 1, "est", "2", 4),
        (changed(2, element=1), 1, "element", [0, 2], 1),
        (stored()[:-1], 2, "element", [2], None),
        (stored()[:1], 0, "element", [0, 1, 2], None),
        ([*stored(), stored()[-1]], 3, "element", "the end of the trace", 2),
    ],
)
def test_the_first_divergence(trace, step, field, expected, actual):
    report = conform(INSTANCE, trace).to_json()
    found = [report[key] for key in ("status", "step", "field", "expected", "actual")]
    assert found == ["fails", step, field, expected, actual]
    assert report["rule"] and report["paper"]


@pytest.mark.parametrize(
    ("copies", "status"), [(0, "fails"), (1, "fails"), (2, "holds"), (3, "fails")]
)
def test_a_whole_q_allows_one_count(copies, status):
    line = {"element": 0, "kappa": 2, "weights": [2.0], "backup": {"0": 2}}
    line |= {"sampled": {"0": copies}, "cost": 2 * (2 + copies)}
    trace = [{"format": 1, "learner": "omd", "est": 2}, line]
    assert conform(CoveringProgram([1], [["1/2"]]), trace).status == status


def test_a_free_resource_is_never_drawn():
    line = {"element": 0, "kappa": 1, "backup": {"1": 1}, "sampled": {"0": 1, "1": 1}, "cost": 1}
    trace = [{"format": 1, "learner": "omd", "est": "opt"}, line]
    assert "probability 0" in conform(SetCover([0, 1], [[1]]), trace).divergence.rule


def test_boxed_comes_from_the_flag_or_the_header():
    instance, header = CoveringProgram([1], [["1/2"]]), {"format": 1, "learner": "omd", "est": "2"}
    line = {"element": 0, "kappa": 2, "backup": {"0": 2}, "sampled": {"0": 1}, "cost": 6}
    assert not conform(instance, [header, line])
    assert conform(instance, [header, line], boxed=True)
    assert conform(instance, [header | {"boxed": True}, line])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 2', ":1: format is 2"),
        ('"format": 1, ', "", ":1: a trace starts with a header"),
        ('"prod"', '"sgd"', ":1: unknown learner"),
        ('"est": "2"', '"est": "best"', ":1: unknown Est"),
        ('"est": "2"', '"est": 1', ":1: Est = 1 is below κ"),
        ('"kappa": 1,', "", ":3: the key 'kappa' is missing"),
        ('"kappa": 1,', '"kappa": NaN,', ":3: kappa is nan"),
        ('"kappa": 1,', '"kappa": 1e999,', ":3: kappa is inf"),
        ('"kappa": 1,', '"kappa": true,', ":3: kappa is True"),
        ('"kappa": 1,', '"kappa": "1/0",', ":3: kappa: '1/0' divides by zero"),
        ('"kappa": 1,', '"kappa": 1, "kappa": 1,', ":3: the key 'kappa' appears twice"),
        ('"kappa": 1,', f'"kappa": {"9" * 5000},', ":3: an integer is too long"),
        ('"kappa": 1,', f'"kappa": {"[" * 100_000},', ":3: the line is nested too deeply"),
        ('"element": 2', '"element": 3', ":4: element is 3, but there are 3"),
        ('"element": 2', '"element": 1.5', ":4: element is 1.5"),
        ("[0.6666666666666666, ", "[", ":2: there are 2 weights, but 3"),
        ('{"0": 1}', "[0]", ":3: backup is [0]"),
        ('{"0": 1}', '{"3": 1}', ":3: backup names resource '3'"),
        ('{"0": 1}', '{"0": -1}', ":3: the number of copies of resource 0 in backup is -1"),
        ('"cost": "0"}', '"cos', ":4: not JSON"),
    ],
    ids=lambda text: text[:20],
)
def test_a_malformed_trace_is_bad_input_even_after_a_wrong_step(tmp_path, old, new, message):
    text = STORED.read_text().replace('"cost": 1.5', '"cost": 9').replace(old, new)
    (tmp_path / "t").write_text(text)
    with pytest.raises(InputError) as error:
        conform(INSTANCE, tmp_path / "t")
    assert f"{tmp_path / 't'}{message}" in str(error.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_trace_saved_on_windows(tmp_path, encoding):
    (tmp_path / "t").write_bytes(
        codecs.encode(STORED.read_text().replace("\n", "\r\n\r\n"), encoding)
    )
    assert conform(INSTANCE, tmp_path / "t")


@pytest.mark.parametrize("options", [{"mode": "lax"}, {"tolerance": -1}, {"tolerance": 0.5}])
def test_bad_options(options):
    with pytest.raises(InputError):
        conform(INSTANCE, STORED, **options)


def test_exit_statuses(tmp_path):
    file, trace = tmp_path / "i.json", tmp_path / "t.jsonl"
    file.write_text(json.dumps({"problem": "set-cover", **INSTANCE.fields()}))
    assert rocover_json("conform", file, STORED)["status"] == "holds"
    trace.write_text(STORED.read_text().replace('"cost": 3', '"cost": 1'))
    report = rocover_json("conform", file, trace, status=1)
    assert [report[key] for key in ("step", "field", "expected", "actual")] == [1, "cost", "3", 1]
    refused = cli("conform", file, trace, "--est", "3")
    assert refused.returncode == 2 and "--est does not go with one trace" in refused.stderr


def test_a_line_cut_anywhere_is_called_cut(tmp_path):
    text = STORED.read_text().rstrip()
    for end in range(text.rindex("\n") + 2, len(text)):
        (tmp_path / "t").write_text(text[:end])
        with pytest.raises(InputError, match=r":4: not JSON.*cut short"):
            conform(INSTANCE, tmp_path / "t")


def test_saving_a_trace_never_replaces_the_instance(tmp_path):
    text = json.dumps({"problem": "set-cover", **INSTANCE.fields()})
    (tmp_path / "i.json").write_text(text)
    done = cli("conform", "i.json", "--command", "true", "--trace", "./i.json", cwd=tmp_path)
    assert done.returncode == 2 and "would replace FILE" in done.stderr
    assert (tmp_path / "i.json").read_text() == text


def test_writing_and_conforming_load_neither_numpy_nor_hypothesis():
    code = (
        "import sys; from rocover import SetCover; from rocover_checks.oracle import conform;"
        f"assert conform({INSTANCE!r}, {str(STORED)!r});"
        "sys.exit(bool({'numpy', 'hypothesis'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
