"""Every proof holds, says what it trusts, and breaks when its statement is changed."""

import dataclasses
import pickle
import pkgutil
import re
import subprocess
import sys
from fractions import Fraction
from importlib import import_module

import pytest

from rocover.errors import InputError
from rocover_checks.proofs import PROVED, prove, theorems
from rocover_checks.proofs.kernel import smt
from rocover_checks.proofs.kernel.checking import ancestry
from rocover_checks.proofs.kernel.examples import Instance
from rocover_checks.proofs.language import (
    PATH,
    TIME,
    equal,
    exp,
    identity,
    least,
    ln,
    poisson_mass,
    variables,
)
from rocover_checks.proofs.lemmas import problems as model
from rocover_checks.proofs.theorems import competitive_ratio

ALL = {
    proof.id: proof
    for module in pkgutil.iter_modules(theorems.__path__)
    for proof in import_module(f"{theorems.__name__}.{module.name}").PROOFS
}


def test_every_written_proof_is_listed_once():
    assert sorted(PROVED) == sorted(ALL)


@pytest.mark.parametrize("id", PROVED)
def test_the_proof_holds_and_its_false_variants_fail(id):
    result = prove(id)
    assert [step.claim for step in result.steps if step.status != "holds"] == []
    assert {variant.status for variant in result.false_variants} == {"fails"}
    assert (result.id, result.status, result.satisfiable) == (id, "holds", True)
    assert result.complete == (id != "guess-and-double")
    assert pickle.loads(pickle.dumps(result)) == result


def test_entries_that_are_trusted_are_proved_earlier():
    cited = 0
    for place, id in enumerate(PROVED):
        for fact in ALL[id].theorems:
            for name in (h.trust for h in fact.hypotheses if h.trust.startswith("The entry")):
                entries = set(re.findall(r"[a-z]+(?:-[a-z]+)+|regret", name))
                assert entries and entries <= set(PROVED[:place]), (id, name)
                cited += 1
    assert cited > 10


def test_the_regret_of_our_learner_does_not_trust_the_projection():
    assert not any("optimality" in name for name in prove("regret.sharp").trusts)
    assert any("optimality" in name for name in prove("regret-step").trusts)


@pytest.mark.parametrize("id", PROVED)
def test_no_theorem_holds_without_the_facts_that_it_cites(id):
    last_steps = [fact.steps[-1] for fact in ancestry(ALL[id].theorems) if fact.retry]
    cited = [step for step in last_steps if step.premises]
    assert cited
    assert [s.words for s in cited if smt.entails([], s.formula) == "holds"] == []


@pytest.mark.parametrize("id", ["monotone-augmentation", "minimal-augmentation", "half-cover"])
def test_the_rules_for_sums_agree_with_sums_written_out(id):
    for theorem in ALL[id].theorems:
        formulas = [h.formula for h in theorem.hypotheses]
        axes = {a for f in (*formulas, *theorem.formulas) for p in f.parts() for a in p.axes}
        instance = Instance({}, {axis: 2 for axis in axes if axis.name == "i"})
        premises = list(map(instance.everywhere, formulas))
        for conclusion in theorem.formulas:
            assert smt.entails(premises, instance.everywhere(conclusion)) == "holds"


def test_the_sum_over_phases_agrees_with_two_phases_written_out():
    instance = Instance(competitive_ratio.SMALLEST, {TIME: 2, PATH: 2})
    values = [equal(ln(1), 0), equal(ln(Fraction(3, 2)), Fraction(2, 5))]  # the worst that is used
    values.append(equal(exp(Fraction(1, 2)), Fraction(5, 3)))
    for theorem in ALL["guess-and-double"].theorems:
        premises = [*values, *(instance.everywhere(h.formula) for h in theorem.hypotheses)]
        assert smt.satisfiable(premises) == "holds"
        for conclusion in theorem.formulas:
            assert smt.entails(premises, instance.everywhere(conclusion)) == "holds"


def conclusions(id):
    return {formula for theorem in ALL[id].theorems for formula in theorem.formulas}


@pytest.mark.parametrize("problem", model.PROBLEMS, ids=lambda problem: problem.name)
def test_each_problem_has_its_bounds_on_kappa_and_the_gain(problem):
    view = problem.now
    located = problem is model.FACILITY_LOCATION
    owed = view.kappa / 2 - model.connection if located else view.kappa
    assert (view.kappa <= model.opt) in conclusions("minimal-augmentation")
    assert (owed / model.est <= view.gain(model.star)) in conclusions("static-gains.sharp")
    assert (view.gain(model.p) <= view.kappa / model.est) in conclusions("bounded-gradients")


def test_half_cover_bounds_the_residual_and_its_fall():
    row, after = model.CIP.now, model.CIP.view(model.later)
    fall = least(row.cap, row.covered(model.drawn)) <= row.cap - after.cap
    assert {row.cap >= Fraction(1, 2), fall} <= conclusions("half-cover")


def test_the_poisson_recurrence_is_a_step():
    steps = prove("bernoulli-sum.sharp").steps
    assert [s.tool for s in steps if s.claim.startswith("The Poisson recurrence")] == ["sympy"]
    k, y = variables("k y")
    wrong = identity("Off by one", k * poisson_mass(k + 1, y), y * poisson_mass(k, y), (y,))
    assert wrong.steps[0].result.status == "fails"


def test_a_phase_has_no_assumed_cost_and_names_its_conditioning():
    costs = {"cost", "early", "late", "cost₁", "E cost"}
    for theorem in ALL["guess-and-double"].theorems:
        assumed = [h.formula for h in theorem.hypotheses if not h.trust]
        assert not costs & {part.name for formula in assumed for part in formula.parts()}
    assert any(name.startswith("Conditioning") for name in prove("guess-and-double").trusts)


def test_results_are_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        prove("half-cover").status = "fails"


def test_an_unknown_id_is_named():
    with pytest.raises(InputError, match=r"no proof of 'product-bound\.printed'"):
        prove("product-bound.printed")


def test_importing_the_package_loads_no_solver():
    code = "import sys, rocover_checks.proofs; print({'z3', 'sympy'} & set(sys.modules))"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "set()"
