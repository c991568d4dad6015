"""What the paper claims, checked exactly."""

from rocover_checks.assertions import CheckedRun, LemmaViolation, run
from rocover_checks.checking import check, check_all
from rocover_checks.experiments.comparison import Comparison, compare
from rocover_checks.experiments.worst import worst_ratio
from rocover_checks.oracle import Conformance, conform, vectors
from rocover_checks.verdict import Verdict, Witness
from rocover_checks.verifying import Verification, verify

__all__ = [
    "CheckedRun",
    "Comparison",
    "Conformance",
    "LemmaViolation",
    "Verdict",
    "Verification",
    "Witness",
    "check",
    "check_all",
    "compare",
    "conform",
    "run",
    "vectors",
    "verify",
    "worst_ratio",
]
