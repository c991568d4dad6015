"""What a format provides, and the options that settle how a file is read."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from enum import IntEnum

from rocover.errors import InputError
from rocover.formats.matrix import Entries
from rocover.formats.text import Source
from rocover.problems import PROBLEMS, Instance
from rocover.rationals import shown


class Likeness(IntEnum):
    """How much the first lines of a file look like a format."""

    NONE = 0
    POSSIBLE = 1
    USUAL = 2
    """The lines are as long as they usually are in this format."""
    COUNTED = 3
    """Each line is as long as a count in the file says."""
    CERTAIN = 4
    """The format's own keywords are there."""


@dataclass(frozen=True, kw_only=True)
class ReadingFlags:
    """The reading flags. ``None`` leaves a choice to the file."""

    problem: str | None = None
    csv_names: str | None = None
    csv_costs: str | None = None
    csv_rows: str | None = None
    csv_decimal: str | None = None
    csv_layout: str | None = None
    csv_demands: str | None = None
    csv_empty: str | None = None
    csv_use: tuple[str, ...] = ()
    csv_ignore: tuple[str, ...] = ()
    csv_keep: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        check_choice("--problem", self.problem, PROBLEMS)
        check_choice("--csv-names", self.csv_names, ("both", "rows", "columns", "none"))
        check_choice("--csv-rows", self.csv_rows, ("elements", "resources"))
        check_choice("--csv-decimal", self.csv_decimal, ("point", "comma"))
        check_choice("--csv-layout", self.csv_layout, ("matrix", "pairs", "lists"))
        of_distances = ("forbidden", "diagonal", "mirror")
        check_choice("--csv-empty", self.csv_empty, ("zero", *of_distances, "above"))
        if self.csv_empty in of_distances and Entries.of(self.problem) is not Entries.DISTANCES:
            raise InputError(f"--csv-empty {self.csv_empty} is for distances; give their --problem")

    @property
    def imply_csv(self) -> bool:
        """Whether a flag is set that only a table can use."""
        return any(value for key, value in vars(self).items() if key.startswith("csv_"))


@dataclass(frozen=True)
class Loaded:
    """An instance, and what its reader has to say about the file."""

    instance: Instance
    warnings: tuple[str, ...] = ()
    table: Mapping[str, object] | None = None
    """How a table was read: a one-line ``summary``, and each choice under its own key."""


@dataclass(frozen=True)
class Format:
    """A file format. ``name`` is its value of ``--format``."""

    name: str
    likeness: Callable[[Source], Likeness]
    read: Callable[[Source, ReadingFlags], Loaded]
    write: Callable[[Instance], str] | None = None
    likely_cause: Callable[[Source], str | None] = lambda _: None
    """Why ``read`` refused a file, where a common mistake explains it."""


def check_choice(flag: str, value: object, choices: Collection[str]) -> None:
    """Refuse a value that is given and is not among ``choices``."""
    if value is not None and not (isinstance(value, str) and value in choices):
        raise InputError(f"{flag} is {shown(value)}; choose from {', '.join(choices)}")
