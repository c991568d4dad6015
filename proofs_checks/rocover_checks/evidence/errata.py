"""The confirmed errata. Each one is a printed claim of the ledger, and a case on which it fails."""

from dataclasses import dataclass

from rocover_checks.evidence.cases import evaluate
from rocover_checks.statements.framework import half_cover
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.verdicts.replay import Case
from rocover_checks.verdicts.verdict import Verdict


@dataclass(frozen=True, kw_only=True)
class Finding:
    """What is printed, why it fails, the repair, and how far the damage reaches."""

    title: str
    place: str
    claim: str
    printed: str
    counterexample: str
    repair: str
    affects: str
    part: str | None = None
    example: int = 0

    @property
    def case(self) -> Case:
        """The smallest counterexample known: one of the claim's examples."""
        example = CLAIMS[self.claim].examples[self.example]
        return {**example, "part": self.part} if self.part else example

    def reproduce(self) -> Verdict:
        """The printed claim's verdict on the counterexample."""
        return evaluate([CLAIMS[self.claim]], self.case).verdicts[0]


FINDINGS = (
    Finding(
        title="The algorithm for covering integer programs is not O(log mn)-competitive as printed",
        place="§5.2, Theorem 5.2",
        claim="competitive-ratio.printed",
        printed="The learner plays points of [0,1]^m, as in the other problems.",
        counterexample="Take n rows. Each has a resource of its own at cost 1, all share one at "
        "cost 11/10, and every entry is 1/(4n). OPT is 4.4n, from 4n copies of the shared "
        "resource. "
        "With p ≤ 1 a step samples at most one copy of it, so every row arrives uncovered and "
        "every run costs at least 6n² + 2n. That ratio is linear in n. It first passes the "
        "explicit bound with the printed constants at n = 59,781. The command evaluates this lower "
        "bound, which is argued by hand and tested on runs.",
        repair="Drop the box, and sample ⌊q⌋ + Bernoulli(q − ⌊q⌋) copies.",
        affects="Theorem 5.2 holds for the repaired algorithm, by the paper's own proof. "
        "The other three problems are untouched.",
    ),
    Finding(
        title="The comparator of a covering integer program can lie outside the learner's region",
        place="§5.2, static gains",
        claim="static-gains.printed",
        printed="Assumption A4 is verified with the LP optimum as p*, which must lie in [0,1]^m.",
        counterexample="One row, one resource, A = 1/2. The LP optimum is p* = 2.",
        repair="Drop the box.",
        affects="This is the step of the proof that lets the linear ratio through.",
    ),
    Finding(
        title="Minimality fails once half a cover counts",
        place="§4.1 and §5.2.1",
        claim="minimal-augmentation.printed",
        printed="aug(e,R) ≤ c(R′∖R) + aug(e,R′) is assumed of every problem.",
        counterexample="A = 3/5 and c = 1. Covering the row takes two copies, but one copy, at "
        "cost 1, brings aug to 0.",
        repair="On the right, use the cost of covering the row in full.",
        affects="Nothing: minimality serves only to show κ ≤ OPT, and the repaired form gives "
        "that.",
    ),
    Finding(
        title="Text and formula disagree on a coverage of exactly one half",
        place="§5.2.1",
        claim="half-cover.printed",
        part=half_cover.BOUNDARY,
        printed="The text counts a row as covered at 1/2 or more. The formula for b keeps it open "
        "at 1/2.",
        counterexample="A = 1/2, with one copy owned: covered by the text, while κ = 1.",
        repair="Either reading works. rocover follows the formula.",
        affects="Exact values, but no bound.",
    ),
    Finding(
        title="The drop in a row's residual is an inequality",
        place="§5.2.2",
        claim="half-cover.printed",
        part=half_cover.DROP,
        example=1,
        printed="b − b′ equals min(b, Λ), where Λ is the coverage that Sampling adds.",
        counterexample="A = 3/5. One copy adds 3/5, and b falls from 1 to 0.",
        repair="Read ≥ for =.",
        affects="Nothing: the proof needs only that direction.",
    ),
    Finding(
        title="Fact B.2 is used outside its hypothesis",
        place="§5.2.2",
        claim="half-cover.printed",
        part=half_cover.CAP,
        printed="The fact needs C ≥ 1/(e−1) = 0.58…, and is applied with C = b.",
        counterexample="A = 1/2, with one copy owned, has b = 1/2.",
        repair="The fact holds for C ≥ 1/2 as well, with the far better constant 1 − e^{−1/2}.",
        affects="Nothing.",
    ),
    Finding(
        title="Claim B.1 needs probabilities",
        place="Claim B.1",
        claim="product-bound.printed",
        printed="1 − Π(1 − a_k) ≥ (1 − 1/e)·min(1, Σa) for all non-negative a_k.",
        counterexample="a = (2, 2) makes the left side 0.",
        repair="Require every a_k in [0,1].",
        affects="Nothing: the paper applies it only to probabilities.",
    ),
    Finding(
        title="The last display in the proof of Lemma 3.2 is false",
        place="Lemma 3.2",
        claim="real-gain-sum.printed",
        printed="E Σ_{t<τ−1} Rgain_t ≤ E ln(Φ^0/Φ^{τ−1}), where Φ^0 is to be read as Φ^1. Whether"
        " t < τ is known before step t, but whether t < τ − 1 is not, so the steps cannot"
        " be summed that way.",
        counterexample="Two sets of costs 1 and 2, and three elements. The dear set holds all "
        "three and the cheap one holds one. With unit costs, three singletons and the full set "
        "also fail: 0.1846 against 0.1711.",
        repair="Bound each step by Rgain_t ≤ E[1 − Φ^{t+1}/Φ^t], and sum along the path.",
        affects="Nothing: the lemma is true as stated.",
    ),
    Finding(
        title="Theorem 2.2 needs h(0) ≥ 0",
        place="Theorem 2.2",
        claim="regret.printed",
        printed="The gains need only be concave, with bounded gradients.",
        counterexample="With h_t = −1 the regret is n/2 after n rounds, whatever is played. It "
        "passes the explicit additive term at n = 5, and any other constant later.",
        repair="Assume h_t(0) ≥ 0, as the proof does, and also M > 0, c > 0 and a comparator "
        "fixed in advance.",
        affects="Nothing: every gain in the paper is 0 at the origin.",
    ),
    Finding(
        title="Corollary A.2 needs a convex set",
        place="Corollary A.2",
        claim="regret-step.printed",
        printed="V is a subset of the simplex. The corollary does not repeat the section's "
        "assumption that V is closed and convex.",
        counterexample="In one dimension, V = {1/3, 1}. The step from 1/3 stays at 1/3, and the "
        "regret exceeds the bound. With {1/n, 1} it exceeds any other constant.",
        repair="Repeat that assumption.",
        affects="Nothing: the scaled simplex is closed and convex.",
    ),
    Finding(
        title="The uniform start can be infeasible",
        place="§A.1",
        claim="linear-regret.printed",
        printed="Mirror descent starts at (1/d, …, 1/d).",
        counterexample="d = 1, c = 1 and M = 2 give V = [0, 1/2], without the start 1.",
        repair="Start at its KL projection, which is no farther from any comparator.",
        affects="No bound. Without the repair the first q may exceed 1.",
    ),
    Finding(
        title="The gains of §A.2 should be defined on V",
        place="§A.2",
        claim="linear-to-concave.printed",
        printed="The gains are concave and non-negative on all of R^d, which only constants are.",
        counterexample="min(1, x) is −1 at x = −1.",
        repair="Take V as the domain.",
        affects="Nothing.",
    ),
    Finding(
        title="The introduction's estimate is off by a factor on one reading",
        place="§1.2",
        claim="intro-sketch.printed",
        printed="The text draws a random uncovered element, for which the estimate is unbiased. "
        "The display has the indicator of being uncovered, so its element is any unseen "
        "one; this is that reading.",
        counterexample="Two elements share a set and a third has its own. Once the first is "
        "served, half of the unseen elements are uncovered, and the estimate is half of gain_t.",
        repair="Multiply gain_t by |V|/|U|, or condition on an uncovered element, as the text "
        "does.",
        affects="Nothing: §3 defines its gains correctly.",
    ),
)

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
