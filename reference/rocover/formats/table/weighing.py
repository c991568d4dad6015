"""Going on with the one reading of a table that fits, or refusing with the flags of each."""

import shlex
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from enum import IntEnum
from functools import partial
from typing import Any, Generic, TypeVar

from rocover.errors import LimitError
from rocover.formats.protocol import Loaded
from rocover.formats.table.words import COST
from rocover.formats.text import FileError, SeveralReadings, Source

T = TypeVar("T")

_LISTED = 10
_TRIED = 400
_SMALL = 100_000
_QUANTITIES = ("csv_costs", "csv_demands")


class Weight(IntEnum):
    """How much speaks for a choice. A reading has the weight of its weakest choice."""

    LIKELY = 0
    """It is taken if it fits and has no rival."""
    POSSIBLE = 1
    """It is never taken unasked, but if it fits, it is a rival."""
    REMOTE = 2
    """It is only offered, in a refusal."""


@dataclass(frozen=True)
class Choice(Generic[T]):
    """One answer to one question about a table, with the keywords of ``load`` that give it."""

    value: T
    weight: Weight = Weight.LIKELY
    flags: Mapping[str, str | tuple[str, ...]] = field(default_factory=dict)
    doubt: str = ""
    """Why the question is open."""
    line: int = 0


def within(reach: Weight, choices: list[Choice[T]]) -> Iterator[Choice[T]]:
    """The answers up to a weight. One that would be taken anyway needs no flag."""
    alone = sum(choice.weight < Weight.REMOTE for choice in choices) == 1
    for choice in choices:
        if choice.weight <= reach:
            yield Choice(choice.value) if alone and not choice.weight else choice


class Reading(ABC):
    """An answer to every question about a table."""

    choices: tuple[Choice[Any], ...]
    """The first is that of the layout."""

    @abstractmethod
    def check(self, *, fully: bool) -> None:
        """Refuse a cell that is not of the kind that this reading needs there."""

    @abstractmethod
    def load(self) -> Loaded:
        """The instance. It may still be refused, say for an element that nothing covers."""

    @abstractmethod
    def summary(self) -> str:
        """This reading in a line."""

    def rank(self) -> tuple[Weight, int, int]:
        """The weight, and then how many choices are remote and how many only possible."""
        weights = [choice.weight for choice in self.choices]
        return max(weights), weights.count(Weight.REMOTE), weights.count(Weight.POSSIBLE)

    def flags(self) -> dict[str, str | tuple[str, ...]]:
        """The keywords of ``load`` that pick this reading."""
        return {key: value for choice in self.choices for key, value in choice.flags.items()}


class Unfit(Reading):
    """Stands for the readings that a fault ruled out before they could be listed."""

    def __init__(self, error: FileError, weight: Weight) -> None:
        self.error, self.choices = error, (Choice(None, weight),)

    def check(self, *, fully: bool) -> None:
        raise self.error

    def load(self) -> Loaded:
        raise self.error

    def summary(self) -> str:
        return self.error.cause


def weigh(source: Source, propose: Callable[[Weight], Iterable[Reading]]) -> Loaded:
    """The instance, if the one plausible reading that fits is a likely one."""
    fitting, faults = [], []
    for reading in sorted(propose(Weight.POSSIBLE), key=Reading.rank):
        if error := _attempt(partial(reading.check, fully=True)):
            faults.append((reading, error))
        else:
            fitting.append(reading)
    small = len(source.text) <= _SMALL
    if not fitting:
        fault = faults[0][1] if faults else source.error(1, "found no table")
        raise _refusal(source, fault.line, fault.cause, _remote(propose, small=small))
    best = fitting[0]
    if best.rank()[0] is Weight.LIKELY and (not fitting[1:] or (small and _agree(fitting))):
        try:
            return best.load()
        except LimitError:
            raise
        except FileError as error:
            offers = _remote(propose, small=small)
            raise _refusal(source, error.line, error.cause, offers) from None

    doubts = {c.doubt: c.line for reading in fitting for c in reading.choices if c.doubt}
    line, cause = next(iter(doubts.values()), 1), "; ".join(list(doubts)[:2])
    if len(fitting) > _LISTED:  # Few people mean a row named "Total" as an element.
        fitting.sort(key=lambda reading: reading is not best and "csv_keep" in reading.flags())
    errors = [_attempt(reading.load) if small else None for reading in fitting[: 2 * _LISTED]]
    offers = [reading for reading, error in zip(fitting, errors, strict=False) if not error]
    if errors[0] and not offers:
        line, cause = errors[0].line, errors[0].cause
    elif errors[0]:
        cause += f"; with {_spelt(best.flags()) or 'no flag'}, {errors[0].cause}"
    peers = [pair for pair in faults if pair[0].flags().keys() == best.flags().keys()]
    for rival, fault in [pair for pair in peers if pair[0].rank() == best.rank()][:1]:
        cause += f"; with {_spelt(rival.flags())}, {fault.cause}" * bool(rival.flags())
    # A strip that these readings leave out may be the costs, under a name that is no word of ours.
    dropped = {name for reading in offers for name in reading.flags().get("csv_ignore", ())}
    if dropped or not offers[1:]:
        remote = _remote(propose, small=small)
        near = [r for r in remote if not offers or r.rank()[2] <= offers[0].rank()[2]]
        used = [r for r in remote if dropped & {r.flags().get(key) for key in _QUANTITIES}]
        offers += used + ([] if offers[1:] else near[:2])
    raise _refusal(source, line, cause, offers)


def _attempt(step: Callable[[], object]) -> FileError | None:
    try:
        step()
    except LimitError:
        raise
    except FileError as error:
        return error.with_traceback(None)
    return None


def _agree(readings: list[Reading]) -> bool:
    """Whether the readings give one instance, names aside, as a symmetric table does."""
    try:
        first, *rest = (reading.load().instance for reading in readings)
    except FileError:
        return False
    return all((other.kind, other.fields()) == (first.kind, first.fields()) for other in rest)


def _remote(propose: Callable[[Weight], Iterable[Reading]], *, small: bool) -> list[Reading]:
    """The remote readings that fit with the fewest remote choices. A large table is sampled."""
    found: list[Reading] = []
    remote = [reading for reading in propose(Weight.REMOTE) if reading.rank()[0] is Weight.REMOTE]
    for reading in sorted(remote, key=Reading.rank)[: _TRIED if small else _TRIED // 10]:
        further = reading.rank()[1] - found[0].rank()[1] if found else 0
        if further > 1 or len(found) >= (4 if further else _LISTED):
            break
        flags = reading.flags()
        overruled = (*flags.get("csv_ignore", ()), *flags.get("csv_keep", ()))
        if any(map(COST.fullmatch, overruled)):
            continue
        if any(other.flags().items() <= flags.items() for other in found):
            continue
        with suppress(FileError):
            reading.check(fully=small)
            if small:
                reading.load()
            found.append(reading)
    return found


def _refusal(source: Source, line: int, cause: str, readings: list[Reading]) -> FileError:
    """The error that offers ``readings``, each under the flags that pick it."""
    offers = {_spelt(r.flags()): r for r in readings[:_LISTED] if r.flags()}
    if not offers:
        return source.error(line, cause)
    listed = "".join(f"\n  {flags}\n      {reading.summary()}" for flags, reading in offers.items())
    if any("csv_ignore" in reading.flags() for reading in offers.values()):
        listed += "\nOr name the costs with --csv-costs, and every extra with --csv-ignore."
    ask = (
        "Add the flags of the reading that is meant" if len(offers) > 1 else "If this is meant, add"
    )
    error = SeveralReadings(f"{source.name}:{line}: {cause}. {ask}:{listed}")
    error.line, error.cause = line, f"{cause}. {ask}:{listed}"
    error.readings = tuple(reading.flags() for reading in offers.values())
    return error


def _spelt(flags: Mapping[str, str | tuple[str, ...]]) -> str:
    parts = []
    for key, value in flags.items():
        names = (value,) if isinstance(value, str) else value
        for text in names if any("," in name for name in names) else [",".join(names)]:
            parts += [f"--{key.replace('_', '-')}", shlex.quote(text)]
    return " ".join(parts)
