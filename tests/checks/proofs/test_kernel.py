"""The checker rejects each kind of wrong proof."""

from fractions import Fraction

import pytest

from rocover_checks.proofs.kernel import smt
from rocover_checks.proofs.kernel.printing import show
from rocover_checks.proofs.kernel.terms import ProofError
from rocover_checks.proofs.language import (
    TIME,
    Axis,
    FalseVariant,
    Proof,
    add_up,
    always_positive,
    apply,
    assume,
    average,
    between,
    deduce,
    equal,
    exchange,
    exp,
    first,
    following,
    identity,
    increasing,
    induction,
    invariant,
    last,
    law,
    ln,
    one_term,
    tends_to,
    together,
    trust,
    variable,
    variables,
)

AXIS, SOME = Axis("i"), Axis("k", may_be_empty=True)
a, b, y = variables("a b y")
v, w = variables("v w", AXIS)
maybe, state = variable("maybe", SOME), variable("state", TIME)
SQUARE = deduce("Squares", a * a >= 0)
REFUTED = FalseVariant("Strictly", SQUARE, a * a > 0)


def verdict(*theorems, variants=(REFUTED,)):
    return Proof("test", "", theorems, variants).check()


WRONG = {
    "arithmetic": deduce("", a * a >= a),
    "a premise that is not cited": deduce("", a + b >= 0, assume(a >= 0)),
    "cancelling a zero": deduce("", equal(a / a, 1)),
    "a law outside its hypotheses": deduce(
        "", a + 1 > 0, law(deduce("", b + 1 > 0, assume(b > 0)), b)(a)
    ),
    "a lemma outside its hypotheses": apply("", deduce("", a + 1 > 0, assume(a > 0)), {a: b}),
    "a sum": add_up(AXIS, "", AXIS.sum(v) <= AXIS.sum(w), assume(v <= w + 1)),
    "a mean": average(AXIS, "", AXIS.mean(v) <= 1, assume(v <= 2)),
    "one term of a signed sum": one_term("", AXIS.sum(v)),
    "an induction with no base": induction(SOME, "", SOME.sum(maybe) >= 1, assume(maybe >= 1)),
    "an induction with no step": induction(SOME, "", SOME.product(maybe) <= 1, assume(maybe <= 2)),
    "telescoping": induction(TIME, "", TIME.sum(state) <= last(state) - first(state)),
    "an invariant with no base": invariant("", state > 0, assume(following(state) >= state)),
    "an invariant with no step": invariant("", state > 0, assume(first(state) > 0)),
    "an index of an empty axis": deduce("", a >= 0, assume(between(0, maybe, a))),
    "an identity": identity("", exp(a + b), exp(a) + exp(b)),
    "a sign": always_positive("", -exp(a)),
    "a limit": tends_to("", exp(y * ln(1 + 1 / y)), y, exp(2)),
    "a derivative": increasing("", y * y, y, (0, y, a)),
    "the sign of a derivative": increasing("", y * y, 2 * y, (-1, y, a)),
    "a pole in the interval": increasing("", -1 / y, 1 / (y * y), (-1, y, 1)),
}


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_step_fails_the_proof(name):
    result = verdict(together(SQUARE, WRONG[name]))
    assert result.status == "fails"
    assert "fails" in {step.status for step in result.steps}


_constant = add_up(AXIS, "", equal(AXIS.sum(a * v), a * AXIS.sum(v)))
_sandwich = deduce("", b >= 0, assume(between(0, a, b)))
INVALID = {
    "restating a premise": lambda: deduce("", a >= 0, assume(a >= 0)),
    "a constant made to vary": lambda: apply("", _constant, {a: w}),
    "a hypothesis moved to an empty axis": lambda: apply("", _sandwich, {a: maybe}),
    "a conclusion moved off an empty axis": lambda: apply("", assume(maybe > 0), {maybe: 1}),
    "substituting for a term": lambda: apply("", SQUARE, {a + 1: b}),
    "a law from hypotheses on every index": lambda: law(assume(v >= 0), v),
    "a law that hides a trust": lambda: law(trust("Folklore", a >= 0), a),
    "a constant in a sum": lambda: add_up(AXIS, "", AXIS.sum(v) <= 1),
    "a function of a sum": lambda: add_up(AXIS, "", exp(AXIS.sum(v)) <= AXIS.sum(exp(v))),
    "a varying coefficient": lambda: add_up(AXIS, "", w * AXIS.sum(v) <= AXIS.sum(w * v)),
    "a mean read as a sum": lambda: add_up(AXIS, "", AXIS.sum(v) <= AXIS.mean(v)),
    "a strict sum": lambda: add_up(SOME, "", SOME.sum(maybe) > 0),
    "a mean of nothing": lambda: SOME.mean(maybe),
    "exchanging dependent axes": lambda: exchange(TIME.within.mean(TIME.sum(state))),
    "exchanging a product": lambda: exchange(AXIS.sum(SOME.product(maybe))),
    "an induction on its own index": lambda: induction(AXIS, "", v <= AXIS.sum(v)),
    "a hypothesis on the running variable": lambda: increasing(
        "", y * y, 2 * y, (-1, y, 1), assume(y > 0)
    ),
    "two rounds later": lambda: following(following(state)),
    "moving an axis that changes": lambda: following(Axis("f", within=TIME).sum(1)),
    "a chained comparison": lambda: 0 <= a <= 1,
    "a float": lambda: a + 0.5,
}


@pytest.mark.parametrize("name", INVALID)
def test_an_invalid_inference_cannot_be_written(name):
    with pytest.raises(ProofError):
        INVALID[name]()


def test_a_sound_proof_holds_and_names_its_trust():
    result = verdict(add_up(AXIS, "", AXIS.sum(v) >= 0, trust("Folklore", v >= 1)))
    assert result.status == "holds"
    assert result.trusts == ("Finite sums and expectations are linear and monotone", "Folklore")
    assert result.theorems == ("1 ≤ v [trusted] ⊢ 0 ≤ Σ_i[v]",)


@pytest.mark.parametrize("hypotheses", [(a > 0, a < 0), (v > 0, AXIS.sum(v) < 0, a > 2)])
def test_contradictory_hypotheses_prove_nothing(hypotheses):
    result = verdict(deduce("", a > 1, assume(*hypotheses)))
    assert [step.status for step in result.steps] == ["holds"]
    assert (result.status, result.satisfiable) == ("fails", False)


def test_a_variant_that_is_provable_fails_the_proof():
    assert verdict(SQUARE, variants=(FalseVariant("", SQUARE, a * a >= -1),)).status == "fails"


def test_a_true_variant_is_not_refuted_by_the_solvers_ignorance_of_exp():
    result = verdict(SQUARE, variants=(FalseVariant("", SQUARE, exp(a) >= 1 + a),))
    assert (result.status, result.false_variants[0].status) == ("undecided", "undecided")


@pytest.mark.parametrize(("bound", "status"), [("2.718281", "fails"), ("2.718282", "undecided")])
def test_counterexamples_use_the_true_exp(bound, status):
    assert FalseVariant("", SQUARE, exp(a) <= Fraction(bound), {a: 1}).check().status == status


def test_a_proof_needs_steps_and_a_false_variant():
    assert verdict(SQUARE, variants=()).status == "undecided"
    assert verdict(assume(a > 0)).status == "undecided"


def test_a_solver_out_of_budget_leaves_the_proof_undecided(monkeypatch):
    monkeypatch.setattr(smt, "ATTEMPTS", (("qfnra-nlsat", 1),))
    result = verdict(deduce("", a * a + b * b >= 2 * a * b))
    assert (result.status, result.steps[0].status) == ("undecided", "undecided")


def test_printing_keeps_the_brackets_that_matter():
    assert show(a - (b - y) <= -(a + b) / (2 * y)) == "a − (b − y) ≤ (−(a + b))/(2·y)"
