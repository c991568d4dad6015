"""The sides of a Coq theorem's inequalities at closed values, as numbers that Python can enclose.

Coq unfolds each side down to +, ·, exp and ln of integers, and prints it in prefix form.
"""

import operator
import re
from fractions import Fraction

from rocover.reals import exp, ln, maximum
from rocover_checks.proofs.building import building
from rocover_checks.proofs.sources import code

PREAMBLE = r"""
From Rocover Require Import Statements.
Unset Printing Notations. Set Printing Depth 1000000. Set Printing Width 1000000.
Ltac show x :=
  let v := eval lazy -[Rplus Rmult Rminus Ropp Rinv Rdiv Rmax Rmin IZR exp ln] in x in idtac "@" v.
Ltac inequalities T :=
  lazymatch T with
  | ?A /\ ?B => let a := inequalities A in let b := inequalities B in constr:(a ++ b)
  | _ -> ?B => inequalities B
  | forall test : state -> bool, @?B test =>
      let B := eval cbv beta in (B (fun _ => true)) in inequalities B
  | solves_within ?A ?bound => constr:([(real (expected_cost A), bound)])
  | Rle ?a ?b => constr:([(a, b)])
  | _ => constr:(@nil (R * R))
  end.
Ltac side which k theorem :=
  let T := type of theorem in
  let T := eval cbv beta zeta in T in
  let all := inequalities T in show (which R R (nth k all (0, 0)%R)).
"""

OPERATIONS = {
    "Rplus": operator.add,
    "Rminus": operator.sub,
    "Rmult": operator.mul,
    "Ropp": lambda x: 0 - x,
    "Rdiv": lambda x, y: x / y if y != 0 else y,
    "Rinv": lambda x: 1 / x if x != 0 else x,
    "Rmax": maximum,
    "Rmin": min,
    "exp": exp,
    "ln": lambda x: ln(x) if x > 0 else Fraction(0),
}


def number(printed):
    """The value of a term in prefix form."""
    stack = [[]]
    for token in re.findall(r"[()]|[^\s()]+", f"({printed})"):
        if token == "(":
            stack.append([])
        elif token == ")":
            head, *arguments = stack.pop()
            stack[-1].append(head(*arguments) if arguments else head)
        else:
            stack[-1].append(OPERATIONS.get(token.removeprefix("RinvImpl.")) or Fraction(token))
    return stack[0][0]


def statements_alone(sources):
    """Model/, Claims/ and the text of each theorem, which compile in a fraction of the time.

    That they compile also shows that no statement uses a name from Proofs/.
    """
    kept = {path: text for path, text in sources.items() if path.startswith(("Model/", "Claims/"))}
    libraries = " ".join(path.removesuffix(".v").replace("/", ".") for path in kept)
    lines = ["Require Import Permutation."]
    lines += [f"From Rocover Require Export {libraries}.", "Open Scope R_scope."]
    for path, text in sources.items():
        if path.startswith("Theorems/"):
            stated = re.findall(r"\bTheorem\b.*?(?=\bProof\b)", code(text), re.DOTALL)
            lines += [f"{statement} Admitted." for statement in stated]
    return {**kept, "Statements.v": "\n".join(lines)}


def sides(sources, wanted):
    """For each (theorem with its arguments, index of an inequality, "fst" or "snd"), that side."""
    asked = [f"Goal True. side (@{side}) {k}%nat ({term}). Abort." for term, k, side in wanted]
    files = {**statements_alone(sources), "Sides.v": PREAMBLE + "\n".join(asked)}
    with building(files, reuse=True) as build:
        build.compile(["Sides.v"])
        printed = build.product("Sides.v", ".out").split("@")[1:]
    return dict(zip(wanted, map(number, printed), strict=True))


def edited(text, old, new):
    """``text`` with the first ``old`` replaced, however its lines are broken."""
    changed, count = re.subn(r"\s+".join(map(re.escape, old.split())), new, text, count=1)
    assert count, f"{old!r} is not there"
    return changed
