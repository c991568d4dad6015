"""What one cell holds: a number, a mark, nothing, or a name."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from rocover.errors import InputError
from rocover.formats.numbers import Parsed, amount
from rocover.formats.text import quote
from rocover.rationals import ONE, ZERO

MARKS = {
    **dict.fromkeys(("x", "true", "yes", "✓", "✔", "✅"), ONE),
    **dict.fromkeys(("false", "no"), ZERO),
}
SHORT_MARKS = {
    **dict.fromkeys(("y", "t", "ja", "wahr", "oui", "vrai", "sí", "verdadero"), "yes"),
    **dict.fromkeys(("n", "f", "nein", "falsch", "non", "faux", "falso"), "no"),
}
"""Words that are marks in a column of such words, and names anywhere else."""

SIGNS = (">=", "≥")
"""A solver's sheet has these between each row and its right side, in a column with no name."""

EMPTY = {"", "-", "--", "–", "—", "nan", "na", "n/a", "#n/a", "<na>", "null", "none"}
INFINITE = {"inf", "+inf", "infinity", "+infinity", "∞"}

_CURRENCY = r"(?:US|[ACR])?\$|[€£¥₹₩₽₺₪]|USD |EUR |GBP |CHF "
_MONEY = re.compile(rf"({_CURRENCY})\s*+(.+)|(.+?)\s*+([$€£¥₹₩₽₺₪]|(?<=\s)(?:USD|EUR|GBP|CHF))")
_NUMERIC = re.compile(r"[-+]?[.,]?[0-9][0-9.,]*+(?:[eE][-+]?[0-9]++|/[0-9]++)?")
_POINT = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*+)(?:\.\d*+)?(?:[eE].*|/\d+)?")
_SPACED = re.compile(r"[1-9]\d{0,2}(?:[ \xa0\u202f'’]\d{3})+(?:[.,]\d+)?")
_SWAP = str.maketrans(",.", ".,")


def is_number(cell: str) -> bool:
    """Whether the cell is a number, with a decimal point or comma, and perhaps a currency or %."""
    bare = _bare(cell)[0]
    numeric = _NUMERIC.fullmatch(bare) or _SPACED.fullmatch(bare)
    return bool(numeric) and any(map(_POINT.fullmatch, _spellings(bare)))


def is_empty(cell: str) -> bool:
    """Whether the cell is blank, or holds what programs write for a blank."""
    return cell.lower() in EMPTY


def is_text(cell: str) -> bool:
    """Whether the cell can only be a name."""
    word = cell.lower()
    return not (word in EMPTY or word in MARKS or word in INFINITE or is_number(cell))


def is_numeral(cell: str) -> bool:
    """Whether the cell is digits alone, as a name that is a number would be."""
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def counts_from(cells: Sequence[str]) -> int | None:
    """The first of two or more numerals that count up in steps of 1."""
    if len(cells) < 2 or not is_numeral(cells[0]):
        return None
    start = int(cells[0])
    return start if all(cell == str(k) for k, cell in enumerate(cells, start)) else None


def numbers(cells: Iterable[str], mark: str, decimal: str | None) -> Parsed[Fraction]:
    """Reads the values of a table that holds ``cells``. They show which decimal mark it has."""
    shown, currencies = set(), set()
    for bare, unit in map(_bare, filter(is_number, cells)):
        point, comma = (bool(_POINT.fullmatch(spelling)) for spelling in _spellings(bare))
        if point != comma:
            shown.add("point" if point else "comma")
        elif unit in ("$", "£") and mark != ";" and "," in bare:
            shown.add("point")
        currencies.add(unit)
    style = decimal or (shown.pop() if len(shown) == 1 else None)
    currencies -= {"", "%"}

    def read(cell: str) -> Fraction:
        if cell.lower() in MARKS:
            return MARKS[cell.lower()]
        if not is_number(cell):
            return amount(cell)
        bare, unit = _bare(cell)
        if unit in currencies and len(currencies) > 1:
            raise InputError(f"{quote(cell)}: the table mixes {' and '.join(sorted(currencies))}")
        if style is None and ("," in bare or ("." in bare and (mark == ";" or shown))):
            cause = "the table has both decimal marks" if shown else "it can be read in two ways"
            raise InputError(f"{quote(cell)}: {cause}; give --csv-decimal point or comma")
        spelling = _spellings(bare)[style == "comma"]
        if not _POINT.fullmatch(spelling):
            raise InputError(f"{quote(cell)} is not a number with a decimal {style}")
        value = amount(spelling.replace(",", ""))
        return value / 100 if unit == "%" else value

    return Parsed(read)


def _bare(cell: str) -> tuple[str, str]:
    """The cell without its currency or per cent sign, and that sign."""
    if cell.endswith("%"):
        return cell[:-1].rstrip(), "%"
    if len(cell) > 100 or cell.isdigit() or not (money := _MONEY.fullmatch(cell)):
        return cell, ""
    bare = money[2] or money[3]
    return "0" if bare == "-" else bare, (money[1] or money[4]).strip()  # Accounts write 0 as -.


def _spellings(cell: str) -> tuple[str, str]:
    """The cell with a decimal point, if it has a decimal point and if it has a decimal comma."""
    if _SPACED.fullmatch(cell):
        cell = re.sub(r"[^\d.,]", "", cell)
    return cell, cell.translate(_SWAP)
