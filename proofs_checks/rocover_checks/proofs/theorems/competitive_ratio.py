"""Lemma 4.1 with explicit constants: the algebra that joins the other entries."""

from fractions import Fraction

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    Fact,
    FalseVariant,
    Pins,
    Proof,
    Term,
    assume,
    between,
    both,
    deduce,
    exp,
    greatest,
    ln,
    term,
    trust,
    variables,
)
from rocover_checks.proofs.lemmas.exponential import (
    exp_above_line,
    exp_increases,
    exp_of_ln,
    ln_above_fraction,
    ln_increases,
)

alpha, beta, gamma, delta, est, opt, n, m, d = variables("α β γ δ Est OPT n m d")
# Expected sums: the cost before τ and from τ on; and before τ, gain(p*), gain(p^t) and Rgain.
early, late, static, learned, real = variables("early late static learned real")
constants = assume(beta >= 0, gamma > 0, d >= 1, d <= m)
cover, learn = (1 + ln(n)) / gamma, greatest(1, ln(m))
tail = trust("The entry tail-cost", late <= (alpha + 1) * est)

# The sharp regret bound at η = 1/2 has the share ρ and the additive term max(1, ln d)/growth.
growth = exp(HALF) - 1
rho = ln(1 + HALF) / growth
enclosures = deduce(
    "ln(3/2) and e^{1/2} − 1",
    both(ln(1 + HALF) >= Fraction(2, 5), between(HALF, growth, Fraction(2, 3))),
    ln_above_fraction(1 + HALF),
    ln_above_fraction(Fraction(5, 3)),
    exp_increases(HALF, ln(Fraction(5, 3))),
    exp_of_ln(Fraction(5, 3)),
    exp_above_line(HALF),
)


def ratio(log_m: Term) -> Term:
    """The multiple of OPT in F(Est)."""
    return 2 * beta * (cover + 2 * log_m) + delta


def _sharp_ratio(log_m: Term) -> Term:
    return beta * ((cover + log_m / growth) / rho) + delta


def gains_little(entry: str) -> Fact:
    """The learner's gains before τ, with the γ of ``entry``."""
    return deduce(
        "The learner gains little",
        learned <= cover,
        constants,
        trust(f"The entry {entry}, in every round before τ", gamma * learned <= real),
        trust("The entry real-gain-sum, with κ ≤ Est from feasible-weights", real <= 1 + ln(n)),
    )


def _assembled(multiple: Term, gains: Fact) -> Fact:
    before = deduce(
        "The cost before τ",
        early <= opt * multiple,
        gains,
        assume(beta >= 0, opt >= 0),
        trust("The entry static-gains", early <= opt * (beta * static + delta)),
    )
    return deduce("Lemma 4.1", early + late <= (alpha + 1) * est + opt * multiple, before, tail)


_static = deduce(
    "So does p*",
    static <= 2 * (cover + 2 * learn),
    gains_little("gain-vs-real-gain"),
    constants,
    ln_increases(d, m),
    trust(
        "The entry regret, at η = 1/2, with bounded-gradients and unbiased-gain",
        (1 - HALF) * static - learned <= greatest(1, ln(d)) / HALF,
    ),
)
_sharp_static = deduce(
    "So does p*",
    static <= (cover + learn / growth) / rho,
    gains_little("gain-vs-real-gain.sharp"),
    constants,
    enclosures,
    ln_increases(d, m),
    trust(
        "The entry regret.sharp, at η = 1/2, with bounded-gradients and unbiased-gain",
        rho * static - learned <= greatest(1, ln(d)) / growth,
    ),
)
bound = _assembled(ratio(learn), _static)
sharp = _assembled(_sharp_ratio(learn), _sharp_static)

SMALLEST: Pins = {alpha: 1, beta: 4, gamma: HALF, delta: 0, n: 1, m: 1, d: 1}
_SETTING = "For LP ≤ Est ≤ 2·OPT and p* in the learner's region, E cost ≤ (α + 1)·Est + OPT·"
PROOFS = (
    Proof(
        "competitive-ratio",
        _SETTING + "(2β·((1 + ln n)/γ + 2·max(1, ln m)) + δ); a CIP pays twice that.",
        (bound,),
        (
            FalseVariant(
                "Without the regret term",
                bound,
                early + late <= (alpha + 1) * est + opt * ratio(term(0)),
                {**SMALLEST, est: 1, opt: 1},
            ),
        ),
    ),
    Proof(
        "competitive-ratio.sharp",
        _SETTING + "((β/ρ)·((1 + ln n)/γ + max(1, ln m)/(e^η − 1)) + δ), with the sharp γ, "
        "η = 1/2 and ρ = ln(1 + η)/(e^η − 1); a CIP pays twice that.",
        (sharp,),
        (
            FalseVariant(
                "Without the regret term",
                sharp,
                early + late <= (alpha + 1) * est + opt * _sharp_ratio(term(0)),
                {**SMALLEST, est: 1, opt: 1, learned: 2, static: 5},
            ),
        ),
    ),
)
