"""What the paper claims, checked exactly.

Each name loads on first use, so that the command line is in charge of Ctrl-C from the start.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rocover_checks.evidence.asserting import LemmaViolation
    from rocover_checks.evidence.assertions import CheckedRun, run
    from rocover_checks.evidence.checking import check, check_all
    from rocover_checks.evidence.online import CheckedOnline
    from rocover_checks.evidence.verifying import Verification, verify
    from rocover_checks.experiments.comparison import Comparison, compare
    from rocover_checks.experiments.worst import worst_ratio
    from rocover_checks.oracle import Conformance, conform, vectors
    from rocover_checks.proofs import check_proofs, coq_expected_cost
    from rocover_checks.verdicts.verdict import Verdict, Witness
else:
    _HOMES = (
        "verdicts.verdict",
        "evidence.checking",
        "evidence.asserting",
        "evidence.assertions",
        "evidence.online",
        "proofs",
        "evidence.verifying",
        "oracle",
        "experiments.comparison",
        "experiments.worst",
    )

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        modules = (import_module(f"{__name__}.{home}") for home in _HOMES)
        return next(getattr(module, name) for module in modules if hasattr(module, name))

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "CheckedOnline",
    "CheckedRun",
    "Comparison",
    "Conformance",
    "LemmaViolation",
    "Verdict",
    "Verification",
    "Witness",
    "check",
    "check_all",
    "check_proofs",
    "compare",
    "conform",
    "coq_expected_cost",
    "run",
    "vectors",
    "verify",
    "worst_ratio",
]
