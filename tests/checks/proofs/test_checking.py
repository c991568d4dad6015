"""What ``rocover prove`` accepts and refuses, on a development of a few lines."""

import pytest

from rocover import InputError
from rocover_checks.proofs import ProofError, checking, sources
from rocover_checks.proofs.checking import check_sources

LEMMAS = """
Lemma first_step_at (n : nat) : n = n. Proof. reflexivity. Qed.
Lemma first_step_sharp_at (n : nat) : n = n. Proof. apply first_step_at. Qed.
Lemma helper (n : nat) : n = n. Proof. apply first_step_sharp_at. Qed.
"""
THEOREMS = r"""From Rocover Require Import Proofs.Lemmas.
(** [first-step] A number is itself. (* No Axiom is Admitted here. *) *)
Theorem first_step : forall (f : nat -> nat) n, f n = f n.
Proof. intros. apply first_step_at. Qed.

(** [first-step.sharp] Still. *)
Theorem first_step_sharp : forall n : nat, n = n.
Proof. exact first_step_sharp_at. Qed.

(** [first-step.printed] Not every positive number is 1. *)
Theorem first_step_printed : ~ (forall n, 0 < n -> n = 1).
Proof. intro H. discriminate (H 2). auto. Qed.

(** [main] With a hypothesis,
    on two lines. *)
Theorem main : forall n, 0 < n -> n = n.
Proof. intros. apply helper. Qed.
"""
EXAMPLE = "Example main_example : 0 < 1. Proof. auto. Qed.\n"


def development(theorems="", example=EXAMPLE, lemmas=""):
    return {
        "Examples/All.v": example,
        "Proofs/Lemmas.v": LEMMAS + lemmas,
        "Theorems/All.v": THEOREMS + theorems,
    }


def test_each_theorem_is_reported_as_coq_prints_it(coq):
    calls = []
    check = check_sources(development(), coqchk=True, progress=lambda *pair: calls.append(pair))
    assert check.ids == ("first-step", "first-step.sharp", "first-step.printed", "main")
    assert (check.flaws, check.coqchk) == ((), True)
    first, _, _, main = check.theorems
    assert first.statement == "forall (f : nat -> nat) (n : nat), f n = f n"
    assert (main.words, main.line, main.axioms) == ("With a hypothesis, on two lines.", 16, ())
    assert [t.rests_on for t in check.theorems] == [(), ("first-step",), (), ("first-step.sharp",)]
    assert [t.example for t in check.theorems] == [None, None, None, "main_example"]
    assert calls == [(done, 6) for done in range(1, 7)]


def test_a_hypothesis_needs_its_example_wherever_it_stands(coq):
    more = r"""
    (** [main] *) Theorem inside : True /\ (0 < 0 -> False). Proof. split; easy. Qed.
    Section S. Hypothesis absurd : False.
    (** [main] *) Theorem in_a_section : 0 = 1. Proof. destruct absurd. Qed.
    End S.
    """
    flaws = check_sources(development(more, example="")).flaws
    assert [flaw.split(" ", 1)[1] for flaw in flaws] == [
        f"{name} has hypotheses, but no {name}_example"
        for name in ("main", "inside", "in_a_section")
    ]


@pytest.mark.parametrize(
    ("example", "fits"),
    [
        ("let n := 2 in True /\\ n < 3 /\\ 0 < n", True),
        ("0 < 2 /\\ 1 < 3", False),
        ("0 = 1 -> 0 < 2 /\\ 2 < 3", False),
    ],
)
def test_an_example_must_meet_all_hypotheses_at_the_same_values(example, fits, coq):
    theorem = "(** [main] *) Theorem two n : 0 < n -> n < 3 -> True. Proof. easy. Qed."
    proved = f"Example two_example : {example}. Proof. repeat constructor. Qed."
    flaws = check_sources(development(theorem, EXAMPLE + proved)).theorems[-1].flaws
    assert flaws == (() if fits else ("has a hypothesis that is no conjunct of two_example",))


SHORTCUTS = {
    "admitted": "Lemma cheat : False. Admitted.",
    "axiom": "Axiom cheat : False.",
    "parameter": "Parameter cheat : False.",
    "guard": "Unset Guard Checking. Fixpoint f (n : nat) : False := f n. Definition cheat := f 0.",
    "positivity": """#[bypass_check(positivity)] Inductive T := C : (T -> False) -> T.
        Definition no (t : T) := match t with C f => f t end. Definition cheat := no (C no).""",
}
CHEATING = "(** [main] *) Theorem absurd : 0 = 1. Proof. destruct cheat. Qed.\n"


@pytest.mark.parametrize("name", SHORTCUTS)
def test_a_shortcut_is_refused_even_if_unused(name):
    with pytest.raises(ProofError, match=r"coq/Proofs/Lemmas.v:5: `.*` takes for granted"):
        sources.refuse_shortcuts(development(lemmas=SHORTCUTS[name]))


@pytest.mark.parametrize("name", ["admitted", "guard", "positivity"])
def test_coq_itself_reports_a_shortcut_that_is_used(name, coq, monkeypatch):
    monkeypatch.setattr(checking.texts, "refuse_shortcuts", lambda _: None)
    check = check_sources(development(CHEATING, lemmas=SHORTCUTS[name]))
    assert [theorem.name for theorem in check.theorems if theorem.flaws] == ["absurd"]


def test_only_the_axioms_of_the_reals_are_allowed(coq):
    more = """Require Classical_Prop Eqdep.
    (** [main] *) Theorem allowed : True. Proof. now destruct (Classical_Prop.classic True). Qed.
    (** [main] *) Theorem foreign : True. Proof. pose Eqdep.Eq_rect_eq.eq_rect_eq. exact I. Qed.
    """
    check = check_sources(development(more))
    assert check.theorems[-2].axioms == ("Classical_Prop.classic",)
    (flaw,) = check.flaws
    assert flaw.endswith("foreign assumes Eqdep.Eq_rect_eq.eq_rect_eq")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lemmas": "Lemma no : 0 = 1. Proof. reflexivity. Qed."}, r"Lemmas.v\", line 5"),
        ({"lemmas": "Hypothesis cheat : False."}, "outside a section|global declaration"),
        ({"lemmas": "From Rocover Require Theorems.All."}, "import each other"),
        ({"theorems": "Theorem bare : True. Proof. exact I. Qed."}, "All.v:18: put a comment"),
        (
            {
                "example": "Require Eqdep. "
                + EXAMPLE.replace("auto", "pose Eqdep.Eq_rect_eq.eq_rect_eq; auto")
            },
            "an example .* assumes Eqdep",
        ),
    ],
)
def test_a_broken_development_is_an_error_that_names_the_place(change, message, coq):
    with pytest.raises(ProofError, match=message):
        check_sources(development(**change))


def test_one_entry_can_be_checked_alone(coq):
    broken_elsewhere = {**development(), "Proofs/Other.v": "Check nonsense."}
    assert check_sources(broken_elsewhere, ["main"]).ids == ("main",)
    with pytest.raises(InputError, match="no proof of 'mian'; there are proofs of first-step,"):
        check_sources(development(), ["mian"])
