"""The oracle: is another implementation right, and if not, where does it first depart?"""

from rocover_checks.oracle.conformance import conform
from rocover_checks.oracle.extent import Extent
from rocover_checks.oracle.golden import vectors
from rocover_checks.oracle.messages import Implementation, Message, Session
from rocover_checks.oracle.process import Command
from rocover_checks.oracle.results import Allowance, Conformance, Divergence, DrivenCase
from rocover_checks.oracle.sampling import conform_many, sample
from rocover_checks.oracle.searching import assert_conforms, search
from rocover_checks.oracle.single import drive, repeat

Case = DrivenCase

__all__ = [
    "Allowance",
    "Case",
    "Command",
    "Conformance",
    "Divergence",
    "DrivenCase",
    "Extent",
    "Implementation",
    "Message",
    "Session",
    "assert_conforms",
    "conform",
    "conform_many",
    "drive",
    "repeat",
    "sample",
    "search",
    "vectors",
]
