"""How much a file may ask of the reader. ``rocover.rationals`` limits digits and exponents."""

from rocover.errors import InputError, InputLimitError

MAX_BYTES = 256 * 2**20
MAX_LINES = 20_000_000
MAX_ENTRIES = 50_000_000
MAX_DIMENSION = 10_000_000
MAX_UNBACKED_DIMENSION = 1_000_000
MAX_TABLE_LINES = 2_000_000
MAX_LINE_LENGTH = 10_000_000
MAX_WORD = 65_536
MAX_TITLE_LINES = 50


def check_dimension(count: int, what: str, characters: int = MAX_DIMENSION) -> None:
    """Refuse a count that is out of all proportion to the ``characters`` that declare it."""
    if count > MAX_DIMENSION:
        shown = f"{count:,}" if count < 10**30 else "over 10^30"
        raise InputLimitError(f"{shown} {what} are more than the limit of {MAX_DIMENSION:,}")
    if count > max(MAX_UNBACKED_DIMENSION, characters):
        raise InputError(
            f"{count:,} {what} are declared in only {characters:,} characters, but a file this "
            f"short has a limit of {MAX_UNBACKED_DIMENSION:,}; is it truncated?"
        )


def check_entries(count: int, what: str) -> None:
    """Refuse a full matrix that would not fit in memory."""
    if count > MAX_ENTRIES:
        raise InputLimitError(
            f"{what} has {count:,} entries, more than the limit of {MAX_ENTRIES:,}"
        )
