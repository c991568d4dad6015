"""The Coq files that ask about each theorem, and the reading of Coq's answers."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rocover_checks.proofs.citations import Name
from rocover_checks.proofs.sources import Declaration, Sources, code, declared_examples, library

EXAMPLES = "Questions/AllExamples.v"

_PREAMBLE = r"""
Set Printing Width 100.
Set Printing Depth 100000.
Ltac is_proposition P := lazymatch type of P with Prop => idtac end.
Ltac no_hypothesis :=
  intros;
  lazymatch goal with
  | |- _ /\ _ => split; no_hypothesis
  | _ => assert_fails (idtac; match goal with _ : ?P |- _ => is_proposition P end)
  end.
Ltac unconditional T := assert_succeeds (assert T; [no_hypothesis |]).
Ltac take_apart fact :=
  let T := type of fact in
  let T := eval cbv zeta in T in
  let H := fresh in
  pose proof (fact : T) as H;
  lazymatch T with
  | _ /\ _ => take_apart (proj1 H); take_apart (proj2 H)
  | exists _, _ => let inside := fresh in destruct H as [? inside]; take_apart inside
  | _ => idtac
  end.
Ltac meet_hypotheses theorem :=
  let T := type of theorem in
  lazymatch eval cbv zeta in T with
  | forall _ : ?A, _ =>
      tryif is_proposition A
      then match goal with H : ?B |- _ =>
             unify A B; let next := open_constr:(theorem H) in meet_hypotheses next
           end
      else let next := open_constr:(theorem _) in meet_hypotheses next
  | _ => idtac
  end.
Ltac fits theorem example := take_apart example; meet_hypotheses theorem.
"""


@dataclass(frozen=True)
class Answer:
    """What Coq printed for ``Check`` and ``Print Assumptions``, and what it found of an example."""

    typing: str
    axioms: tuple[str, ...]
    example: str  # "needless", "missing", "unmet" or "met"


def questions(sources: Sources, theorems: Sequence[Declaration]) -> dict[str, str]:
    """One file for each file of ``theorems``, and ``EXAMPLES``, which asks what those assume."""
    homes = declared_examples(sources)
    examples = {t: (library(homes[n]), n) for t in theorems if (n := f"{t.name}_example") in homes}
    files = {}
    for path in dict.fromkeys(theorem.path for theorem in theorems):
        own = [theorem for theorem in theorems if theorem.path == path]
        # With the file's own imports and scopes, Coq prints a statement as it was written.
        context = re.findall(
            r"^(?:From|Require|Import|Open)\b.*?\.$", code(sources[path]), re.M | re.S
        )
        files[f"Questions/{path.replace('/', '_')}"] = "\n".join(
            [
                *context,
                f"Require Import {library(path)}.",
                *sorted({f"Require {examples[t][0]}." for t in own if t in examples}),
                _PREAMBLE,
                *(_question(theorem, examples.get(theorem)) for theorem in own),
            ]
        )
    files[EXAMPLES] = "\n".join(
        [
            *sorted({f"Require {home}." for home, _ in examples.values()}),
            "Definition examples :=",
            *(f"  let _ := @{home}.{name} in" for home, name in examples.values()),
            "  tt.\nPrint Assumptions examples.\n",
        ]
    )
    return files


def _question(theorem: Declaration, example: Name | None) -> str:
    name = f"{library(theorem.path)}.{theorem.name}"
    verdict = 'idtac "@@ missing"'
    if example:
        fits = f"fits (@{name}) (@{'.'.join(example)})"
        verdict = f'tryif {fits} then idtac "@@ met" else idtac "@@ unmet"'
    return f"""
Goal True. idtac "@@@ {library(theorem.path)} {theorem.name}". Abort.
Check @{name}.
Goal True. idtac "@@ axioms". Abort.
Print Assumptions {name}.
Goal True.
  let T := type of @{name} in tryif unconditional T then idtac "@@ needless" else {verdict}.
Abort."""


def answers(outputs: Iterable[str]) -> dict[Name, Answer]:
    """The answer for each theorem, from what the files of ``questions`` printed."""
    pattern = r"^@@@ (\S+) (\S+)\n(.*?)^@@ axioms\n(.*?)^@@ (\w+)$"
    return {
        (home, name): Answer(typing, axioms(assumed), example)
        for output in outputs
        for home, name, typing, assumed, example in re.findall(pattern, output, re.M | re.S)
    }


def axioms(printed: str) -> tuple[str, ...]:
    """The names that ``Print Assumptions`` lists. A line of another kind is kept whole."""
    lines = [line for line in printed.splitlines() if line[:1].strip()]
    headings = ("Axioms:", "Closed under the global context")
    return tuple(line.partition(" :")[0] for line in lines if line not in headings)
