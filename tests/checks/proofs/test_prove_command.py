"""``rocover prove`` as a user meets it."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from helpers import rocover, rocover_json
from rocover_checks.cli.app import app
from rocover_checks.proofs import PROVED, check_proofs, record, sources
from sessions import ROOT


def test_from_a_wheel(coq, tmp_path):
    copy, site = tmp_path / "copy", tmp_path / "site"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests"))
    install = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", site, copy]
    subprocess.run(install, check=True)
    shutil.rmtree(copy)
    installed = set(site.rglob("*"))

    def printed(*words):
        environment = {**os.environ, "PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
        return json.loads(subprocess.check_output(words, cwd=tmp_path, env=environment))

    script = "from rocover_checks import proofs as p; import json; "
    script += "print(json.dumps([p.__file__, {i: p.prove(i).status for i in p.PROVED}]))"
    home, statuses = printed(sys.executable, "-c", script)
    assert home.startswith(str(site))
    assert statuses == dict.fromkeys(PROVED, "holds")
    check = printed(site / "bin" / "rocover", "prove", "--only", "product-bound.printed", "--json")
    (theorem,) = check["theorems"]
    assert (theorem["id"], theorem["name"]) == ("product-bound.printed", "product_bound_printed")
    assert theorem["statement"].startswith("~") and theorem["axioms"] and check["as_recorded"]
    assert set(site.rglob("*")) == installed


@pytest.mark.parametrize(
    ("theorem", "status", "words"),
    [
        ("Theorem it : 1 = 1. Proof. easy. Qed.", 0, "1 = 1\n  axioms: none"),
        ("Theorem it : 0 = 1 -> False. Proof. easy. Qed.", 1, "NOT PROVED"),
        ("Theorem it : 0 = 1. Proof. Admitted.", 1, "It.v:1: `Admitted`"),
        ("Theorem it : 0 = 1. Proof. easy. Qed.", 1, "coqc rejects Theorems/It.v"),
    ],
)
def test_exit_statuses(theorem, status, words, coq, tmp_path, monkeypatch):
    (tmp_path / "Theorems").mkdir()
    (tmp_path / "Theorems" / "It.v").write_text(f"(** [it] So. *) {theorem}\n")
    monkeypatch.setattr(sources, "DIRECTORY", tmp_path)
    done = CliRunner().invoke(app, ["prove"])
    assert (done.exit_code, words in done.output) == (status, True), done.output


def test_a_false_record_fails(coq, tmp_path, monkeypatch):
    (tmp_path / "Theorems").mkdir()
    (tmp_path / "Theorems" / "It.v").write_text("(** [it] *) Theorem it : True. easy. Qed.\n")
    monkeypatch.setattr(sources, "DIRECTORY", tmp_path)
    true = check_proofs()
    false = replace(true, theorems=(replace(true.theorems[0], statement="False"),))
    for recorded, status in [(true, 0), (false, 1)]:
        monkeypatch.setattr(record, "recorded", lambda recorded=recorded: recorded)
        assert CliRunner().invoke(app, ["prove"]).exit_code == status


def test_a_missing_coq_gets_one_line(monkeypatch):
    monkeypatch.setenv("PATH", "")
    instance = '{"problem": "set-cover", "costs": [1], "elements": [[0]]}'
    for done in (rocover("prove"), rocover("prove", "-", stdin=instance)):
        (line,) = done.stderr.splitlines()
        assert (done.returncode, done.stdout) == (3, "")
        assert "apt-get install coq libcoq-stdlib" in line
    (verdict,) = rocover_json("verify", "product-bound.printed", "--workers", 1)["verdicts"]
    assert (verdict["proof"]["status"], verdict["proof"]["rechecked"]) == ("holds", False)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["--est", "lp"], 2, "need a FILE"),
        (["--only", "regert"], 2, "did you mean regret"),
        (["--only", "Lemma 3.9"], 2, "did you mean Lemma 3."),
        (["-", "--coqchk"], 2, "leave FILE out"),
        (["-"], 3, "too large for Coq"),
    ],
)
def test_refusals(arguments, status, words):
    large = json.dumps({"problem": "set-cover", "costs": [1], "elements": [[0]] * 50})
    assert words in rocover_json("prove", *arguments, status=status, stdin=large)["error"]
