"""Lemma 3.2. The relative drops of Φ are bounded on each path, without Jensen's inequality."""

from rocover_checks.proofs.language import (
    PATH,
    TIME,
    FalseVariant,
    Proof,
    Term,
    assume,
    average,
    between,
    both,
    deduce,
    equal,
    first,
    following,
    induction,
    last,
    ln,
    trust,
    variable,
    when,
)
from rocover_checks.proofs.lemmas.exponential import (
    ln_below_tangent,
    ln_increases,
    ln_of_ratio,
    ln_one,
)

potential = variable("Φ", TIME)
est, initial, n, gained = (variable(name) for name in ("Est", "Φ¹", "n", "E Σ Rgain"))
drop = (potential - following(potential)) / potential
drops = TIME.sum(drop)
start = assume(est > 0, equal(first(potential), initial), initial > est)
_TOWER = "The entry potential-drop, and the tower rule: whether t < τ is fixed by the past"


def credit(value: Term) -> Term:
    """1 + ln(Φ/Est), continued below Est by its tangent, which keeps it non-negative."""
    return when(value > est, 1 + ln(value) - ln(est), value / est)


# Time runs over t < τ.
before_tau = assume(est > 0, potential > est, following(potential) >= 0)
_round = deduce(
    "A round uses up its relative drop in credit",
    drop <= credit(potential) - credit(following(potential)),
    before_tau,
    ln_below_tangent(potential, following(potential)),
    ln_below_tangent(potential, est),
)
_telescoped = induction(
    TIME,
    "The rounds telescope",
    drops <= credit(first(potential)) - credit(last(potential)),
    _round,
)
_excess = when(initial > est, ln(initial / est), 0)  # ln⁺(Φ¹/Est)
_path = deduce(
    "On one path",
    drops <= 1 + _excess,
    _telescoped,
    assume(est > 0, equal(first(potential), initial), between(0, last(potential), est)),
    ln_of_ratio(initial, est),
)
_runs = average(PATH, "Over the runs", PATH.mean(drops) <= 1 + _excess, _path)
bound = deduce("Lemma 3.2", gained <= 1 + _excess, _runs, trust(_TOWER, gained <= PATH.mean(drops)))
in_n = deduce(
    "With every κ at most Est",
    both(_excess <= ln(n), gained <= 1 + ln(n)),
    bound,
    assume(est > 0, n >= 1, initial <= n * est),
    ln_one,
    ln_increases(1, n),
    ln_increases(initial / est, n),
)

# The printed form. Time runs over t < τ − 1 on each path, and the round τ − 1 is added before the
# expectation is taken, since τ − 1 is no stopping time.
at_tau = variable("Φ^τ", PATH)
_all_drops = drops + (last(potential) - at_tau) / last(potential)
_logarithms = induction(
    TIME,
    "Relative drops are at most drops of ln Φ",
    drops <= ln(first(potential)) - ln(last(potential)),
    assume(potential > 0, following(potential) > 0),
    ln_below_tangent(potential, following(potential)),
)
_with_the_last = deduce(
    "The last round adds at most 1",
    _all_drops <= 1 + ln(initial / last(potential)),
    _logarithms,
    start,
    assume(last(potential) > est, at_tau >= 0),
    ln_of_ratio(initial, last(potential)),
)
_logarithm = PATH.mean(ln(initial / last(potential)))
sharp = deduce(
    "Lemma 3.2 as printed",
    gained <= 1 + _logarithm,
    average(PATH, "Over the runs", PATH.mean(_all_drops) <= 1 + _logarithm, _with_the_last),
    trust(_TOWER, gained <= PATH.mean(_all_drops)),
)

PROOFS = (
    Proof(
        "real-gain-sum",
        "E Σ_{t<τ} Rgain_t ≤ 1 + ln⁺(Φ¹/Est), which is at most 1 + ln n when every κ ≤ Est.",
        (bound, in_n),
        (
            FalseVariant(
                "Without the 1",
                bound,
                gained <= ln(initial / est),
                {est: 1, initial: 2, potential: (2, 0), gained: 1},
                {TIME: 1},
            ),
        ),
    ),
    Proof(
        "real-gain-sum.sharp",
        "If Φ¹ > Est (else the sum is empty), E Σ_{t<τ} Rgain_t ≤ 1 + E ln(Φ¹/Φ^{τ−1}).",
        (sharp,),
        (
            FalseVariant(
                "Without the 1",
                sharp,
                gained <= _logarithm,
                {est: 1, initial: 3, potential: (3, 2), at_tau: 0, gained: 1},
                {TIME: 1},
            ),
        ),
    ),
)
