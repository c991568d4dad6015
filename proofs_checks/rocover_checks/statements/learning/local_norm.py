"""Lemma A.1 for the entropy: one step of mirror ascent, measured in the local norm.

Multiplying by r is exact mirror ascent on the gradient ln(r)/η, so the lemma applies to what runs.
Both sides are linear in the comparator u, and the left side here is the maximum over all u.

The theorem is in proofs/coq/Theorems/Learning.v.
"""

from collections.abc import Mapping

from rocover.rationals import ONE, ZERO, total
from rocover.reals import Number, ln, maximum, real_sum
from rocover_checks.faults.in_algorithm import NO_LEARNING
from rocover_checks.faults.in_learner import UNSCALED_GRADIENT
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.rounds import Round, most
from rocover_checks.verdicts.inequality import Inequalities, Inequality, requirement


def beyond_progress(played: Round, worth: Mapping[int, Number]) -> Number:
    """max over u of ⟨worth,u⟩ − (KL(u‖x) − KL(u‖x′)).

    The difference of divergences is Σ u_i·ln(x′_i/x_i) + Σx − Σx′.
    """
    net = [worth.get(i, ZERO) - log for i, log in enumerate(played.log_ratios)]
    return most(played.caps, net) + total(played.x_next) - total(played.x)


def step_regret(played: Round) -> Number:
    """max over u of ⟨ln r, u − x⟩ − (KL(u‖x) − KL(u‖x′))."""
    logs = {i: ln(r) for i, r in played.factors.items()}
    return beyond_progress(played, logs) - real_sum(log * played.x[i] for i, log in logs.items())


def squared_norm(played: Round, *, at_far_end: bool = False) -> Number:
    """Σ (ln r_i)²·z_i at z = x, or at the unprojected point z = r·x."""
    return real_sum(
        ln(r) * ln(r) * (played.x[i] * (r if at_far_end else ONE))
        for i, r in played.factors.items()
    )


def in_local_norm(played: Round) -> Inequalities:
    """The norm is linear in z, so if any z on the segment will do then one of its ends does."""
    played.require_mirror_ascent()
    yield requirement("the iterates are positive", positive := played.stays_positive)
    if positive:
        norm = maximum(squared_norm(played), squared_norm(played, at_far_end=True))
        yield Inequality("regret − KL progress ≤ ½‖ln r‖²_z", step_regret(played), norm / 2)


STATEMENT = Statement(
    title="One step in the local norm",
    items=("Lemma A.1",),
    section="A.1",
    hypotheses="The mirror map is the entropy: x′ is the KL projection of r·x onto a closed convex "
    "V, and u is any point of V.",
    code="learning/mirror.py",
    module=__name__,
    claims=(
        Claim(
            id="local-norm",
            text="⟨ln r, u − x⟩ − (KL(u‖x) − KL(u‖x′)) ≤ ½·Σ (ln r_i)²·z_i for a z between x and "
            "r·x",
            latex=r"\langle \ln r, u-x \rangle \le \mathrm{KL}(u \| x) - \mathrm{KL}(u \| x') + "
            r"\frac{1}{2} \sum_i (\ln r_i)^2 z_i",
            on_round=in_local_norm,
            form="for each round, against the worst u",
            theorem="local_norm",
            faults=(NO_LEARNING, UNSCALED_GRADIENT),
        ),
    ),
)
