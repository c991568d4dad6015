"""A wrong model still compiles, and breaks a proof. So does a sharp constant that is halved."""

import pytest

from coq_formulas import edited
from rocover_checks.proofs import ProofError
from rocover_checks.proofs.building import building
from rocover_checks.proofs.sources import read_sources

# The file, its right text, the wrong text, and a proof that it must break. Only what that needs is
# compiled.
FAULTS = {
    "no sampling": ("Model/Algorithm", "Qcmult (kappa s e / est s)", "Qcmult 0", "Invariant"),
    "no learning": (
        "Model/Algorithm",
        "(point s) (fed_gradient s e)",
        "(point s) []",
        "Invariant",
    ),
    "no restart": (
        "Model/Algorithm",
        "point := first_point (region_at revised)",
        "point := point s",
        "Estimate",
    ),
    "the box kept in a CIP": (
        "Model/Algorithm",
        "keep_box A || negb (repeatable A)",
        "true",
        "Invariant",
    ),
    "Est stops short": ("Model/Algorithm", "Z.log2_up", "Z.log2", "Estimate"),
    "one fixed order": (
        "Model/Algorithm",
        "uniform (permutations (elements A))",
        "certain (elements A)",
        "Runs",
    ),
    "a wrong radius": (
        "Model/Problems",
        "(half * kappa e z)",
        "(kappa e z)",
        "FacilityLocationFacts",
    ),
    "z in place of 2z": (
        "Model/Problems",
        "multiplier := 2",
        "multiplier := 1",
        "CoveringProgramFacts",
    ),
    "Backup rounds down": ("Model/Problems", "(ceil (", "(floor (", "CoveringProgramFacts"),
    "Backup takes the first set": (
        "Model/Problems",
        "argmin (sets e) (entry c)",
        "hd O (sets e)",
        "SetCoverFacts",
    ),
    "Backup takes one set": (
        "Model/Problems",
        "firstn (residual e z)",
        "firstn 1",
        "MulticoverFacts",
    ),
    "a coin turned over": (
        "Model/Chance",
        "(1 - bias, sure); (bias, S sure)",
        "(bias, sure); (1 - bias, S sure)",
        "Means",
    ),
    "descent": ("Model/Learner", "1 + step * g", "1 - step * g", "Learners"),
    "the sharp ratio e/(e − 1) halved": (
        "Claims/Bounds",
        "(-1 / 2) | _ => 1 - exp (-1)",
        "(-1 / 2) | _ => 2 * (1 - exp (-1))",
        "Instances",
    ),
}


def build_with(file, right, wrong, proof):
    sources = read_sources()
    sources[f"{file}.v"] = edited(sources[f"{file}.v"], right, wrong)
    with building(sources, reuse=True) as build:
        build.compile([f"{file}.v", *(path for path in sources if path.startswith("Model/"))])
        try:
            build.compile([f"Proofs/{proof}.v"])
        except ProofError as error:
            return str(error)
    return None


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_breaks_a_proof(name, coq):
    error = build_with(*FAULTS[name])
    assert error and error.startswith("coqc rejects Proofs/") and "\nError:" in error


def test_a_change_that_is_no_fault_breaks_nothing(coq):
    assert build_with("Model/Chance", "let sure :=", "let sure : nat :=", "Means") is None
