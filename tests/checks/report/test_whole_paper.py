"""One default ``verify``, with its table, its witnesses, and its report in a real browser."""

import json
import os
import shlex
import shutil
from fractions import Fraction

import pytest
from playwright.sync_api import sync_playwright
from typer.testing import CliRunner

from helpers import rocover, rocover_json
from rocover_checks.cli.app import app
from rocover_checks.evidence.errata import FINDINGS
from rocover_checks.statements.ledger import CLAIMS
from sessions import commands, matches

PUBLIC_IDS = """monotone-augmentation minimal-augmentation augmentation-estimate feasible-weights
step-cost potential-drop tail-cost real-gain-sum gain-vs-real-gain unbiased-gain bounded-gradients
static-gains regret competitive-ratio guess-and-double half-cover local-norm regret-step
linear-regret linear-to-concave scaled-simplex product-bound bernoulli-sum intro-sketch"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("paper")


@pytest.fixture(scope="module")
def verdicts(folder):
    document = rocover_json("verify", "--report", folder, "--checkpoint", folder / "sweep.json")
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


def test_state_counts(verdicts):
    exhausted = [e for e in verdicts["step-cost"]["evidence"] if e["kind"] == "exhausted"]
    assert [(e["scope"].split(":")[0], e["cases"], e["states"]) for e in exhausted] == [
        ("cip", 1128, 2521),
        ("facility-location", 1128, 2908),
        ("multicover", 988, 5431),
        ("set-cover", 1096, 4032),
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


@pytest.mark.parametrize("width", [1280, 360])
def test_the_report_in_a_browser(verdicts, folder, browser, width):
    page, events = visit(browser, folder / "index.html", width)
    assert (
        page.locator("#ledger-table tbody tr").count()
        == page.locator("math").count()
        == len(CLAIMS)
    )
    assert page.locator(".finding .erratum").count() == len(FINDINGS)
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True] * 4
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
    assert page.locator(":target pre").inner_text() == command
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert events == []


def test_names_stay_text_in_an_instance_report(tmp_path, browser):
    name = "<img src=x onerror=alert(1)> & $\\frac$"
    instance = {"problem": "set-cover", "costs": [1, 2], "elements": [[0], [0, 1]]}
    text = json.dumps({**instance, "resource_names": [name, "b"]})
    rocover_json("check", "-", "--report", tmp_path, stdin=text)
    page, events = visit(browser, tmp_path / "index.html", 360)
    assert page.locator("header li").first.text_content() == name
    assert page.locator("img").count() == 2
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert events == []


@pytest.mark.parametrize("costs", [[], [0], ["1e400"]])
def test_degenerate_instances_have_a_report(tmp_path, costs):
    text = json.dumps({"problem": "set-cover", "costs": costs, "elements": [[0]] * len(costs)})
    assert rocover_json("check", "-", "--report", tmp_path, stdin=text)["verdicts"]
    assert "</html>" in (tmp_path / "index.html").read_text(encoding="utf-8")
