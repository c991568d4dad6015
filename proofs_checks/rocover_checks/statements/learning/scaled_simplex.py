"""§A.3: x_i = c_i·p_i/M turns the scaled simplex into a subset of the unit simplex.

The step in p must be the step of §A.1 in x. That x′ is the KL projection of r·x is checked by its
optimality conditions, and not by projecting again.

The theorem is in proofs/coq/Theorems/Learning.v.
"""

from rocover.rationals import ONE, dot, total
from rocover_checks.faults.in_learner import NO_PROJECTION, SCALE_THEN_CLIP, UNSCALED_GRADIENT
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.rounds import Round
from rocover_checks.verdicts.inequality import Inequalities, Inequality, equality, requirement


def _is_projection(played: Round) -> bool:
    """x′ = min(cap, θ·r·x) for one θ ≤ 1, with Σx′ = 1 if θ < 1."""
    caps, moved = played.caps, played.x_next
    raised = [x * played.factors.get(i, ONE) for i, x in enumerate(played.x)]
    theta = max((y / x for x, y in zip(raised, moved, strict=True) if x), default=ONE)
    if theta > 1:
        return False
    theta = theta if total(moved) == 1 else ONE
    return all(y == min(cap, theta * x) for cap, x, y in zip(caps, raised, moved, strict=True))


def rescaled(played: Round) -> Inequalities:
    same = equality("⟨g,x⟩ = ⟨G,p⟩", dot(played.g, played.x), played.linear_gain)
    yield same.as_condition()
    yield Inequality("Σx′ ≤ 1", total(played.x_next), ONE)
    yield requirement("x′ is the KL projection of r·x", _is_projection(played))


STATEMENT = Statement(
    title="The scaled simplex",
    items=("§A.3 (scaled simplex)",),
    section="A.3",
    hypotheses="M > 0 and c > 0; resources of cost 0 are left out.",
    code="learning/projection.py",
    module=__name__,
    claims=(
        Claim(
            id="scaled-simplex",
            text="with x = c·p/M and g = G·M/c: ⟨g,x⟩ = ⟨G,p⟩, and the step is mirror ascent on V",
            latex=r"x_i = \frac{c_i p_i}{M}, \quad g_i = \frac{M G_i}{c_i} \Rightarrow "
            r"\langle g,x \rangle = \langle G,p \rangle, \quad x' = \Pi_V(r \cdot x)",
            on_round=rescaled,
            form="for each round",
            theorem="scaled_simplex",
            faults=(NO_PROJECTION, SCALE_THEN_CLIP, UNSCALED_GRADIENT),
        ),
    ),
)
