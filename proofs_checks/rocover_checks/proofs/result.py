"""What checking a proof establishes. Importing this module loads no solver."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["holds", "fails", "undecided"]


@dataclass(frozen=True)
class StepResult:
    """One claim, and what ``tool`` made of it."""

    claim: str
    tool: str
    status: Status


@dataclass(frozen=True)
class ProofResult:
    """A checked proof.

    It holds only if every step holds, the premises of every step are satisfiable, and every false
    variant fails.
    """

    id: str
    status: Status
    proves: str
    complete: bool  # whether steps and trusts give the whole ledger entry, for all sizes
    trusts: tuple[str, ...]
    steps: tuple[StepResult, ...]
    satisfiable: bool
    false_variants: tuple[StepResult, ...]
    theorems: tuple[str, ...] = ()  # each conclusion under its hypotheses, as the solvers saw it
