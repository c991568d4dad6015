"""The manual says what the product does."""

import re

import pytest

import rocover
import rocover_checks
from rocover_checks.experiments.growth import growth
from rocover_checks.report import manual
from rocover_checks.statements.ledger import STATEMENTS
from sessions import ROOT, commands, matches, python_failures, shell

PAGES = ["README.md", *sorted(f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md"))]
RUN_HERE = [
    "README.md",
    "docs/api.md",
    "docs/checking.md",
    "docs/formats.md",
    "docs/own-problem.md",
]

NUMBERED = [
    *("Definition 2.1", "Theorem 2.2", "Algorithm 1", "Theorem 3.1", "Lemma 3.2", "Lemma 3.3"),
    *("Lemma 3.4", "Claim 3.5", "Algorithm 2", "Lemma 4.1", "Theorem 5.1", "Theorem 5.2"),
    *("Theorem 5.3", "Lemma A.1", "Corollary A.2", "Claim B.1", "Fact B.2"),
]


@pytest.mark.parametrize("page", RUN_HERE)
def test_the_examples_run(page, tmp_path, monkeypatch):
    run = shell(tmp_path)
    for command, shown in commands(page):
        if command != "make verify":  # test_whole_paper.py runs that one
            done = run(command)
            assert matches(shown, done.stdout), (command, done.stdout, done.stderr)
            assert done.returncode == shown.startswith("fails"), (command, done.stderr)
    monkeypatch.chdir(tmp_path)
    assert python_failures(page) == 0


@pytest.mark.parametrize(("page", "block"), manual.BLOCKS)
def test_generated_tables_are_fresh(page, block):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    assert manual.with_block(text, block, manual.BLOCKS[page, block]()) == text, "run make docs"


def test_the_first_rows_of_the_growth_table_are_fresh():
    table = manual.growth_table(growth(manual.TABULATED[:2]))
    assert table in (ROOT / "docs" / "errata.md").read_text(encoding="utf-8")


def test_every_numbered_item_of_the_paper_is_in_the_ledger():
    assert set(NUMBERED) <= {item for statement in STATEMENTS for item in statement.items}


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#\s]+)[^)]*\)", (ROOT / page).read_text(encoding="utf-8"))
    local = [link for link in links if "://" not in link]
    assert [link for link in local if not ((ROOT / page).parent / link).exists()] == []


def test_the_readme_lists_every_page_and_the_api_page_every_name():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page for page in PAGES[1:] if f"({page})" not in readme] == []
    api = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    names = [*rocover.__all__, *rocover_checks.__all__]
    assert [name for name in names if not re.search(rf"`{name}\b", api)] == []
