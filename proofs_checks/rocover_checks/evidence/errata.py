"""The errata that the statements' files hold, and the slips that have no counterexample."""

from rocover_checks.evidence.cases import evaluate
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.statements.statement import Erratum
from rocover_checks.verdicts.verdict import Verdict

_WORST_FIRST = (
    *("competitive-ratio", "static-gains", "minimal-augmentation", "half-cover", "product-bound"),
    *("real-gain-sum", "regret", "regret-step", "linear-regret", "linear-to-concave"),
)


def _rank(erratum: Erratum) -> int:
    statement = erratum.claim.partition(".")[0]
    return (*_WORST_FIRST, statement).index(statement)


FINDINGS = tuple(sorted((e for claim in CLAIMS.values() for e in claim.errata), key=_rank))


def reproduce(erratum: Erratum) -> Verdict:
    """The printed claim's verdict on the counterexample."""
    return evaluate([CLAIMS[erratum.claim]], erratum.case).verdicts[0]


SLIPS = (
    ("Lemma 3.2", "In the proof, E Φ^{t+1} = Φ^t·(1 − Rgain_t) should be ≤."),
    ("§3.2.2", "The linearised chance of covering f has the arriving element's κ_e, not κ_f."),
    ("§3.4", "The argument for guess and double is omitted, and a least cost of 0 never doubles."),
    ("§3.4", "The LP omits x ≥ 0."),
    ("§4.1", "The total cost should sum over R^{n+1}; R^n leaves out the last step's purchases."),
    ("§4.3", "κ itself must not rise as resources are added. Monotone aug does not imply it."),
    ("Lemma 4.1", "The gains must be concave. The lemma cites Algorithm 1 and means Algorithm 2."),
    ("§5", "[0,1]^n stands for [0,1]^m."),
    (
        "§5.2.1",
        "The augmentation problem lacks its objective ⟨c,y⟩. α = 2 will do for the printed 4.",
    ),
    (
        "§5.2.2",
        "The proof uses Est ≥ ρ_e without saying so. It follows from Est ≥ OPT, or Est ≥ LP.",
    ),
    (
        "§5.3",
        "Eκ ≤ 2·E c(ALG_t) is true, but the proof needs E c(ALG_t) ≤ 2·Eκ, which is true as well. "
        "One p^t should be p*. β = 8 and δ = 4(H_n − 1) will do for the printed 16 and 16·ln n.",
    ),
    ("§A.2", "One h_t should be g_t."),
)
"""Omissions and misprints that have no counterexample, by place."""
