"""The record of Coq's last result. None of this needs Coq."""

import dataclasses
import json
import shutil

import pytest

from rocover import InputError
from rocover_checks.proofs import PROVED, place_of, prove, record, sources
from rocover_checks.proofs.result import REAL_AXIOMS
from rocover_checks.statements.ledger import CLAIMS
from sessions import ROOT, python_failures


@pytest.fixture
def copied_sources(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "DIRECTORY", shutil.copytree(sources.DIRECTORY, tmp_path / "coq"))
    return tmp_path / "coq"


def test_the_record_is_of_these_sources():
    assert record.recorded().sources == sources.digest(sources.read_sources()), "run make record"
    declared = sources.declared_theorems(sources.read_sources())
    assert [t.name for t in record.recorded().theorems] == [t.name for t in declared]


def test_every_entry_of_the_ledger_has_its_theorem():
    assert sorted(PROVED) == sorted(CLAIMS)
    assert {"competitive-ratio.direct", "guess-and-double.direct"} <= set(PROVED)
    assert record.recorded().flaws == ()
    assert {theorem.id for theorem in record.recorded().theorems} == {*PROVED, "model"}


def test_each_result_is_whole():
    for result in map(prove, PROVED):
        assert (result.status, result.complete, result.satisfiable) == ("holds", True, True)
        assert result.refutes == CLAIMS[result.id].erratum
        assert set(result.axioms) <= set(REAL_AXIOMS)
        assert set(result.rests_on) <= set(PROVED) - {result.id}
        assert result.theorems == (result.statement, *(t.statement for t in result.further))
        assert not result.rechecked and "not re-checked here" in result.note
        line = (ROOT / result.file).read_text("utf-8").splitlines()[result.line - 1]
        assert line.split()[:2] == ["Theorem", result.name]
        assert place_of(result.name) == f"{result.file}:{result.line}"
        json.dumps(dataclasses.asdict(result))


def test_a_refuted_printed_form_is_a_false_variant():
    assert {variant.status for variant in prove("product-bound").false_variants} == {"fails"}
    assert prove("product-bound.printed").false_variants == prove("step-cost").false_variants == ()


def test_the_main_theorem_rests_on_the_lemmas():
    reached, pending = set(), ["competitive-ratio"]
    while pending:
        reached.add(id := pending.pop())
        pending += set(prove(id).rests_on) - reached
    assert {"step-cost", "regret-step", "gain-vs-real-gain"} <= {i.split(".")[0] for i in reached}
    assert not any(id.endswith(".printed") for id in reached)


@pytest.mark.parametrize("change", ["edit", "add", "remove"])
def test_nothing_is_proved_once_the_sources_differ(change, copied_sources):
    assert prove("regret").status == "holds"
    bounds = copied_sources / "Claims" / "Bounds.v"
    if change == "remove":
        bounds.unlink()
    else:
        (bounds if change == "edit" else bounds.with_name("New.v")).write_text("(* *)")
    for result in map(prove, PROVED):
        assert (result.status, result.complete) == ("undecided", False)
        assert {step.status for step in result.steps + result.false_variants} == {"undecided"}
        assert result.note.startswith("Not proved")


def test_line_endings_are_no_difference(copied_sources):
    for path in copied_sources.rglob("*.v"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert prove("regret").status == "holds"


def test_a_flaw_in_any_theorem_keeps_its_entry_from_counting():
    check = record.recorded()
    last = prove("regret").further[-1]
    flawed = [dataclasses.replace(t, flaws=("assumes x",) * (t == last)) for t in check.theorems]
    check = dataclasses.replace(check, theorems=tuple(flawed))
    result = prove("regret", check=check)
    assert (result.status, result.complete) == ("fails", False)
    assert f"{last.name} assumes x" in result.note
    assert prove("step-cost", check=check).rechecked


@pytest.mark.parametrize("text", ["", "[]", '{"coq": "8"}', '{"theorems": [{}]}'])
def test_a_damaged_record_proves_nothing(text, tmp_path, monkeypatch):
    (tmp_path / "record.json").write_text(text)
    monkeypatch.setattr(record, "RECORD", tmp_path / "record.json")
    assert record.recorded.__wrapped__().ids == ()


def test_an_unknown_id_is_named():
    with pytest.raises(InputError, match="no proof of 'regert'; there are proofs of "):
        prove("regert")


def test_the_example_in_the_manual_runs():
    assert python_failures("docs/proofs.md") == 0
