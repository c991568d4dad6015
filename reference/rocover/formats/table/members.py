"""A cell that lists members: ``a b``, ``a; b``, Python's ``['a', 'b']`` or R's ``c(1, 2)``."""

import re
from collections import Counter
from collections.abc import Sequence

from rocover.formats.table.cells import is_empty
from rocover.formats.text import quote

_WRAPPED = re.compile(r"(?:c|set|list|frozenset|array)?\((.*)\)|\[(.*)\]|\{(.*)\}", re.DOTALL)
_QUOTED = re.compile(r"'([^']*)'|\"([^\"]*)\"")
_NUMPY = re.compile(r"np\.\w+\((.*?)\)")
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
