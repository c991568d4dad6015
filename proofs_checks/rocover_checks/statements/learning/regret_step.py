"""Corollary A.2: one step on a subset of the simplex.

The corollary says "any subset", and does not repeat the section's assumption that V is closed and
convex. It needs it. It allows g in [−1,1]^d, and so does Coq; the learner only meets g in [0,1]^d.

The paper multiplies x_i by e^{ηg_i}. The learner multiplies by a rational r_i near that, so ln r
stands where the paper has ηg. The inequality is the paper's times η, on the loss's tangent, which
is the worst case of a convex loss. KL is unnormalised, and x′ is the next iterate.

The theorems are in proofs/coq/Theorems/Learning.v.
"""

from collections.abc import Mapping
from fractions import Fraction

from rocover.learning.mirror import ETA
from rocover.rationals import ONE, ZERO, total
from rocover.reals import Number, at_most, exp, ln, real_sum
from rocover_checks.faults.in_algorithm import NO_LEARNING
from rocover_checks.faults.in_learner import DESCENT, LONG_STEP
from rocover_checks.statements.domains.whole_numbers import SIZES, Size
from rocover_checks.statements.statement import Claim, Erratum, OnNumbers, Statement
from rocover_checks.states.rounds import Round, most
from rocover_checks.verdicts.inequality import (
    Inequalities,
    Inequality,
    Skip,
    condition,
    requirement,
)


def _applies(played: Round) -> bool:
    played.require_mirror_ascent()
    played.require_bounded_gradient()
    return played.stays_positive


def _beyond_progress(played: Round, slopes: Mapping[int, Number]) -> Number:
    """The most, over u in V, of ⟨slopes,u⟩ − (KL(u‖x) − KL(u‖x′)).

    That difference of divergences is Σ u_i·ln(x′_i/x_i) + Σx − Σx′, which is linear in u.
    """
    net = [slopes.get(i, ZERO) - log for i, log in enumerate(played.log_ratios)]
    return most(played.caps, net) + total(played.x_next) - total(played.x)


def with_constant(played: Round) -> Inequalities:
    if _applies(played):
        for i, r in played.factors.items():
            yield condition("1 + ηg ≤ r", 1 + played.eta * played.g[i], r)
            yield condition("r ≤ e^{ηg}", r, exp(played.eta * played.g[i]))
        step, x = {i: ln(r) for i, r in played.factors.items()}, played.x
        lhs = _beyond_progress(played, step) - real_sum(step[i] * x[i] for i in step)
        rhs = exp(1) / 2 * real_sum(step[i] * step[i] * x[i] for i in step)
        yield Inequality("regret − KL progress ≤ (e/2)‖ln r‖²_x", lhs, rhs)


def sharp(played: Round) -> Inequalities:
    yield requirement("the iterates are positive", positive := _applies(played))
    if positive:
        lhs = _beyond_progress(played, {i: ln(1 + played.eta) * g for i, g in played.g.items()})
        rhs = (exp(played.eta) - 1) * played.linear_gain
        yield Inequality("ln(1+η)⟨g,u⟩ − KL progress ≤ (e^η−1)⟨g,x⟩", lhs, rhs)


def on_two_points(size: Size) -> Inequalities:
    """d = 1, V = {x, u} = {1/n, 1}, and the gradient is 1. The step may not leave x."""
    x, u = Fraction(1, size.n), ONE
    moving: Number = u * ln(u / x) - u + x - ETA * (u - x)
    if not at_most(Fraction(0), moving):
        raise Skip("the step moves to u")
    yield Inequality(
        "regret − KL progress ≤ (e/2)‖ln r‖²_x", ETA * (u - x), exp(1) / 2 * (ETA**2 * x)
    )


COUNTEREXAMPLE = {"n": 3}

_BOUND = (
    r"\langle \ln r, u-x \rangle \le \mathrm{KL}(u \| x) - \mathrm{KL}(u \| x') + "
    r"\frac{e}{2} \sum_i (\ln r_i)^2 x_i"
)

ERRATUM = Erratum(
    title="Corollary A.2 needs a convex set",
    place="Corollary A.2",
    claim="regret-step.printed",
    printed="V is any subset of the simplex.",
    counterexample="In one dimension, V = {1/3, 1}. The step from 1/3 stays at 1/3, and the "
    "regret exceeds the bound. With {1/n, 1} it exceeds any other constant.",
    repair="Repeat the section's assumption that V is closed and convex.",
    affects="Nothing: the scaled simplex is closed and convex.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="One step on the simplex",
    items=("Corollary A.2",),
    section="A.1",
    hypotheses="V is closed and convex, η ≤ 1, g lies in [0,1]^d, 1 + ηg ≤ r ≤ e^{ηg}, and u is "
    "any point of V.",
    code="learning/mirror.py",
    module=__name__,
    claims=(
        Claim(
            id="regret-step",
            text="⟨ln r, u − x⟩ − (KL(u‖x) − KL(u‖x′)) ≤ (e/2)·Σ (ln r_i)²·x_i",
            latex=_BOUND,
            on_round=with_constant,
            form="for each round, against the worst u",
            theorem="regret_step",
            faults=(NO_LEARNING, DESCENT, LONG_STEP),
        ),
        Claim(
            id="regret-step.sharp",
            text="ln(1+η)·⟨g,u⟩ − (KL(u‖x) − KL(u‖x′)) ≤ (e^η − 1)·⟨g,x⟩",
            latex=r"\ln(1+\eta) \langle g,u \rangle - (e^\eta - 1) \langle g,x \rangle \le "
            r"\mathrm{KL}(u \| x) - \mathrm{KL}(u \| x')",
            on_round=sharp,
            form="for each round, against the worst u",
            theorem="regret_step_sharp",
            faults=(NO_LEARNING, DESCENT, LONG_STEP),
        ),
        Claim(
            id="regret-step.printed",
            text="the corollary for any subset V of the simplex, here V = {1/n, 1}",
            latex=r"V \subseteq \triangle \Rightarrow " + _BOUND,
            on_numbers=OnNumbers(SIZES, on_two_points),
            theorem="regret_step_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
