"""Which strips of a matrix are no part of the problem: latitudes, weights, totals and the like."""

from typing import TypeAlias

from rocover.formats.matrix import Entries
from rocover.formats.table import words
from rocover.formats.table.cells import INFINITE, is_empty, is_numeral, is_text
from rocover.formats.table.frame import Side
from rocover.formats.table.sheet import Sheet
from rocover.formats.table.weighing import Choice, Weight
from rocover.formats.text import listing

Strip: TypeAlias = tuple[Side, int]

_LIKELY, _POSSIBLE, _REMOTE = Weight
_EDGE = 8


def extra_choices(
    elements: Side, resources: Side, cost: int | None, demand: int | None
) -> list[Choice[list[Strip]]]:
    """Each answer lists the strips to leave out, such as latitudes, weights or totals."""
    suspects: dict[Strip, tuple[Weight, str]] = {}
    for side, own, other in ((resources, demand, cost), (elements, cost, demand)):
        if side.names:
            ends = [*range(len(side))[:_EDGE], *range(len(side))[-_EDGE:]]
            for k in sorted({*side.special, *ends} - {own}):
                nameable = side.name(k) and (side.noun == "column" or is_text(side.names[k]))
                if nameable and (found := _suspicion(side, k, own, other)):
                    suspects[side, k] = found
    plausible = [strip for strip, (weight, _) in suspects.items() if weight < _REMOTE]
    sure = [strip for strip in plausible if suspects[strip][0] is _LIKELY]
    unfit = [
        [s for s in suspects if s[0] is side and s not in plausible]
        for side in (resources, elements)
    ]

    def choice(gone: list[Strip], weight: Weight) -> Choice[list[Strip]]:
        lists = {"csv_ignore": gone, "csv_keep": [s for s in plausible if s not in gone]}
        flags = {key: _names(strips) for key, strips in lists.items() if strips}
        if not plausible:
            return Choice(gone, weight, flags)
        side, k = plausible[0]
        more = listing(_names(plausible)[1:])
        doubt = f"{side.shown(k)} {suspects[side, k][1]}" + f", as may be {more}" * bool(more)
        return Choice(gone, weight, flags, doubt, side.line(k))

    columns = [strip for strip in plausible if strip[0].noun == "column"]
    parts = [sure] if sure == columns else [sure, columns]
    answers = [plausible, *(part for part in parts if 0 < len(part) < len(plausible)), []]
    return [
        *(choice(gone, _POSSIBLE) for gone in answers if plausible),
        *([] if plausible else [choice([], _LIKELY)]),
        *(choice([*plausible, *strips], _REMOTE) for strips in unfit if 0 < len(strips) < _EDGE),
    ]


def _names(strips: list[Strip]) -> tuple[str, ...]:
    """A row and a column of totals often share their name."""
    return tuple(dict.fromkeys(side.names[k] for side, k in strips))


def _suspicion(side: Side, k: int, own: int | None, other: int | None) -> tuple[Weight, str] | None:
    """Why a strip may be no element or resource. ``own`` and ``other`` hold costs or demands."""
    sheet, name = side.sheet, side.names[k]
    if words.TOTAL.fullmatch(name) or words.BOUND.fullmatch(name):
        what = "totals" if words.TOTAL.fullmatch(name) else "bounds, which no problem here has"
        cause = f"seems to hold {what} (it stays with --csv-keep or --csv-names)"
        return None if sheet.options.csv_names else (_LIKELY, cause)
    if words.DEMAND.fullmatch(name) and sheet.entries is Entries.DISTANCES:
        return _LIKELY, "seems to hold demands; to count them, multiply the distances by them"
    if words.COST.fullmatch(name) or words.DEMAND.fullmatch(name):
        return _LIKELY, "is named as costs or demands are, but would not be read as them"
    if side.is_footnote(k):
        return _LIKELY, "may be a footnote"
    if side.is_regular(k):
        return None
    cells = side.cells(k, [other])
    unfit = sum(not _fits(sheet, cell) for cell in cells)
    if other is None or not sheet.value(side.cell(k, other)):  # A cost or a demand vouches for it.
        if _is_named_as_a_fact(side, k, cells, unfit=bool(unfit)):
            return _LIKELY, "may be no part of the problem"
        if oddity := _oddity(side, k, own, other):
            return _POSSIBLE, f"{oddity}, and may be no part of the problem"
    blank = all(map(is_empty, cells if other is None else [side.cell(k, other)]))
    return (_REMOTE, "") if blank or 2 * unfit > len(cells) else None


def _fits(sheet: Sheet, cell: str) -> bool:
    if is_empty(cell) or cell.lower() in INFINITE:
        return True
    value = sheet.value(cell)
    return value in (0, 1) if sheet.entries is Entries.MARKS else value is not None


def _is_named_as_a_fact(side: Side, k: int, cells: list[str], *, unfit: bool) -> bool:
    """Among marks any name may be that of a set or an element, so there the cells must agree."""
    name, entries = side.names[k], side.sheet.entries
    if entries is Entries.MARKS and words.SWITCH.fullmatch(name):
        return True
    if entries is Entries.MARKS and not (unfit and side.noun == "column"):
        return False
    if entries is Entries.DISTANCES and words.SITE_FACT.fullmatch(name):
        return True
    named = bool(words.ATTRIBUTE.fullmatch(name)) or words.is_label(name)
    return named or _is_coordinate(side, k) or _holds_names(side, k, cells)


def _oddity(side: Side, k: int, own: int | None, other: int | None) -> str | None:
    """How a strip of an unknown name differs from the rest."""
    entries, odd, column = side.sheet.entries, side.odd or set(), side.noun == "column"
    if own is not None and (column or entries is Entries.DISTANCES):
        apart = k < own < min(4, len(side) / 2) or k > own >= max(len(side) - 4, len(side) / 2)
        if apart and words.series(side.names[k]) is None:
            return f"lies apart from the other {side.noun}s"
    beside = own is not None and all(i in odd for i in range(*sorted((k, own))))
    if entries is Entries.MARKS:
        unlike = column and odd - {own} == {k} and len(side) - len(odd) > 2
    else:
        unlike = k in odd and (column or beside)
    if unlike:
        return f"is named unlike the other {side.noun}s"
    at_an_end = k in (0, len(side) - 1) or (own is not None and abs(k - own) == 1)
    if entries is Entries.DISTANCES and at_an_end and side.exceeds(k, other, times=5, but=own):
        return f"holds far larger numbers than the other {side.noun}s"
    return None


def _is_coordinate(side: Side, k: int) -> bool:
    """Long is also a surname, and x and y are the usual names of two variables."""
    name, names = (
        side.names[k].lower(),
        {n.lower() for n in side.names[:_EDGE] + side.names[-_EDGE:]},
    )
    paired = {"x", "y"} <= names and not {"w", "z"} & names and len(side) > 3
    return (name in ("x", "y") and paired) or (name == "long" and "lat" in names)


def _holds_names(side: Side, k: int, cells: list[str]) -> bool:
    """Whether the first column, headed "warehouse" or the like, numbers the rows."""
    headed = k == 0 and words.role(side.names[0]) and not any(map(words.role, side.names[1:3]))
    distinct = all(map(is_numeral, cells)) and len(set(cells)) == len(cells) > 2
    return side.noun == "column" and bool(headed) and distinct
