"""Lemma 4.1 with explicit constants: the algebra that joins the other entries."""

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    Term,
    assume,
    deduce,
    greatest,
    ln,
    term,
    trust,
    variables,
)
from rocover_checks.proofs.lemmas.exponential import ln_increases

alpha, beta, gamma, delta, est, opt, n, m, d = variables("α β γ δ Est OPT n m d")
# Expected sums: the cost before τ and from τ on; and before τ, gain(p*), gain(p^t) and Rgain.
early, late, static, learned, real = variables("early late static learned real")
constants = assume(beta >= 0, gamma > 0, opt >= 0, d >= 1, d <= m)


def ratio(log_m: Term) -> Term:
    """The multiple of OPT in F(Est)."""
    return 2 * beta * ((1 + ln(n)) / gamma + 2 * log_m) + delta


_learned = deduce(
    "The learner gains little",
    learned <= (1 + ln(n)) / gamma,
    constants,
    trust("The entry gain-vs-real-gain", gamma * learned <= real),
    trust("The entry real-gain-sum", real <= 1 + ln(n)),
)
_static = deduce(
    "So does p*",
    static <= 2 * ((1 + ln(n)) / gamma + 2 * greatest(1, ln(m))),
    _learned,
    constants,
    ln_increases(d, m),
    trust(
        "The entry regret, at η = 1/2, with bounded-gradients and unbiased-gain",
        (1 - HALF) * static - learned <= greatest(1, ln(d)) / HALF,
    ),
)
_early = deduce(
    "The cost before τ",
    early <= opt * ratio(greatest(1, ln(m))),
    _static,
    constants,
    trust("The entry static-gains", early <= opt * (beta * static + delta)),
)
bound = deduce(
    "Lemma 4.1",
    early + late <= (alpha + 1) * est + opt * ratio(greatest(1, ln(m))),
    _early,
    trust("The entry tail-cost", late <= (alpha + 1) * est),
)

PROOFS = (
    Proof(
        "competitive-ratio",
        "For LP ≤ Est ≤ 2·OPT and p* in the learner's region, E cost ≤ (α + 1)·Est + OPT·(2β·((1 "
        "+ ln n)/γ + 2·max(1, ln m)) + δ); a CIP pays twice that.",
        (bound,),
        (
            FalseVariant(
                "Without the regret term",
                bound,
                early + late <= (alpha + 1) * est + opt * ratio(term(0)),
                {alpha: 1, beta: 4, gamma: HALF, est: 1, opt: 1, n: 1, m: 1, d: 1},
            ),
        ),
    ),
)
