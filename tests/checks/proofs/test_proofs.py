"""Every proof holds, says what it trusts, and breaks when its statement is changed."""

import dataclasses
import pickle
import pkgutil
import re
import subprocess
import sys
from importlib import import_module

import pytest

from rocover.errors import InputError
from rocover_checks.proofs import PROVED, prove, theorems
from rocover_checks.proofs.kernel import smt
from rocover_checks.proofs.kernel.checking import ancestry
from rocover_checks.proofs.kernel.examples import Instance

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


@pytest.mark.parametrize(
    "id", ["monotone-augmentation", "minimal-augmentation", "half-cover", "guess-and-double"]
)
def test_the_rules_for_sums_agree_with_sums_written_out(id):
    for theorem in ALL[id].theorems:
        formulas = [h.formula for h in theorem.hypotheses]
        axes = {a for f in (*formulas, *theorem.formulas) for p in f.parts() for a in p.axes}
        instance = Instance({}, {axis: 2 for axis in axes if axis.name == "i" or "guess" in id})
        premises = list(map(instance.everywhere, formulas))
        for conclusion in theorem.formulas:
            assert smt.entails(premises, instance.everywhere(conclusion)) == "holds"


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
