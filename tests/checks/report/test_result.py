"""What the reader is told follows from the verdicts and from Coq's record alone."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from rocover import Names
from rocover_checks import Verdict, Witness, verify
from rocover_checks.cli.ledger import explain, print_ledger
from rocover_checks.cli.verdicts import print_in_full, print_verdicts
from rocover_checks.proofs import record
from rocover_checks.report import graph, result, wording

IDS = ["regret-step", "regret-step.printed", "competitive-ratio.printed"]


@pytest.fixture(scope="module")
def found():
    return verify(["regret-step.printed", "regret.printed"], workers=1)


def with_verdicts(found, **statuses):
    verdicts = {
        i: Verdict(i, statuses.get(i, "fails" if "." in i else "holds"), erratum="." in i)
        for i in IDS
    }
    proofs = {i: record.prove(i) for i in IDS[:2]}
    return replace(found, verdicts=verdicts, evidence=dict.fromkeys(IDS, ()), proofs=proofs)


def titles(verification):
    return [headline.title for headline in result.headlines(verification)]


def test_a_selection_does_not_speak_for_the_paper(found):
    assert titles(found) == ["These printed claims fail"]
    assert titles(with_verdicts(found)) == [
        "The claims that were selected hold",
        "One algorithm needs a repair",
        "These printed claims fail",
    ]


@pytest.mark.parametrize(
    "change", [{IDS[0]: "fails"}, {IDS[0]: "undecided"}, {IDS[0]: "skipped"}, {IDS[2]: "holds"}]
)
def test_a_surprise_comes_first(found, change):
    first, *_ = result.headlines(with_verdicts(found, **change))
    assert (first.title, [i for i, _ in first.links]) == ("Not as documented", list(change))


def proved_column(verification, capsys):
    print_ledger(verification)
    printed = capsys.readouterr().out
    rows = [line for line in printed.splitlines() if line.startswith("  regret-step")]
    return [" ".join(row.replace("(erratum)", "").split()[2:]) for row in rows], " ".join(
        printed.split()
    )


def test_the_record_is_shown_as_a_record(found, capsys):
    column, printed = proved_column(with_verdicts(found), capsys)
    assert column == ["yes", "refuted"] and "not re-checked here" in printed


def test_a_claim_without_a_theorem_is_not_proved(found, capsys):
    without = replace(with_verdicts(found), proofs={})
    column, printed = proved_column(without, capsys)
    assert column == ["not proved"] * 2 and "Coq proves" not in printed


def test_nothing_is_proved_if_the_sources_are_not_those_of_the_record(found, capsys, monkeypatch):
    stale = replace(record.recorded(), sources="another hash")
    monkeypatch.setattr(record, "recorded", lambda: stale)
    verification = with_verdicts(found)
    column, printed = proved_column(verification, capsys)
    assert column == ["not proved"] * 2 and "Coq proves" not in printed and "differ" in printed
    explain(verification, "regret-step")
    assert "not proved" in capsys.readouterr().out


def test_what_a_theorem_rests_on_is_read_from_the_record(monkeypatch):
    plain, sharp = (wording.theorems(record.prove(i))[0] for i in ("regret", "regret.sharp"))
    plain = replace(plain, rests_on=("regret.sharp", "bernoulli-sum.sharp"))
    changed = replace(record.recorded(), theorems=(replace(sharp, rests_on=("half-cover",)),))
    monkeypatch.setattr(wording, "recorded", lambda: changed)
    assert wording.premises(plain) == ["half-cover", "bernoulli-sum"]


@pytest.mark.parametrize("power", [3, 8, 11, 40, 400])
def test_sides_that_differ_never_print_alike(power, capsys):
    rhs = Fraction(10**210 + 1, 3 * 10**200)
    lhs = rhs * (1 + Fraction(1, 10**power))
    verdict = Verdict("regret", "fails", lhs, rhs, rhs - lhs, witness=Witness("", {}, None, None))
    left, right = wording.both_sides(verdict).split(" > ")
    assert left != right
    print_in_full(verdict)
    rows = dict(line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines())
    assert rows["lhs"].split("(")[0] != rows["rhs"].split("(")[0]
    print_verdicts([verdict], Names())
    assert right in capsys.readouterr().out


def test_a_place_has_names():
    where = {"est": "2", "waiting": [1], "owned": {"1": 3}, "weights": ["1/2", "0"], "element": 0}
    assert dict(wording.place(where, Names(["Ann", "Bo"], ["north", "south"]))) == {
        "est": "2",
        "waiting": "Bo",
        "owned": "south ×3",
        "weights": "north: 1/2, south: 0",
        "element": "Ann",
    }


@pytest.mark.parametrize("seed", range(20))
def test_the_graph_runs_left_to_right_even_if_proofs_cite_each_other(seed):
    draw, ids = random.Random(seed), "abcdefg"
    premises = {i: [p for p in ids if p != i and draw.random() < 0.25] for i in ids}
    drawn = graph.layout(premises)
    assert len(set(drawn.corners.values())) == len(ids)
    for premise, consequence in drawn.edges:
        assert premise in premises[consequence]
        assert drawn.corners[premise][0] < drawn.corners[consequence][0]


def test_the_graph_leaves_out_only_what_is_implied():
    drawn = graph.layout({"c": ["a", "b"], "b": ["a"], "a": [], "d": ["a"]})
    assert sorted(drawn.edges) == [("a", "b"), ("a", "d"), ("b", "c")]
