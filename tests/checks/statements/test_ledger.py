"""From a number in the paper to the claim, its code and its theorem."""

import ast
import math
import re
from collections import Counter
from fractions import Fraction as F

import pytest

import rocover
import rocover_checks
from rocover import InputError, Names, SetCover
from rocover.offline import integer
from rocover.problems import PAPER_PROBLEMS
from rocover.reals import enclose
from rocover_checks.statements.analysis import competitive_ratio, guess_and_double, static_gains
from rocover_checks.statements.ledger import CLAIMS, STATEMENTS, files_of, select, statement_of
from rocover_checks.states import offline
from rocover_checks.verdicts.verdict import Verdict
from sessions import ROOT


def statements(name):
    return {statement_of(claim.id).id for claim in select(name)}


@pytest.mark.parametrize(
    ("typed", "ids"),
    [
        *((text, "gain-vs-real-gain") for text in ("Lemma 3.3", " lemma3.3 ", "3.3", "Lem. 3.3")),
        *((text, "gain-vs-real-gain") for text in ("A1", "Lemma 4.1 (A1)", "Lemma~3.3")),
        *((text, "bernoulli-sum") for text in ("B.2", "fact b.2", "Fact B2")),
        *((text, "competitive-ratio") for text in ("Thm 5.1", "theorem-3.1", "5.3")),
        *((text, "guess-and-double") for text in ("§3.4", "Section 3.4")),
        ("claim 3.5", "bounded-gradients"),
        ("3.4", "static-gains"),
        ("A.1", "local-norm"),
        ("Algorithm 2", "feasible-weights"),
        ("§4.3, item 2", "tail-cost"),
        ("4.1 (minimality)", "minimal-augmentation"),
        ("Appendix B", "product-bound bernoulli-sum"),
    ],
)
def test_numbers_as_people_type_them(typed, ids):
    assert statements(typed) == set(ids.split())


def test_every_item_selects_its_statement_in_all_forms():
    for statement in STATEMENTS:
        for item in statement.items:
            assert {c.id for c in statement.claims if not c.items} <= {
                c.id for c in select(item)
            }, item
    assert [claim.id for claim in select("regret")] == ["regret"]


def test_a_printed_form_stands_where_the_paper_has_it():
    assert not [claim.id for claim in select(["Lemma 3.4", "Theorem 3.1"]) if claim.erratum]
    printed = [claim.id for claim in select("Theorem 5.2") if claim.erratum]
    assert printed == ["static-gains.printed", "competitive-ratio.printed"]


@pytest.mark.parametrize("module", [competitive_ratio, static_gains])
@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
def test_a_docstrings_constants_are_the_problems(module, problem):
    instance = rocover.example(problem)
    values = {"1 − 1/e": 1 - math.exp(-1), "1 − e^{−1/2}": 1 - math.exp(-0.5)}
    values["8(H_n − 1)"] = 8 * sum(1 / k for k in range(2, instance.size + 1))
    (row,) = re.findall(rf"^    {problem} +(\d .*)", module.__doc__, re.M)
    written = [values.get(cell) or float(F(cell)) for cell in re.split("  +", row)]
    c = instance.constants
    used = c.alpha, c.beta, c.gamma, c.sharp_gamma, 1 / c.static_share, c.delta
    assert written == pytest.approx([float(enclose(value)[0]) for value in used])


@pytest.mark.parametrize(
    ("typed", "hint"),
    [("Lemma 3.5", "Claim 3.5"), ("Lemma 3.9", "Lemma 3."), ("B.7", "B.2"), ("regrt", "regret")],
)
def test_an_unknown_one_gets_the_nearest(typed, hint):
    with pytest.raises(InputError, match=f"did you mean.*{hint}"):
        select([typed])


def test_check_takes_a_number_that_has_forms_without_instances():
    verdicts = rocover_checks.check(rocover.example("set-cover"), only=["Theorem 2.2"])
    assert list(verdicts) == ["regret", "regret.sharp"]
    assert {(v.paper, v.files) for v in verdicts.values()} == {
        ("Theorem 2.2", files_of(claim)) for claim in verdicts
    }


def line_at(place):
    path, _, number = place.partition(":")
    return (ROOT / path).read_text(encoding="utf-8").splitlines()[int(number or 1) - 1]


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_the_files_lead_to_both_sides_and_to_the_theorem(claim):
    stated, code, proved = files_of(claim.id)
    assert claim.theorem == re.sub("[-.]", "_", claim.id)
    assert line_at(stated).startswith("def ") and line_at(code)
    assert re.match(rf"\s*Theorem {claim.theorem}\b", line_at(proved))
    source = (ROOT / statement_of(claim.id).file).read_text(encoding="utf-8")
    assert re.search(r"proofs/coq/.*\.v", proved)[0] in ast.get_docstring(ast.parse(source))
    assert claim.erratum == claim.id.endswith(".printed")
    assert {erratum.claim for erratum in claim.errata} <= {claim.id}


def test_no_class_name_occurs_twice():
    sources = [*(ROOT / "reference").rglob("*.py"), *(ROOT / "proofs_checks").rglob("*.py")]
    texts = (path.read_text(encoding="utf-8") for path in sources)
    names = Counter(name for text in texts for name in re.findall(r"^class (\w+)", text, re.M))
    assert [name for name, count in names.items() if count > 1] == []


def test_the_bounds_for_another_step_size():
    clients = rocover.FacilityLocation([1, 2, 3], [[0, 1, 2]] * 2)
    eta, est, opt = F(1, 4), F(5), F(3)
    bounds = [
        competitive_ratio.ratio_bound(clients, eta, est, opt),
        competitive_ratio.sharp_ratio_bound(clients, eta, est, opt),
        competitive_ratio.direct_bound(clients, eta, est, F(7)),
        guess_and_double.doubling_bound(clients, eta, opt),
        guess_and_double.direct_doubling_bound(clients, eta, opt),
    ]
    gamma, cover, learn = 1 - math.exp(-1), 1 + math.log(2), math.log(3)
    a, b = math.log(1.25), math.exp(0.25) - 1
    w, gains = (learn + b * cover / gamma) / a, 16 / 0.75 * (cover / gamma + 4 * learn) + 4
    expected = [
        10 + 3 * gains,
        10 + 3 * (16 * w + 4),
        4 * (5 * w + 7),
        2 * (12 + 3 * gains) + 24,
        4 * 12 * (w + b / a + 1),
    ]
    assert [float(enclose(bound)[0]) for bound in bounds] == pytest.approx(expected)


@pytest.mark.parametrize("eta", ["1/100", "99/100"])
@pytest.mark.parametrize("est", ["lp", "doubling-opt"])
def test_statements_use_the_runs_step_size(eta, est):
    instance = SetCover([1, 2], [[0, 1], [1], [0]])
    verdicts = rocover_checks.check(instance, eta=eta, est=est)
    assert {v.status for v in verdicts.values() if not v.erratum} == {"holds", "skipped"}
    assert verdicts["regret-step"].witness.case["eta"] == eta
    if est == "lp":
        assert verdicts["regret"].rhs == 1 / F(eta)
        assert verdicts["competitive-ratio"].lhs == rocover.expected_cost(
            instance, est=est, eta=eta
        )


@pytest.mark.parametrize("est", ["opt", "lp", "doubling-lp", "doubling-opt", 3])
def test_check_solves_the_whole_lp_once(est, monkeypatch):
    instance, solved, solve = SetCover([1, 2], [[0, 1], [1], [0]]), [], offline.lp_optimum
    for module in (offline, integer, rocover.configuration):
        monkeypatch.setattr(module, "lp_optimum", lambda p: solved.append(len(p.rows)) or solve(p))
    rocover_checks.check(instance, est=est)
    assert solved.count(instance.size) == 1


def test_verdicts_and_runs_show_briefly_and_by_name():
    names = Names(["<e>", "f"], ["a", "b"])
    instance = SetCover([1, 2], [[0, 1], [1]], names=names)
    run, verdicts = rocover_checks.run(instance), rocover_checks.check(instance)
    shown = [run, verdicts, *verdicts.values(), verdicts["step-cost"].witness]
    assert max(len(repr(thing)) for thing in shown) < 240
    assert all("<table>" in thing._repr_html_() for thing in shown)
    assert "<td>Lemma 3.2</td>" in run._repr_html_() and "<e>" not in run._repr_html_()
    where = verdicts["bounded-gradients"].witness.where
    assert where["element_name"] == names.elements[where["element"]]
    assert where["resource_name"] == names.resources[where["resource"]]
    assert where["waiting_names"] == [names.elements[e] for e in where["waiting"]]


def test_two_sides_that_differ_do_not_print_alike():
    verdict = Verdict(
        "a", "fails", F(21443_000_001_000, 999), F(21443_000_000_000, 999), F(-1000, 999)
    )
    lhs, rhs = re.findall(r"≈\S+", str(verdict))
    assert lhs != rhs
