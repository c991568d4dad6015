from fractions import Fraction as F

from rocover.reals import exp, ln
from rocover_checks.cli.verdicts import exit_status
from rocover_checks.verdicts.inequality import Inequality, Skip, condition, equality
from rocover_checks.verdicts.tightest import Tightest
from rocover_checks.verdicts.verdict import Verdict, worst


def judge(*inequalities, size=0):
    tightest = Tightest()
    tightest.add(lambda: inequalities)
    return tightest.verdict("claim", size=size)


def test_the_tightest_is_shown():
    verdict = judge(
        Inequality("a", F(1), F(2)), Inequality("b", F(9), F(11)), Inequality("c", F(0), F(0))
    )
    assert (verdict.status, verdict.witness.part, verdict.slack) == ("holds", "b", 2)


def test_a_side_condition_is_shown_only_when_it_fails():
    main = Inequality("main", F(1), F(2))
    assert judge(condition("side", F(1), F(1)), main).witness.part == "main"
    assert judge(main, condition("side", F(2), F(1))).witness.part == "side"


def test_an_equality_fails_in_both_directions():
    statuses = [judge(equality("=", F(1), F(right))).status for right in (0, 1, 2)]
    assert statuses == ["fails", "holds", "fails"]


def test_overlapping_enclosures_are_undecided_and_exit_with_3():
    verdict = judge(Inequality("a", F(1), F(1)), Inequality("b", ln(4), 2 * ln(2)))
    assert (verdict.status, exit_status([verdict])) == ("undecided", 3)


def test_an_irrational_is_an_enclosure():
    document = judge(Inequality("a", F(2), exp(1))).to_json()
    low, high = map(F, document["rhs"])
    assert document["lhs"] == "2"
    assert F("2.718281828459045235") < low < high < F("2.718281828459045236")


def test_a_skipped_part_never_passes_for_holding_and_never_hides_a_failure():
    def then_skip(first):
        yield first
        raise Skip("needs more")

    statuses = []
    for lhs in (F(0), F(2)):
        tightest = Tightest()
        tightest.add(lambda lhs=lhs: then_skip(Inequality("a", lhs, F(1))))
        statuses.append(tightest.verdict("claim").status)
    assert statuses == ["skipped", "fails"]


def test_the_smallest_failure_wins():
    small, large = (judge(Inequality("a", F(size), F(0)), size=size) for size in (2, 5))
    assert worst([judge(Inequality("a", F(1), F(1))), large, small]) == small


def test_only_a_known_erratum_may_fail():
    assert exit_status([Verdict("a.printed", "fails", erratum=True), Verdict("b", "skipped")]) == 0
    assert exit_status([Verdict("a", "fails"), Verdict("b", "undecided")]) == 1
