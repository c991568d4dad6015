"""The shape of a ledger entry. Each statement's file fills it in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from rocover.algorithm import Arrival, Step
from rocover_checks.faults.fault import Fault
from rocover_checks.statements.domains.domain import Domain
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis
from rocover_checks.states.next_step import NextStep
from rocover_checks.states.phase import Phase
from rocover_checks.states.rounds import Round
from rocover_checks.verdicts.inequality import Inequalities
from rocover_checks.verdicts.replay import Case

Numbers = TypeVar("Numbers")


@dataclass(frozen=True)
class OnNumbers(Generic[Numbers]):
    """A check on the members of a domain that needs no instance."""

    domain: Domain[Numbers]
    sides: Callable[[Numbers], Inequalities]


@dataclass(frozen=True, kw_only=True)
class Erratum:
    """What is printed, a ``case`` on which that fails, the repair, and how far the damage goes."""

    title: str
    place: str
    claim: str
    printed: str
    counterexample: str
    repair: str
    affects: str
    case: Case


@dataclass(frozen=True, kw_only=True)
class Claim:
    """One form of a statement: as corrected, ``.sharp``, ``.direct``, ``.log`` or ``.printed``.

    ``theorem`` names its proof in Coq; that of a printed form proves the negation. Each of the
    ``faults`` makes it fail. ``form`` says what a single run asserts. Each ``on_…`` function
    computes both sides of the inequalities at one scale.
    """

    id: str
    text: str
    latex: str
    theorem: str
    faults: tuple[Fault, ...] = ()
    errata: tuple[Erratum, ...] = ()
    items: tuple[str, ...] = ()  # its place in the paper, if that is not the statement's
    attained: str = ""
    form: str = ""
    listed_by_runs: bool = True
    examples: tuple[Case, ...] = ()

    # On every run of an instance (``check``, ``verify``), and on a single one (``run``):
    on_arrival: Callable[[Analysis, Arrival], Inequalities] | None = None
    on_round: Callable[[Round], Inequalities] | None = None
    on_state: Callable[[NextStep], Inequalities] | None = None
    # Only on every run at once:
    on_instance: Callable[[AllRuns], Inequalities] | None = None
    # Only on a single run. The last two read elements that have not arrived:
    on_step: Callable[[Analysis, Step], Inequalities] | None = None
    on_rounds: Callable[[Sequence[Round]], Inequalities] | None = None
    on_outcome: Callable[[NextStep, Step], Inequalities] | None = None
    on_phase: Callable[[Phase], Inequalities] | None = None
    # With no instance:
    on_numbers: OnNumbers[Any] | None = None

    @property
    def erratum(self) -> bool:
        """Whether this is a printed form that is known to be false."""
        return bool(self.errata)

    @property
    def speaks_of_instances(self) -> bool:
        """Whether ``check`` covers it."""
        return bool(self.on_arrival or self.on_state or self.on_instance or self.on_round)

    @property
    def online(self) -> bool:
        """Whether a run can assert it with no knowledge of the future."""
        return bool(self.on_arrival or self.on_round or self.on_step or self.on_rounds)

    @property
    def line(self) -> int:
        """Where, in the statement's file, the code for its two sides begins."""
        on_numbers = self.on_numbers.sides if self.on_numbers else None
        sides: Any = (
            on_numbers or self.on_state or self.on_instance or self.on_arrival or self.on_round
        )
        return int((sides.func if isinstance(sides, partial) else sides).__code__.co_firstlineno)


@dataclass(frozen=True, kw_only=True)
class Statement:
    """A statement of the paper. ``items`` are its numbered items; ``code`` is what it is about."""

    title: str
    items: tuple[str, ...]
    section: str
    hypotheses: str
    claims: tuple[Claim, ...]
    code: str
    module: str

    @property
    def id(self) -> str:
        """The id of the corrected form."""
        return self.claims[0].id

    @property
    def paper(self) -> str:
        """Its place in the paper."""
        return ", ".join(self.items)

    @property
    def file(self) -> str:
        """The statement's own file, from the root of the repository."""
        return f"proofs_checks/{self.module.replace('.', '/')}.py"
