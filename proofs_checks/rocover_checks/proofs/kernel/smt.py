"""Z3 on quantifier-free real arithmetic.

Z3 knows nothing of exp, ln or sums: each such term is an unknown real, and equal arguments give
equal values. So whatever it proves is true of the real functions too.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

import z3

from rocover_checks.proofs.kernel.terms import Term
from rocover_checks.proofs.result import Status

# Budgets count Z3's own units of work, so load on the machine cannot change a verdict.
ATTEMPTS = (("smt", 20_000), ("qfnra-nlsat", 200_000), ("smt", 400_000), ("qfnra-nlsat", 4_000_000))

_NATIVE = ("+", "-", "*", "<=", "<", "=", "and", "or", "=>", "not", "ite")
_FUNCTIONS = ("exp", "ln", "/")


class _Script:
    """SMT-LIB text for some formulas."""

    def __init__(self) -> None:
        self.unknowns: dict[Term, str] = {}
        self.side_conditions: list[str] = []

    def text(self, a: Term) -> str:
        if a.op == "number":
            size = f"(/ {abs(a.value.numerator)}.0 {a.value.denominator}.0)"
            return size if a.value >= 0 else f"(- {size})"
        if a.op in ("min", "max"):
            left, right = map(self.text, a.args)
            return f"(ite ({'<=' if a.op == 'min' else '>='} {left} {right}) {left} {right})"
        if a.op in _NATIVE or (a.op == "/" and a.args[1].value != 0):
            return f"({a.op} {' '.join(map(self.text, a.args))})"
        if a not in self.unknowns:
            name = self.unknowns[a] = f"v{len(self.unknowns)}"
            if a.op == "/":  # a quotient by 0 stays unknown
                top, bottom = map(self.text, a.args)
                self.side_conditions.append(f"(or (= {bottom} 0.0) (= (* {name} {bottom}) {top}))")
            elif a.op in _FUNCTIONS:
                self.text(a.args[0])
        return self.unknowns[a]

    def program(self, formulas: Sequence[Term]) -> str:
        claims = [self.text(formula) for formula in formulas]
        calls = [a for a in self.unknowns if a.op in ("exp", "ln")]
        for a, b in combinations(calls, 2):
            if a.op == b.op:
                same = f"(= {self.text(a.args[0])} {self.text(b.args[0])})"
                claims.append(f"(=> {same} (= {self.text(a)} {self.text(b)}))")
        declarations = [f"(declare-const {name} Real)" for name in self.unknowns.values()]
        assertions = [f"(assert {claim})" for claim in claims + self.side_conditions]
        return "\n".join(declarations + assertions)


def _solve(program: str) -> tuple[Status, Any]:
    """Whether the program has a model. A fresh context keeps one query from affecting the next."""
    context = z3.Context()
    assertions = z3.parse_smt2_string(program, ctx=context)
    for tactic, budget in ATTEMPTS:
        solver = z3.Tactic(tactic, context).solver()
        solver.set("rlimit", budget)
        solver.add(assertions)
        answer = solver.check()
        if answer == z3.sat:
            return "holds", solver.model()
        if answer == z3.unsat:
            return "fails", None
    return "undecided", None


def satisfiable(formulas: Sequence[Term]) -> Status:
    """Whether the formulas can all be true."""
    return _solve(_Script().program(formulas))[0] if formulas else "holds"


def entails(premises: Sequence[Term], goal: Term) -> Status:
    """Whether the goal follows from the premises."""
    opposite: dict[Status, Status] = {"holds": "fails", "fails": "holds", "undecided": "undecided"}
    return opposite[satisfiable([*premises, Term("not", (goal,))])]


def rational_model(formulas: Sequence[Term]) -> dict[Term, Fraction] | None:
    """Rational values of the variables that satisfy the formulas, if Z3 finds some."""
    script = _Script()
    status, model = _solve(script.program(formulas))
    if status != "holds":
        return None
    values = {
        a: model.eval(z3.Real(name, model.ctx), model_completion=True)
        for a, name in script.unknowns.items()
        if a.op == "variable"
    }
    if not all(map(z3.is_rational_value, values.values())):
        return None
    return {a: value.as_fraction() for a, value in values.items()}
