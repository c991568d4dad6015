"""Facts, and the logical rules that make new ones.

A fact remembers its hypotheses, the facts that it came from and what a solver must check. Building
one runs no solver. A step sees only the facts that it cites, so steps cannot but chain.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from rocover_checks.proofs.kernel import smt
from rocover_checks.proofs.kernel.notation import both, implies, substitute
from rocover_checks.proofs.kernel.printing import show
from rocover_checks.proofs.kernel.terms import Axis, Operand, ProofError, Term, term
from rocover_checks.proofs.result import Status, StepResult


@dataclass(frozen=True, eq=False)
class Step:
    """One question to a solver. It is asked once, however many proofs share it."""

    words: str
    formula: Term
    tool: str
    decide: Callable[[], Status]
    premises: tuple[Term, ...] = ()

    @cached_property
    def result(self) -> StepResult:
        """The solver's answer."""
        return StepResult(f"{self.words}: {show(self.formula)}", self.tool, self.decide())

    @cached_property
    def satisfiable(self) -> Status:
        """Whether the premises are consistent. If they are not, the step says nothing."""
        return smt.satisfiable(self.premises)


@dataclass(frozen=True)
class Hypothesis:
    """A hypothesis of the statement, or an instance of the result named by ``trust``."""

    formula: Term
    trust: str = ""


@dataclass(frozen=True, eq=False)
class Fact:
    """If each hypothesis holds at every index, then each formula holds at every index."""

    formulas: tuple[Term, ...]
    hypotheses: tuple[Hypothesis, ...] = ()
    parents: tuple[Fact, ...] = ()
    steps: tuple[Step, ...] = ()
    trust: str = ""  # the principle behind the rule that made it
    retry: Callable[[Term], Fact] | None = None  # the same rule and premises, for another goal


def assume(*formulas: Term) -> Fact:
    """Hypotheses of the statement."""
    return Fact(formulas, tuple(map(Hypothesis, formulas)))


def trust(name: str, *formulas: Term) -> Fact:
    """Instances of a standard result that no solver checks. The proof reports ``name``."""
    return Fact(formulas, tuple(Hypothesis(formula, name) for formula in formulas))


def axiom(name: str, formula: Term) -> Fact:
    """Like ``trust``, for a formula that is true at all values of its variables."""
    return Fact((formula,), trust=name)


def hypotheses_of(facts: Iterable[Fact]) -> tuple[Hypothesis, ...]:
    """Every hypothesis behind the facts, once."""
    return tuple(dict.fromkeys(each for fact in facts for each in fact.hypotheses))


def together(*facts: Fact) -> Fact:
    """Several facts under one name."""
    return Fact(tuple(f for fact in facts for f in fact.formulas), hypotheses_of(facts), facts)


def _fragile(axes: Iterable[Axis]) -> frozenset[Axis]:
    return frozenset(axis for axis in axes if axis.may_be_empty)


def arithmetic(
    words: str, goal: Term, using: Sequence[Fact], *, inside: Iterable[Axis] = ()
) -> Step:
    """Ask Z3 for the goal at one arbitrary index on each axis.

    An empty axis has no index, so a premise about it counts only for a goal about it.
    """
    scope = goal.free | {*inside}
    premises = tuple(f for fact in using for f in fact.formulas if _fragile(f.free) <= scope)
    supposed = goal.args[:1] if goal.op == "=>" else ()
    return Step(words, goal, "z3", lambda: smt.entails(premises, goal), premises + supposed)


def deduce(words: str, goal: Term, *using: Fact) -> Fact:
    """The goal follows from the facts cited by real arithmetic."""
    if any(goal in fact.formulas for fact in using):
        raise ProofError(f"the step '{words}' restates one of its premises")
    step = arithmetic(words, goal, using)
    return Fact(
        (goal,), hypotheses_of(using), using, (step,), retry=lambda g: deduce(words, g, *using)
    )


def _instantiate(lemma: Fact, values: Mapping[Term, Operand]) -> tuple[Term, ...]:
    statement = (*lemma.formulas, *(each.formula for each in lemma.hypotheses))
    used = {axis for formula in statement for part in formula.parts() for axis in part.axes}
    for name, value in values.items():
        if name.op != "variable":
            raise ProofError(f"{show(name)} is not a variable")
        if (term(value).free - name.free) & used:
            raise ProofError(f"{show(term(value))} varies where the lemma holds {name.name} fixed")
    formulas = tuple(substitute(formula, values) for formula in lemma.formulas)
    gained = {axis for value in values.values() for axis in term(value).free} - used
    for old, new in zip(lemma.formulas, formulas, strict=True):
        if not _fragile(old.free | gained) <= new.free:
            raise ProofError(f"{show(new)} has lost an axis that may be empty")
    return formulas


def apply(words: str, lemma: Fact, values: Mapping[Term, Operand], *using: Fact) -> Fact:
    """The lemma at ``values``. Its hypotheses must follow from the facts cited; its trusts stay."""
    formulas = _instantiate(lemma, values)
    wanted = [Hypothesis(substitute(h.formula, values), h.trust) for h in lemma.hypotheses]
    known = {formula for fact in using for formula in fact.formulas}
    owed: dict[frozenset[Axis], list[Term]] = {}
    for each in wanted:
        if not each.trust and each.formula not in known:
            owed.setdefault(_fragile(each.formula.free), []).append(each.formula)
    steps = tuple(arithmetic(words, both(*goals), using) for goals in owed.values())
    trusted = (each for each in wanted if each.trust and each.formula not in known)
    hypotheses = tuple(dict.fromkeys((*hypotheses_of(using), *trusted)))
    return Fact(formulas, hypotheses, (lemma, *using), steps)


def law(lemma: Fact, *parameters: Term) -> Callable[..., Fact]:
    """A lemma on scalars as a function: from terms to "hypotheses ⇒ conclusion" about them."""
    conditions = [each.formula for each in lemma.hypotheses]
    if any(each.trust or each.formula.free for each in lemma.hypotheses):
        raise ProofError("only plain hypotheses on scalars can become conditions")
    conclusion = both(*lemma.formulas)
    general = Fact((implies(both(*conditions), conclusion) if conditions else conclusion,))

    def instance(*arguments: Operand) -> Fact:
        values = dict(zip(parameters, arguments, strict=True))
        return Fact(_instantiate(general, values), parents=(lemma,))

    return instance
