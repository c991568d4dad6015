"""A cell that lists members: ``a b``, ``a; b``, Python's ``['a', 'b']`` or R's ``c(1, 2)``."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from rocover.formats.table.cells import is_empty, is_text
from rocover.formats.text import quote

_WRAPPED = re.compile(r"(?:c|set|list|frozenset|array)?\((.*)\)|\[(.*)\]|\{(.*)\}", re.DOTALL)
_QUOTED = re.compile(r"'([^']*)'|\"([^\"]*)\"")
_NUMPY = re.compile(r"np\.\w+\((.*?)\)")
_JOINT = re.compile(r"\s*(?:[-+/:&]|\band\b)\s*")
_WHOLE = re.compile(r"(\d+)\.0*")
_SPAN = re.compile(r"[1-9]?\d{1,2}(?:[-–]|\.\.|:(?!\d0$))[1-9]\d{0,2}")


def is_wrapped(cell: str) -> bool:
    """Whether brackets show the cell to be a list."""
    return _WRAPPED.fullmatch(cell) is not None


def gap(cells: Sequence[str]) -> str | None:
    """What separates the members in these cells, if any holds more than one."""
    bodies = [_unwrapped(cell) for cell in cells]
    found = next((mark for mark in ";|,\n " if any(mark in body for body in bodies)), None)
    return found or (" " if any(map(is_wrapped, cells)) else None)


def members(cell: str, mark: str | None) -> list[str]:
    """The names in a cell. With no ``mark`` the whole cell is one."""
    parts = [cell]
    if mark is not None:
        body = _unwrapped(cell)
        parts = body.split(None if mark == " " else mark)
        if is_wrapped(cell) and not _QUOTED.sub("", body).strip(", \n"):
            parts = [single or double for single, double in _QUOTED.findall(body)]
    return [name(part.strip()) for part in parts if not is_empty(part.strip())]


def name(cell: str) -> str:
    """pandas writes whole numbers as 1.0 in a column with gaps, and as 1 in the others."""
    return whole[1] if (whole := _WHOLE.fullmatch(cell)) else cell


def _unwrapped(cell: str) -> str:
    for _ in range(2):
        if wrapped := _WRAPPED.fullmatch(cell):
            cell = _NUMPY.sub(r"\1", next(filter(None, wrapped.groups()), "")).strip()
    return cell


def trouble(names: Sequence[str]) -> str | None:
    """Why these may not be the names that a list means."""
    if len(set(names)) < len(names):
        twice = Counter(names).most_common(1)[0][0]
        return f"the list holds {quote(twice)} twice; separate names that hold spaces by ;"
    spans = [name for name in names if _SPAN.fullmatch(name)]
    return f"{quote(spans[0])} may be a range; list its members" if spans else None


def unknown_mark(rows: Sequence[Sequence[str]]) -> str | None:
    """A word that seems to mark the cells of a matrix: lists have no gaps, and no few names."""
    filled = [[cell for cell in row if not is_empty(cell)] for row in rows]
    used = Counter(cell for row in filled for cell in row if is_text(cell))
    gaps = any(list(row[: len(cells)]) != cells for row, cells in zip(rows, filled, strict=True))
    twice = len(used) <= 3 and any(len(set(cells)) < len(cells) for cells in filled)
    return used.most_common(1)[0][0] if used and (gaps or twice or len(used) == 1) else None


def spelt_alike(names: Iterable[str]) -> tuple[str, str] | None:
    """Two words that differ only in case, width or a final stop, as a slip of typing does."""
    seen: dict[str, str] = {}
    for word in names:
        folded = unicodedata.normalize("NFKC", word).casefold().rstrip(".")
        if sum(map(str.isalpha, folded)) > 2 and seen.setdefault(folded, word) != word:
            return seen[folded], word
    return None


def joined(names: Collection[str]) -> str | None:
    """A name that seems to be several, joined in a way that ``gap`` does not know."""
    split = {name: parts for name in names if len(parts := _JOINT.split(name)) > 1}
    starts, ends = ({parts[k] for parts in split.values()} for k in (0, -1))
    for name, parts in split.items():
        if any(part in names or (part in starts and part in ends) for part in parts):
            return name
    return None
