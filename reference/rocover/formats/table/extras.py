"""Which strips of a matrix are no part of the problem: latitudes, weights, totals and the like."""

from typing import TypeAlias

from rocover.formats.matrix import Entries
from rocover.formats.table import words
from rocover.formats.table.cells import INFINITE, is_empty, is_text
from rocover.formats.table.frame import Side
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
        flags = {key: tuple(side.names[k] for side, k in v) for key, v in lists.items() if v}
        if not plausible:
            return Choice(gone, weight, flags)
        side, k = plausible[0]
        more = listing([side.names[k] for side, k in plausible[1:]])
        doubt = f"{side.shown(k)} {suspects[side, k][1]}" + f", as may be {more}" * bool(more)
        return Choice(gone, weight, flags, doubt, side.line(k))

    answers = [plausible, *([sure] if 0 < len(sure) < len(plausible) else []), []]
    return [
        *(choice(gone, _POSSIBLE) for gone in answers if plausible),
        *([] if plausible else [choice([], _LIKELY)]),
        *(choice([*plausible, *strips], _REMOTE) for strips in unfit if 0 < len(strips) < _EDGE),
    ]


def _suspicion(side: Side, k: int, own: int | None, other: int | None) -> tuple[Weight, str] | None:
    """Why a strip may be no element or resource. ``own`` and ``other`` hold costs or demands."""
    grid, name = side.grid, side.names[k]
    marks, unrelated = grid.entries is Entries.MARKS, "may be no part of the problem"
    if words.TOTAL.fullmatch(name) or words.BOUND.fullmatch(name):
        what = "totals" if words.TOTAL.fullmatch(name) else "bounds, which no problem here has"
        cause = f"seems to hold {what} (it stays with --csv-keep or --csv-names)"
        return None if grid.options.csv_names else (_LIKELY, cause)
    if words.COST.fullmatch(name) or words.DEMAND.fullmatch(name):
        return _LIKELY, "is named as costs or demands are, but would not be read as them"
    cells = side.cells(k, [other])
    allowed = (0, 1) if marks else None
    unfit = sum(
        not (is_empty(cell) or cell.lower() in INFINITE)
        and (grid.value(cell) is None or bool(allowed and grid.value(cell) not in allowed))
        for cell in cells
    )
    vouched = other is not None and bool(grid.value(side.cell(k, other)))
    known = words.ATTRIBUTE.fullmatch(name) or words.is_label(name) or _is_coordinate(side, k)
    if not vouched and not side.is_regular(k):
        if marks and side.noun == "column" and words.SWITCH.fullmatch(name):
            return _LIKELY, unrelated
        if known and (not marks or (unfit and side.noun == "column")):
            return _LIKELY, unrelated
        apart = own is not None and (
            k < own < min(4, len(side) / 2) or k > own >= max(len(side) - 4, len(side) / 2)
        )
        if apart and side.noun == "column" and words.series(name) is None:
            return _POSSIBLE, f"lies apart from the other columns, and {unrelated}"
        beside = own is not None and all(i in (side.odd or ()) for i in range(*sorted((k, own))))
        if not marks and k in (side.odd or ()) and (side.noun == "column" or beside):
            return _POSSIBLE, f"is named unlike the other {side.noun}s, and {unrelated}"
    blank = other is not None and is_empty(side.cell(k, other))
    return (_REMOTE, "") if (blank or 2 * unfit > len(cells)) and not side.is_regular(k) else None


def _is_coordinate(side: Side, k: int) -> bool:
    """x and y are also the usual names of two variables, but not of two clients."""
    names = {name.lower() for name in side.names[:_EDGE] + side.names[-_EDGE:]}
    paired = {"x", "y"} <= names and not {"w", "z"} & names and len(side) > 3
    return side.names[k].lower() in ("x", "y") and paired and side.grid.entries is Entries.DISTANCES
