"""The worst-ratio search, and the figures in docs/experiments.md."""

import io
import json
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

import rocover
from helpers import rocover_json
from rocover.problems import PROBLEMS
from rocover.rationals import to_decimal
from rocover_checks.experiments.comparison import compare
from rocover_checks.experiments.plot import draw
from rocover_checks.experiments.worst import worst_ratio
from rocover_checks.states.families import singletons_and_everything

DOCS = Path(__file__).parents[3] / "docs"
PAGE = (DOCS / "experiments.md").read_text(encoding="utf-8")
RECORDS = list(map(json.loads, (DOCS / "worst-ratios.jsonl").read_text().splitlines()))


def built(native):
    fields = dict(native)
    return PROBLEMS[fields.pop("problem")](**fields)


@pytest.mark.parametrize("kind", PROBLEMS)
def test_each_record_has_its_ratio(kind):
    ratios = []
    for side, instance in enumerate((built(r) for r in RECORDS if r["problem"] == kind), 1):
        assert instance.size == len(instance.costs) == side
        cost = rocover.expected_cost(instance, engine="reference" if side <= 3 else "fast")
        ratios.append(to_decimal(cost / rocover.solve(instance).opt, 7))
    assert len(ratios) == 5 and f"| `{kind}` | {' | '.join(ratios)} |" in PAGE


@pytest.mark.parametrize("n", [2, 4, 8])
def test_the_exact_rows_of_the_family(n):
    result = compare(singletons_and_everything(n))
    costs = (result.algorithm, result.no_learning, result.backup)
    assert f"| {n} | {' | '.join(to_decimal(cost.value, 4) for cost in costs)} |" in PAGE


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_search_is_seeded_and_climbs(kind):
    first, again, start = (worst_ratio(kind, 2, 3, seed=1, tries=t) for t in (60, 60, 1))
    assert first == again
    assert first.ratio > start.ratio
    assert (first.instance.kind, first.instance.size, len(first.instance.costs)) == (kind, 2, 3)
    assert first.expected_cost == rocover.expected_cost(first.instance, engine="reference")


def test_the_search_ends_where_there_is_only_one_instance():
    assert worst_ratio("multicover", 1, 1, tries=50).ratio == 1


@pytest.mark.parametrize(
    "change",
    [{"problem": "tsp"}, {"elements": 0}, {"resources": 99}, {"tries": 0}, {"est": "3"}],
)
def test_bad_options(change):
    with pytest.raises(rocover.InputError):
        worst_ratio(**{"problem": "cip", "elements": 2, "resources": 2, **change})


def test_the_command_prints_an_instance_that_has_its_ratio():
    printed = rocover_json("worst", "cip", "--elements", 2, "--tries", 20, "--learner", "prod")
    instance = built(printed["instance"])
    cost = rocover.expected_cost(instance, "prod")
    assert Fraction(printed["ratio"]) == cost / rocover.solve(instance).opt


def test_the_plot_is_svg_that_names_its_curves():
    stream = io.StringIO()
    draw(
        {
            2: compare(singletons_and_everything(2)),
            4: compare(singletons_and_everything(4), runs=5, max_states=1),
        },
        stream,
    )
    words = set(ElementTree.fromstring(stream.getvalue()).itertext())
    assert {"ln(mn)", "Algorithm 2", "sampling without learning", "Backup alone"} <= words


def test_the_search_uses_eta():
    found = rocover_json("worst", "set-cover", "--tries", 40, "--eta", "1/5")
    instance, cost = rocover.from_data(found["instance"]), Fraction(found["expected_cost"])
    assert cost == rocover.expected_cost(instance, eta="1/5") != rocover.expected_cost(instance)
