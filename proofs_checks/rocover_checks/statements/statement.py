"""The shape of a ledger entry."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from rocover.algorithm import Arrival
from rocover_checks.statements.domains.domain import Domain
from rocover_checks.statements.domains.rounds import Round
from rocover_checks.statements.workload import Workload
from rocover_checks.states.facts import Outlook
from rocover_checks.states.setting import Setting
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities
from rocover_checks.verdicts.replay import Case

Numbers = TypeVar("Numbers")


@dataclass(frozen=True)
class OnNumbers(Generic[Numbers]):
    """A check on the members of a domain that needs no instance."""

    domain: Domain[Numbers]
    sides: Callable[[Numbers], Inequalities]


@dataclass(frozen=True, kw_only=True)
class Claim:
    """One form of a statement: as corrected, ``.sharp`` or ``.printed``.

    Each function gives the inequalities at one scale. ``run`` asserts those that one path can
    show, ``check`` applies them to every reachable state, and ``verify`` to every case of a box.
    """

    id: str
    text: str
    latex: str
    attained: str = ""
    on_arrival: Callable[[Setting, Arrival], Inequalities] | None = None
    on_state: Callable[[Setting, Outlook], Inequalities] | None = None
    on_instance: Callable[[Survey], Inequalities] | None = None
    on_round: Callable[[Round], Inequalities] | None = None
    on_phase: Callable[[Sequence[Round]], Inequalities] | None = None
    on_numbers: OnNumbers[Any] | None = None
    workload: Workload = Workload.ROW
    examples: tuple[Case, ...] = ()

    @property
    def erratum(self) -> bool:
        """Whether this is a printed form that is known to be false."""
        return self.id.endswith(".printed")

    @property
    def speaks_of_instances(self) -> bool:
        """Whether ``check`` covers it."""
        return bool(self.on_arrival or self.on_state or self.on_instance or self.on_round)


@dataclass(frozen=True, kw_only=True)
class Statement:
    """A statement of the paper. ``items`` are its numbered items; ``code`` is what it is about."""

    title: str
    items: tuple[str, ...]
    hypotheses: str
    claims: tuple[Claim, ...]
    code: str
    rests_on: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        """The id of the corrected form."""
        return self.claims[0].id
