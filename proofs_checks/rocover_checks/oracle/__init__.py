"""The oracle: is another implementation right, and if not, where does it first depart?"""

from rocover_checks.oracle.conformance import conform
from rocover_checks.oracle.golden import vectors
from rocover_checks.oracle.messages import Implementation, Message, Session
from rocover_checks.oracle.process import Command
from rocover_checks.oracle.results import Allowance, Case, Conformance, Divergence
from rocover_checks.oracle.sampling import conform_many, sample
from rocover_checks.oracle.searching import assert_conforms, drive, search

__all__ = [
    "Allowance",
    "Case",
    "Command",
    "Conformance",
    "Divergence",
    "Implementation",
    "Message",
    "Session",
    "assert_conforms",
    "conform",
    "conform_many",
    "drive",
    "sample",
    "search",
    "vectors",
]
