"""How much a file may ask of the reader. ``rocover.rationals`` limits digits and exponents."""

import re

from rocover.errors import InputError, LimitError

MAX_BYTES = 256 * 2**20
MAX_LINES = 20_000_000
MAX_ENTRIES = 50_000_000
MAX_DIMENSION = 10_000_000
MAX_UNBACKED_DIMENSION = 1_000_000
MAX_TABLE_LINES = 2_000_000
MAX_LINE_LENGTH = 10_000_000
MAX_WORD = 65_536
MAX_TITLE_LINES = 50

_NAMES_A_LIMIT = re.compile(r" the limit of ±?[\d,]+(?: [a-z]+)?(?: \(.*\))?$")


class FileLimitError(InputError, LimitError):
    """A file is past a stated limit. Every file that ``load`` refuses is an input error too."""


def is_reached(message: str) -> bool:
    """Whether an input error is a limit. Readers rewrap errors, so only the words show it."""
    return _NAMES_A_LIMIT.search(message) is not None


def check_dimension(count: int, what: str, characters: int = MAX_DIMENSION) -> None:
    """Refuse a count that is out of all proportion to the ``characters`` that declare it."""
    if count > MAX_DIMENSION:
        shown = f"{count:,}" if count < 10**30 else "over 10^30"
        raise InputError(f"{shown} {what} are more than the limit of {MAX_DIMENSION:,}")
    if count > max(MAX_UNBACKED_DIMENSION, characters):
        raise InputError(
            f"{count:,} {what} are declared in only {characters:,} characters, but a file this "
            f"short has a limit of {MAX_UNBACKED_DIMENSION:,}; is it truncated?"
        )


def check_entries(count: int, what: str) -> None:
    """Refuse a full matrix that would not fit in memory."""
    if count > MAX_ENTRIES:
        raise LimitError(f"{what} has {count:,} entries, more than the limit of {MAX_ENTRIES:,}")
