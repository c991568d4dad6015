"""From a number in the paper to its file, its theorem and its evidence."""

import json
import shlex
from fractions import Fraction

import pytest
import typer
from typer.testing import CliRunner

import rocover
import rocover_checks
from rocover_checks.cli.app import app
from rocover_checks.proofs import prove
from rocover_checks.statements.ledger import statement_of
from sessions import ROOT

NAMED = {
    "problem": "set-cover",
    "costs": [2, 2, 3],
    "elements": [[0, 2], [1, 2], [2]],
    "element_names": ["Ann", "Bo", "Cy"],
    "resource_names": ["north", "south", "[red]all"],
}


def printed(*arguments, status=0):
    done = CliRunner().invoke(app, list(map(str, arguments)))
    assert done.exit_code == status, done.output
    return done.stdout


@pytest.fixture
def named(tmp_path):
    (path := tmp_path / "named.json").write_text(json.dumps(NAMED))
    return path


def test_verify_takes_a_number_and_shows_coqs_words_beside_the_papers(monkeypatch):
    monkeypatch.setattr("rocover_checks.evidence.sweep.chunks.grids", lambda depth: ())
    monkeypatch.setattr("rocover_checks.evidence.sweep.chunks._SAMPLED_SIZE", 2)
    text = printed("verify", "fact b.2", "--workers", 1)
    for claim in statement_of("bernoulli-sum").claims:
        proof = prove(claim.id)
        assert claim.text in text and f"{proof.file}:{proof.line}" in text
        assert " ".join(proof.statement.split()) in " ".join(text.split())
    assert statement_of("bernoulli-sum").file in text and "not re-checked here" in text


def test_check_takes_a_number_and_names_the_files(named):
    text = printed("check", named, "--only", "Claim 3.5")
    (verdict,) = json.loads(printed("check", named, "--only", "3.5", "--json"))["verdicts"]
    assert verdict["id"] == "bounded-gradients" and verdict["paper"] in text and verdict["files"]
    assert all(f in text and (ROOT / f.partition(":")[0]).exists() for f in verdict["files"])


@pytest.mark.parametrize("command", ["check", "run"])
def test_each_row_stands_under_its_file(named, command):
    verdicts = json.loads(printed(command, named, "--est", "lp", "--json"))["verdicts"]
    under, heading = {}, None
    for line in printed(command, named, "--est", "lp").splitlines():
        if line.startswith("  "):
            under[line.split()[0]] = (heading, line)
        else:
            heading = line
    for verdict in (v for v in verdicts if v["status"] != "skipped"):
        heading, row = under[verdict["id"]]
        assert heading == f"{verdict['paper']}: {statement_of(verdict['id']).file}"
        assert command == "check" or (verdict["form"] and verdict["form"][:99] in row)


def test_names_are_shown_and_taken(named):
    text = printed("check", named, "--only", "gain-vs-real-gain")
    replayed = printed(*shlex.split(text.partition("Replay: rocover ")[2]))
    for shown in (text, replayed):
        place = shown.partition("Replay")[0]
        assert "[red]all: " in place and any(name in place for name in NAMED["element_names"])
    assert json.loads(printed("run", named, "--order", "Cy,Ann,Bo", "--json"))["order"] == [2, 0, 1]


def test_every_command_with_a_learner_takes_eta():
    group = typer.main.get_command(app)
    group.make_context("rocover", [], resilient_parsing=True)  # which loads every command
    assert "run" in group.commands
    for name, command in group.commands.items():
        flags = {flag for parameter in command.params for flag in parameter.opts}
        assert ("--eta" in flags) == ("--learner" in flags), name


def test_eta_reaches_the_check_the_run_and_its_trace(named, tmp_path):
    instance, trace = rocover.load(named), tmp_path / "trace.jsonl"
    (verdict,) = json.loads(
        printed("check", named, "--only", "competitive-ratio", "--eta", "9/10", "--json")
    )["verdicts"]
    cost = rocover.expected_cost(instance, eta="9/10")
    assert Fraction(verdict["lhs"]) == cost != rocover.expected_cost(instance)
    ran = json.loads(printed("run", named, "--eta", "9/10", "--trace", trace, "--json"))
    expected = rocover_checks.run(instance, eta="9/10").verdicts["regret"]
    assert expected.to_json()["rhs"] in [v["rhs"] for v in ran["verdicts"] if v["id"] == "regret"]
    assert json.loads(trace.read_text().splitlines()[0])["eta"] == "9/10"


def test_expect_plots_the_law(named, tmp_path):
    document = json.loads(printed("expect", named, "--report", tmp_path, "--json"))
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert page.count("<tr><td>") == len(document["distribution"]) and page.count("<img") == 1
