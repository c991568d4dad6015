"""Proofs for all sizes, in steps that Z3 or sympy discharges. See docs/proofs.md.

The solvers load on the first call of ``prove``.
"""

from importlib import import_module

from rocover.errors import InputError
from rocover_checks.proofs.result import ProofResult, StepResult

__all__ = ["PROVED", "ProofResult", "StepResult", "prove"]

PROVED: tuple[str, ...] = (
    "product-bound",
    "product-bound.sharp",
    "bernoulli-sum",
    "bernoulli-sum.sharp",
    "local-norm",
    "regret-step",
    "regret-step.sharp",
    "linear-regret",
    "linear-regret.sharp",
    "linear-to-concave",
    "scaled-simplex",
    "regret",
    "regret.sharp",
    "monotone-augmentation",
    "minimal-augmentation",
    "augmentation-estimate",
    "half-cover",
    "feasible-weights",
    "step-cost",
    "potential-drop",
    "tail-cost",
    "real-gain-sum",
    "real-gain-sum.sharp",
    "gain-vs-real-gain",
    "gain-vs-real-gain.sharp",
    "unbiased-gain",
    "bounded-gradients",
    "static-gains",
    "static-gains.sharp",
    "competitive-ratio",
    "competitive-ratio.sharp",
    "guess-and-double",
    "intro-sketch",
)
"""The ledger ids that have a proof. That of ``a-b`` or ``a-b.sharp`` is in ``theorems/a_b.py``."""


def prove(id: str) -> ProofResult:
    """Check the proof of one ledger entry. Steps shared with earlier calls are not run again."""
    if id not in PROVED:
        raise InputError(f"there is no proof of {id!r}; there are proofs of {', '.join(PROVED)}")
    module = import_module(f"{__name__}.theorems.{id.partition('.')[0].replace('-', '_')}")
    result: ProofResult = next(proof for proof in module.PROOFS if proof.id == id).check()
    return result
