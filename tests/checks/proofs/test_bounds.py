"""The formulas that the checks compute are those in the theorems' statements, at sample points.

Python's side is what the ledger's claim yields, and Coq's is read off the theorem itself. Two
numbers count as equal if their enclosures at 256 bits overlap.
"""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from importlib import import_module

import pytest

import rocover
from coq_formulas import edited, sides
from rocover.configuration import Options
from rocover.reals import Number, enclose
from rocover_checks.evidence.checking import all_runs_of
from rocover_checks.proofs.record import recorded
from rocover_checks.proofs.result import theorem_name
from rocover_checks.proofs.sources import code, read_sources
from rocover_checks.proofs.terms import algorithm_term, instance_term, rational
from rocover_checks.statements.domains.coins import BernoulliSum, Terms
from rocover_checks.statements.domains.whole_numbers import Size
from rocover_checks.statements.learning.local_norm import squared_norm
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.states.rounds import best_point, round_of

ETA = Fraction(1, 3)  # At 1/2, η could pass for 1 − η.
LARGER = [  # with ln m > 1 and δ > 0, for the bounds alone
    rocover.SetCover([2, 3, 4, 3], [[0, 1], [1, 2], [2, 3]]),
    rocover.Multicover(3, [[0, 1], [1, 2]], [2, 1]),
    rocover.CoveringProgram([2, 3, 5], [["1/2", 0, 1], [0, "2/3", "1/3"]]),
    rocover.FacilityLocation([3, 4, 5], [[1, 2, None], [None, 1, 1], [2, 5, 1]]),
]
SMALL = [  # with τ > 1, and so small that Coq can write out a mean over all runs
    rocover.SetCover([2, 3], [[0, 1], [0]]),
    rocover.Multicover(2, [[0, 1], [0, 1]], [2, 1]),
    rocover.CoveringProgram([2, 3], [["1/2", "1/3"], ["2/3", "1/4"]]),
    rocover.FacilityLocation([9, 11], [[1, 2], [2, 1]]),
]


@dataclass(frozen=True)
class Sample:
    """``python()`` yields inequalities, and one must have the ``shown`` sides of Coq's."""

    id: str
    arguments: str
    python: Callable
    shown: tuple[str, ...] = ("fst", "snd")
    index: int = 0
    theorem: str = ""
    slack_times: Fraction | int = 0  # if the sides are arranged otherwise: Coq's slack / ours
    bound_times: Number | int = 1

    @property
    def wanted(self):
        term = f"{self.theorem or theorem_name(self.id)} {self.arguments}"
        return [(term, self.index, side) for side in self.shown]

    def agrees(self, by_coq):
        theirs = [by_coq[key] for key in self.wanted]
        assert not same(theirs[-1], 0), f"{self.id}: any constant would do at this point"
        for found in self.python():
            ours = {"fst": found.lhs, "snd": found.rhs * self.bound_times}
            pairs = [(ours[side], value) for side, value in zip(self.shown, theirs, strict=True)]
            if self.slack_times:
                pairs = [((found.rhs - found.lhs) * self.slack_times, theirs[1] - theirs[0])]
            if all(same(*pair) for pair in pairs):
                return True
        return False


def same(a, b):
    low, high = enclose(a - b, 256)
    assert high - low < Fraction(1, 10**60)
    return low <= 0 <= high


def vector(values):
    return f"[{'; '.join(map(rational, values))}]"


class Case:
    """One instance with its runs, and the Coq terms for it."""

    def __init__(self, instance, est):
        self.runs = all_runs_of(instance, Options("prod", est, eta=ETA))
        self.analysis = analysis = self.runs.analysis
        self.I, self.L = instance_term(instance), f"(prod_learner {rational(ETA)})"
        self.A = algorithm_term(instance, analysis.algorithm, analysis.algorithm.learner)
        self.est, self.opt = map(
            rational, (analysis.algorithm.est_rule.first, analysis.offline.opt)
        )
        comparator = analysis.offline.comparator
        service = [comparator.service.get(e, 0) for e in range(instance.size)]
        self.p, self.service = vector(comparator.p), f"(entry {vector(service)})"
        self.first = analysis.algorithm.arrive(analysis.algorithm.start(), 0)

    def whole(self, id, arguments, **options):
        return Sample(id, arguments, partial(CLAIMS[id].on_instance, self.runs), **options)


def main_bounds(instance):
    c = Case(instance, rocover.solve(instance).opt * Fraction(5, 4))
    doubling, bound = Case(instance, "doubling-lp"), {"shown": ("snd",)}
    for id in ("competitive-ratio", "competitive-ratio.sharp"):
        yield c.whole(id, f"{c.I} {c.L} {c.est} {c.opt}", **bound)
    yield c.whole("competitive-ratio.direct", f"{c.I} {c.L} {c.est} {c.p} {c.service}", **bound)
    for id in ("guess-and-double", "guess-and-double.direct"):
        yield doubling.whole(id, f"{c.I} {c.L} (fun _ => 0%Qc) {c.opt}", **bound)
    at_half = all_runs_of(instance, Options("prod", "doubling-lp"))
    python = partial(CLAIMS["competitive-ratio.log"].on_instance, at_half)
    yield Sample("competitive-ratio.log", f"{c.I} {c.L} (fun _ => 0%Qc) {c.opt}", python, **bound)
    for id in ("regret", "regret.sharp"):
        yield c.whole(id, f"{c.I} {c.A} {c.est} {c.p}", theorem=f"fed_{theorem_name(id)}", **bound)


def analysis_bounds(instance):
    c = Case(instance, rocover.solve(instance).opt * Fraction(21, 20))
    given, start = f"{c.I} {c.A} {c.est}", f"{c.I} {c.A} (start {c.A})"
    for id in ("tail-cost", "real-gain-sum", "real-gain-sum.sharp"):
        yield c.whole(id, given)
    yield c.whole("static-gains", f"{given} {c.opt} {c.p} {c.service}")
    for id in ("regret", "regret.sharp"):
        yield c.whole(id, f"{given} {c.p}", theorem=f"fed_{theorem_name(id)}")
    share, est = instance.constants.static_share, c.first.state.est
    yield c.whole("static-gains.sharp", f"{start} 0 {c.p} {c.service}", slack_times=est / share)
    for id in ("gain-vs-real-gain", "gain-vs-real-gain.sharp"):
        yield Sample(id, f"{start} [0; 1]%nat", partial(CLAIMS[id].on_state, c.runs.states[0]))
    for id, arguments, index in [("step-cost", "0", 0), ("bounded-gradients", "0 0", 1)]:
        python = partial(CLAIMS[id].on_arrival, c.analysis, c.first)
        yield Sample(id, f"{start} {arguments}", python, ("snd",), index)
    nothing = "[0; 0]%nat"
    yield c.whole("augmentation-estimate", f"{c.I} 0 {nothing} 1", shown=("snd",), index=2)


def learner_bounds():
    c = Case(rocover.CoveringProgram([2, 3, 5], [["1/4", "1/4", 0], [0, 0, 1]]), "opt")
    played, V = round_of(c.analysis, c.first), f"(region_at {c.A} {c.est})"
    G = vector(played.supergradient.get(i, 0) for i in range(3))
    best = vector(best_point(played.region, [played.supergradient]))
    u = f"(to_x {V} (reals {best}))"
    x, g = f"(first_point {V})", f"(reals (scaled {V} {G}))"
    anywhere = f"(reals {x}) (factors {c.L} {V} {G}) (reals (update {c.L} {V} {x} {G})) {u}"

    def one_round(id, more="", **options):
        python, name = partial(CLAIMS[id].on_round, played), f"{theorem_name(id)}_learner"
        yield Sample(id, f"3 (fun _ => True) {more} {anywhere}", python, **options)
        yield Sample(id, f"{c.L} {V} {x} {G} {u}", python, theorem=name, **options)

    # The check allows any z on the segment. The theorem names one: a third of the way along.
    near, far = squared_norm(played), squared_norm(played, at_far_end=True)
    yield from one_round("local-norm", shown=("snd",), bound_times=(2 * near + far) / (3 * far))
    yield from one_round("regret-step")
    yield from one_round("regret-step.sharp", f"{rational(ETA)} {g}", slack_times=1)
    for id in ("linear-regret", "linear-regret.sharp"):
        python = partial(CLAIMS[id].on_rounds, [played])
        yield Sample(id, f"{c.L} {V} (fun _ => {G}) 1 {u}", python)
    gain, y = played.gain, f"(reals {best})"
    terms = vector(dict(gain.terms).get(i, 0) for i in range(3))
    h = f"(fun p => {rational(gain.scale)} * Rmin {rational(gain.cap)} (inner 3 (reals {terms}) p))"
    for id in ("regret", "regret.sharp"):
        python, name = partial(CLAIMS[id].on_rounds, [played]), f"pathwise_{theorem_name(id)}"
        yield Sample(id, f"{c.L} {V} (Round {h}%R (certain {G}) (fun _ => Stop)) {y}", python)
        yield Sample(id, f"{c.L} {V} (fun _ => {h}%R) (fun _ => {G}) 1 {y}", python, theorem=name)
    arguments = (
        f"3 (fun _ => True) {rational(ETA)} {h}%R (reals {vector(played.p)}) (reals {G}) {y}"
    )
    yield Sample(
        "linear-to-concave", arguments, partial(CLAIMS["linear-to-concave"].on_round, played)
    )


def coin_bounds():
    for a in [(Fraction(1, 3), Fraction(1, 5)), (Fraction(3, 4), Fraction(2, 3))]:
        for id in ("product-bound", "product-bound.sharp"):
            python = partial(CLAIMS[id].on_numbers.sides, Terms(a))
            yield Sample(id, f"(map real {vector(a)})", python)
    weights, chances = (Fraction(1, 2), Fraction(1)), (Fraction(2, 3), Fraction(3, 4))
    for cap in (Fraction(2, 3), Fraction(5, 4), Fraction(7, 2)):
        arguments = f"2 (reals {vector(weights)}) {vector(chances)} {rational(cap)}"
        for id, more in [("bernoulli-sum", ""), ("bernoulli-sum.sharp", cap // 1)]:
            python = partial(CLAIMS[id].on_numbers.sides, BernoulliSum(weights, chances, cap))
            yield Sample(id, f"{arguments} {more}", python)


def printed_bounds():
    for n in (2, 3, 7):
        python = partial(CLAIMS["competitive-ratio.printed"].on_numbers.sides, Size(n))
        yield Sample("competitive-ratio.printed", f"{n} (prod_learner half) 1%Qc", python, ("fst",))


def samples():
    found = [*learner_bounds(), *coin_bounds(), *printed_bounds()]
    found += [sample for instance in LARGER for sample in main_bounds(instance)]
    return found + [sample for instance in SMALL for sample in analysis_bounds(instance)]


def read_off(sources, chosen):
    return sides(sources, list(dict.fromkeys(key for sample in chosen for key in sample.wanted)))


def differing(chosen, by_coq):
    return {sample.id for sample in chosen if not sample.agrees(by_coq)}


@pytest.fixture(scope="module")
def by_coq(coq):
    return read_off(read_sources(), samples())


def test_each_formula_is_its_theorems(by_coq):
    assert differing(samples(), by_coq) == set()


def test_each_entry_with_a_constant_is_sampled():
    no_constant = {
        *("monotone-augmentation", "minimal-augmentation", "feasible-weights", "half-cover"),
        *("potential-drop", "unbiased-gain", "scaled-simplex", "intro-sketch"),
    }
    true = {id for id, claim in CLAIMS.items() if not claim.erratum}
    assert {sample.id for sample in samples()} == true - no_constant | {"competitive-ratio.printed"}


def test_no_proof_file_redefines_a_word_of_the_statements():
    def defined(*folders):
        texts = [code(text) for path, text in read_sources().items() if path.startswith(folders)]
        pattern = r"\b(?:Definition|Fixpoint|Inductive|Record|Coercion)\s+([\w']+)"
        return {name for text in texts for name in re.findall(pattern, text)}

    used = {word for t in recorded().theorems for word in re.findall(r"[\w'.]+", t.statement)}
    assert used & defined("Model/", "Claims/") & defined("Proofs/", "Theorems/") == set()


@pytest.mark.parametrize(
    ("id", "function", "old", "new"),
    [
        ("competitive-ratio", "analysis.competitive_ratio.guarantee", "(1 - eta)", "eta"),
        ("competitive-ratio.sharp", "analysis.competitive_ratio.sharp", ", bound", ", bound + 1"),
        ("competitive-ratio.direct", "analysis.competitive_ratio.direct_bound", "+ over", "- over"),
        ("guess-and-double", "analysis.guess_and_double.doubling_bound", "* 4 *", "* 5 *"),
        ("competitive-ratio.log", "analysis.competitive_ratio.logarithmic", "= 1 +", "= 2 +"),
        ("tail-cost", "analysis.tail_cost.after_tau", "(alpha + 1)", "(alpha + 2)"),
        ("real-gain-sum", "analysis.real_gain_sum.bounded", "gains, 1 +", "gains, 1_000_000 +"),
        ("regret", "learning.regret.standard", "ln(d)", "ln(d + 1)"),
        ("regret-step", "learning.regret_step.with_constant", "exp(1) / 2", "exp(1)"),
        ("bernoulli-sum", "probability.bernoulli_sum.printed_constant", "1, 168", "1, 169"),
    ],
)
def test_a_change_to_the_python_alone_is_caught(id, function, old, new, by_coq, monkeypatch):
    module, _, name = f"rocover_checks.statements.{function}".rpartition(".")
    original, scope = getattr(import_module(module), name), {}
    exec(edited(inspect.getsource(original), old, new), original.__globals__, scope)
    monkeypatch.setattr(original, "__code__", scope[name].__code__)
    assert differing([sample for sample in samples() if sample.id == id], by_coq) == {id}


COQ_EDITS = {
    "competitive-ratio": ("Claims/Bounds.v", "beta / (1 - eta)", "beta / eta"),
    "competitive-ratio.direct": ("Claims/Bounds.v", "* est + connection", "* est + 2 * connection"),
    "competitive-ratio.log": ("Claims/Bounds.v", "264", "265"),
    "guess-and-double.direct": ("Claims/Bounds.v", "(4 * opt)", "(5 * opt)"),
    "gain-vs-real-gain.sharp": ("Claims/Bounds.v", "exp (-1 / 2)", "exp (-1 / 3)"),
    "tail-cost": ("Theorems/Analysis.v", "(alpha I + 1) * given", "1000000"),
    "regret-step.sharp": ("Theorems/Learning.v", "(exp (eta L) - 1) * inner", "2 * inner"),
    "bernoulli-sum": ("Theorems/Probability.v", "C / 168", "C / 169"),
}


def test_a_change_to_the_coq_alone_is_caught(coq):
    sources = read_sources()
    for path, old, new in COQ_EDITS.values():
        sources[path] = edited(sources[path], old, new)
    chosen = [sample for sample in samples() if sample.id in {*COQ_EDITS, "product-bound"}]
    assert differing(chosen, read_off(sources, chosen)) == set(COQ_EDITS)
