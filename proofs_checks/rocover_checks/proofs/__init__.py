"""The paper's theorems in Coq, and the code that has Coq check them. See docs/proofs.md.

``prove`` reads the record of Coq's last result.
``check_proofs`` and ``coq_expected_cost`` run Coq.
"""

from rocover_checks.proofs.checking import check_proofs
from rocover_checks.proofs.evaluation import coq_expected_cost
from rocover_checks.proofs.record import prove, recorded
from rocover_checks.proofs.result import ProofCheck, ProofError, ProofResult, StepResult, Theorem
from rocover_checks.proofs.sources import place_of

__all__ = [
    "PROVED",
    "ProofCheck",
    "ProofError",
    "ProofResult",
    "StepResult",
    "Theorem",
    "check_proofs",
    "coq_expected_cost",
    "place_of",
    "prove",
]

PROVED: tuple[str, ...] = recorded().ids
"""The ledger ids with a theorem in the record. That of a ``.printed`` id is its negation."""
