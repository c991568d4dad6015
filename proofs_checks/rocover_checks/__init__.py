"""What the paper claims, checked exactly."""

from rocover_checks.assertions import CheckedRun, LemmaViolation, run
from rocover_checks.checking import check, check_all
from rocover_checks.verdict import Verdict, Witness
from rocover_checks.verifying import Verification, verify

__all__ = [
    "CheckedRun",
    "LemmaViolation",
    "Verdict",
    "Verification",
    "Witness",
    "check",
    "check_all",
    "run",
    "verify",
]
