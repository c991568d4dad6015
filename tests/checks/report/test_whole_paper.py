"""One default ``verify``, with its table, its witnesses, and its report in a real browser."""

import json
import os
import shlex
import shutil
from collections import Counter
from fractions import Fraction

import pytest
from playwright.sync_api import sync_playwright
from typer.testing import CliRunner

from helpers import rocover, rocover_json
from rocover.problems import PAPER_PROBLEMS
from rocover.version import __version__
from rocover_checks.cli.app import app
from rocover_checks.evidence.errata import FINDINGS
from rocover_checks.evidence.sweep.coverage import EVENTS
from rocover_checks.statements.ledger import CLAIMS
from sessions import ROOT, commands, matches

PUBLIC_IDS = """monotone-augmentation minimal-augmentation augmentation-estimate feasible-weights
step-cost potential-drop tail-cost real-gain-sum gain-vs-real-gain unbiased-gain bounded-gradients
static-gains regret competitive-ratio guess-and-double half-cover local-norm regret-step
linear-regret linear-to-concave scaled-simplex product-bound bernoulli-sum intro-sketch"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("paper")


@pytest.fixture(scope="module")
def document(folder):
    return rocover_json("verify", "--report", folder, "--checkpoint", folder / "sweep.json")


@pytest.fixture(scope="module")
def verdicts(document):
    return {verdict["id"]: verdict for verdict in document["verdicts"]}


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path and not os.environ.get("CI"):
        pytest.skip("needs Chromium on the PATH")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=quiet)


def visit(browser, path, width):
    """The page, and everything but itself that it asked for or complained of."""
    page, events = browser.new_page(viewport={"width": width, "height": 900}, offline=True), []
    page.on("request", lambda r: events.append(r.url) if r.url != path.as_uri() else None)
    page.on("console", lambda message: events.append(message.text))
    page.on("dialog", lambda dialog: (events.append(dialog.message), dialog.dismiss()))
    page.goto(path.as_uri())
    return page, events


def test_every_id_is_decided(verdicts):
    assert {i for i in verdicts if "." not in i} == set(PUBLIC_IDS.split())
    for claim_id, verdict in verdicts.items():
        assert verdict["status"] == ("fails" if claim_id.endswith(".printed") else "holds")
        kinds = {evidence["kind"] for evidence in verdict["evidence"]}
        assert kinds >= {"exhausted", "sampled"} or verdict["erratum"]
    assert verdicts["product-bound.printed"]["witness"]["case"] == {"a": [2, 2]}


def test_each_event_occurs_in_500_cases_of_each_problem(document):
    assert list(document["coverage"]) == list(PAPER_PROBLEMS)
    for counts in document["coverage"].values():
        assert list(counts) == ["learning_matters", "restart", "before_tau_twice"]
        assert min(counts.values()) >= 500
    manual = (ROOT / "docs" / "checking.md").read_text(encoding="utf-8")
    for event in EVENTS:
        row = " | ".join(f"{counts[event]:,}" for counts in document["coverage"].values())
        assert f"| {row} |" in manual


def test_state_counts(verdicts):
    cases, states = Counter(), Counter()
    for e in (e for e in verdicts["step-cost"]["evidence"] if e["kind"] == "exhausted"):
        problem = e["scope"].split(":")[0]
        cases[problem] += e["cases"] + e["vacuous"]
        states[problem] += e["states"]
    assert [(cases[problem], states[problem]) for problem in PAPER_PROBLEMS] == [
        (2440, 13246),
        (2717, 16054),
        (2148, 12104),
        (2388, 18467),
    ]


def test_the_sharp_forms_come_near_equality(verdicts):
    for claim_id in ("gain-vs-real-gain", "bernoulli-sum", "static-gains", "regret-step"):
        lhs, rhs = (verdicts[f"{claim_id}.sharp"][side] for side in ("lhs", "rhs"))
        lhs, rhs = (Fraction(side if isinstance(side, str) else side[0]) for side in (lhs, rhs))
        assert lhs > Fraction(95, 100) * rhs


def test_every_witness_replays(verdicts):
    shown = [e["verdict"] for verdict in verdicts.values() for e in verdict["evidence"]]
    assert len(shown) > 300
    for verdict in filter(lambda v: v["witness"], shown):
        done = CliRunner().invoke(app, [*shlex.split(verdict["witness"]["command"])[1:], "--json"])
        assert json.loads(done.stdout)["verdicts"] == [verdict]


def test_the_readme_shows_the_real_table(verdicts, folder):
    done = rocover("verify", "--checkpoint", folder / "sweep.json")
    assert done.returncode == 0
    assert matches(dict(commands("README.md"))["make verify"], done.stdout), done.stdout


@pytest.mark.parametrize("width", [1280, 420, 360])
def test_the_report_in_a_browser(verdicts, folder, browser, width):
    page, events = visit(browser, folder / "index.html", width)
    assert page.locator("#summary h2").all_text_contents() == [
        "The theorems hold",
        "One algorithm needs a repair",
        "These printed claims fail",
    ]
    assert page.locator("#summary h2").last.bounding_box()["y"] < 900
    assert page.locator("#version").inner_text() == f"rocover {__version__}"
    assert sorted(page.locator("#ledger-table .id").all_text_contents()) == sorted(CLAIMS)
    ledger = page.locator("#ledger-table").text_content()
    numbers = ("Theorem 2.2", "Lemma 3.2", "Lemma 3.3", "Claim 3.5", "Lemma A.1", "Fact B.2")
    assert sorted(numbers, key=ledger.index) == list(numbers)
    for sides in page.locator(".sides").all_text_contents():
        assert len(set(sides.split(" > "))) == sides.count(" > ") + 1
    for claim_id, verdict in verdicts.items():
        text = page.locator(f'[id="claim-{claim_id}"]').text_content()
        assert CLAIMS[claim_id].text in text and all(file in text for file in verdict["files"])
        assert (verdict["proof"] or {"statement": "not proved"})["statement"] in text
    assert page.locator("#coverage-table tbody tr").count() == len(PAPER_PROBLEMS)
    assert page.locator(".finding .erratum").count() == len(FINDINGS)
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True] * 5
    assert "\\" not in "".join(page.locator("math").all_text_contents())
    assert (
        page.evaluate(
            "[...document.querySelectorAll('a[href]')].map(a => a.getAttribute('href').slice(1))"
            ".filter(id => !document.getElementById(id))"
        )
        == []
    )
    page.get_by_role("link", name="product-bound.printed").first.click()
    command = verdicts["product-bound.printed"]["witness"]["command"]
    assert page.locator(":target .command").text_content() == command
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    formulas = page.locator(".formula").evaluate_all(
        "fs => fs.map(f => f.scrollWidth - f.clientWidth)"
    )
    assert len(formulas) >= len(CLAIMS) and (width < 420 or max(formulas) <= 1)
    assert events == []


def test_names_stay_text_in_an_instance_report(tmp_path, browser):
    name = "<img src=x onerror=alert(1)> & $\\frac$"
    instance = {"problem": "set-cover", "costs": [1, 2], "elements": [[0], [0, 1]]}
    text = json.dumps({**instance, "resource_names": [name, "b"]})
    rocover_json("check", "-", "--report", tmp_path, stdin=text)
    page, events = visit(browser, tmp_path / "index.html", 360)
    assert page.locator("header li").first.text_content() == name
    assert name in "".join(page.locator(".where").all_text_contents())
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True] * 3
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert events == []


@pytest.mark.parametrize("costs", [[], [0], ["1e400"]])
def test_degenerate_instances_have_a_report(tmp_path, costs):
    text = json.dumps({"problem": "set-cover", "costs": costs, "elements": [[0]] * len(costs)})
    assert rocover_json("check", "-", "--report", tmp_path, stdin=text)["verdicts"]
    assert "</html>" in (tmp_path / "index.html").read_text(encoding="utf-8")
