"""What Coq established: one theorem, one ledger entry, and the whole development."""

from dataclasses import dataclass
from typing import Literal

from rocover.errors import RocoverError

Status = Literal["holds", "fails", "undecided"]

REAL_AXIOMS = (
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "Classical_Prop.classic",
    "FunctionalExtensionality.functional_extensionality_dep",
)
"""The axioms behind Coq's own real numbers. A theorem may use no other."""


class ProofError(RocoverError):
    """Coq rejected a file, or a file takes something for granted. The message names the line."""


@dataclass(frozen=True)
class Theorem:
    """One theorem of ``coq/Theorems``. It counts as proved only if it has no ``flaws``."""

    id: str
    name: str
    words: str  # the comment above it
    statement: str  # as Coq prints it
    axioms: tuple[str, ...]  # as Coq prints them
    file: str  # from the root of the repository
    line: int
    rests_on: tuple[str, ...]  # the other entries whose lemmas its proof cites
    example: str | None  # the name of the closed example that meets its hypotheses
    flaws: tuple[str, ...]


@dataclass(frozen=True)
class StepResult:
    """One claim, and what ``tool`` made of it."""

    claim: str
    tool: str
    status: Status


@dataclass(frozen=True)
class ProofResult:
    """The theorems of one ledger entry. Only ``status == "holds"`` means that they are proved.

    The status is ``fails`` if a theorem has a flaw, and ``undecided`` if the Coq sources are not
    those that were checked. The fields from ``name`` to ``line`` describe the main theorem.
    """

    id: str
    status: Status
    proves: str  # the main theorem in words
    complete: bool  # whether the entry, or its negation if it ``refutes``, is proved
    trusts: tuple[str, ...]  # Coq's kernel, and each axiom
    steps: tuple[StepResult, ...]  # each theorem and each example
    satisfiable: bool  # whether every theorem with hypotheses has its example
    false_variants: tuple[StepResult, ...]  # the printed form, if Coq has refuted it
    theorems: tuple[str, ...] = ()  # every statement as Coq prints it, the main one first
    name: str = ""
    statement: str = ""
    axioms: tuple[str, ...] = ()
    file: str = ""
    line: int = 0
    rests_on: tuple[str, ...] = ()  # of all its theorems
    further: tuple[Theorem, ...] = ()  # its theorems beside the main one
    refutes: bool = False  # whether the theorem is the negation of a printed form
    rechecked: bool = False  # whether Coq ran here; if not, this comes from the record
    note: str = ""  # the same, and any flaw, as text for the reader

    def __repr__(self) -> str:
        return f"<ProofResult {self.id}: {self.status}, by {self.name} at {self.file}:{self.line}>"


def theorem_name(id: str) -> str:
    """The Coq name of an entry's main theorem."""
    return id.replace("-", "_").replace(".", "_")


@dataclass(frozen=True)
class ProofCheck:
    """What version ``coq`` made of the sources whose hash is ``sources``."""

    coq: str
    sources: str
    theorems: tuple[Theorem, ...]
    coqchk: bool = False  # whether Coq's independent checker accepted the compiled files too

    @property
    def ids(self) -> tuple[str, ...]:
        """The entries that have their main theorem."""
        return tuple(t.id for t in self.theorems if t.name == theorem_name(t.id))

    @property
    def flaws(self) -> tuple[str, ...]:
        """Everything that keeps a theorem from counting, each with its place."""
        return tuple(f"{t.file}:{t.line}: {t.name} {f}" for t in self.theorems for f in t.flaws)

    def __repr__(self) -> str:
        counts = f"{len(self.theorems)} theorems, {len(self.flaws)} flaws"
        return f"<ProofCheck by Coq {self.coq}: {counts}>"
