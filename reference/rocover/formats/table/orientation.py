"""Whether a matrix is upright, with a row for each element, or turned."""

from rocover.formats.matrix import Entries
from rocover.formats.table import words
from rocover.formats.table.frame import Frame, Side
from rocover.formats.table.weighing import Choice, Weight
from rocover.formats.table.words import Label
from rocover.formats.text import quote

_LIKELY, _POSSIBLE, _REMOTE = Weight


def orientations(frame: Frame) -> list[Choice[bool]]:
    """Each answer says whether the table is turned."""
    options, rows, columns = frame.sheet.options, frame.rows, frame.columns
    if options.csv_rows:
        return [Choice(options.csv_rows == "resources")]
    upright, turned, doubt = _weights(frame)
    for flag, ours, theirs in (
        (options.csv_costs, rows, columns),
        (options.csv_demands, columns, rows),
    ):
        if (
            flag
            and flag not in ("first", "last")
            and (flag in ours.names) != (flag in theirs.names)
        ):
            return [Choice(flag in theirs.names)]
    line, doubt = frame.sheet.lines[0].number, f"each row may be an element or a resource: {doubt}"
    doubt *= max(upright, turned) < _REMOTE and not doubt.endswith(": ")
    return [
        Choice(False, upright, {"csv_rows": "elements"}, doubt, line),
        Choice(True, turned, {"csv_rows": "resources"}, doubt, line),
    ]


def is_shown(frame: Frame) -> bool:
    """Whether a flag or a label settles the orientation, and not only the convention."""
    options, sides = frame.sheet.options, (frame.rows, frame.columns)
    flags = {options.csv_costs, options.csv_demands} - {None, "first", "last", "unit"}
    return bool(options.csv_rows or flags) or any(s.cost_labels or s.demand_labels for s in sides)


def is_unmarked(frame: Frame) -> bool:
    """Whether both sides are named in words, of which none says which side is which."""
    rows, columns = frame.rows, frame.columns
    if is_shown(frame) or words.role(frame.corner) or rows.lean(columns) or columns.lean(rows):
        return False
    names = (rows.names, columns.names)
    return all(words.are_words(side) and not any(map(words.is_label, side)) for side in names)


def _is_a_roster(frame: Frame) -> bool:
    """Whether proper names run down the side, under "name" or against common nouns."""
    common = all(name.islower() for name in frame.columns.names)
    proper = all(name[0].isupper() for name in frame.rows.names)
    return proper and (common or frame.corner.lower() == "name")


def _weights(frame: Frame) -> tuple[Weight, Weight, str]:
    """Of the upright and of the turned reading, and what casts doubt on the first."""
    options, rows, columns = frame.sheet.options, frame.rows, frame.columns
    (upright, row_label), (turned, label) = _label(rows, columns), _label(columns, rows)
    if "Price" in (row_label, label) and any(map(words.COST.fullmatch, (row_label, label))):
        return (_LIKELY, _REMOTE, "") if label == "Price" else (_REMOTE, _LIKELY, "")  # A surname.
    by_names = rows.lean(columns) - columns.lean(rows)
    lean = words.role(frame.corner) + by_names
    heading = words.role(frame.corner) > 0 and lean >= 0
    clue = (
        f"{quote(frame.corner)} suggests resources"
        if heading
        else "the rows' names suggest resources, or the columns' suggest elements"
    )
    if upright is turned and turned:
        return _LIKELY, _LIKELY, "both a row and a column are named as costs or demands"
    if turned > upright:
        against = lean < -3 and by_names <= 0 and not words.OPENING_COST.match(label)
        if (turned is Label.FIRM and not against) or (lean > 0 and not _may_be_a_name(columns)):
            return _REMOTE, _LIKELY, ""
        doubt = f"{quote(label)} may head the costs of rows that are resources, or something else"
        return _LIKELY, _POSSIBLE, doubt
    if upright is Label.FIRM and rows.cost_labels:
        return _LIKELY, _REMOTE, ""
    if (lean > 0 or heading) and not (upright is Label.FIRM and by_names < 0):
        return _LIKELY, _POSSIBLE, clue
    unknown = frame.corner.isalpha() and not (words.CORNER.fullmatch(frame.corner) or lean)
    if unknown and not upright and not options.csv_costs and len(frame.corner) > 2:
        return _LIKELY, _POSSIBLE, f"{quote(frame.corner)} could name either"
    if is_unmarked(frame) and _is_a_roster(frame):
        return _LIKELY, _POSSIBLE, "the rows have proper names, as people and sites on offer do"
    if options.csv_costs in ("first", "last") and not upright:
        k, j = (side.find(options.csv_costs) for side in (rows, columns))
        if k is not None and j is not None and _costs_look_turned(frame, k, j):
            return _LIKELY, _POSSIBLE, f"{columns.shown(j)} looks more like the costs"
    unpriced = frame.sheet.entries is not Entries.MARKS and not (options.csv_costs or upright)
    return _LIKELY, _POSSIBLE if unpriced and lean >= 0 else _REMOTE, ""


def _label(elements: Side, resources: Side) -> tuple[Label, str]:
    """How surely a label says that these are the elements and the resources, and its name."""
    found = [(label, elements.names[k]) for k, label in elements.cost_labels.items()]
    if elements.sheet.options.csv_costs == "unit":
        found = [pair for pair in found if pair[0] is Label.FIRM]
    found += [(Label.FIRM, resources.names[k]) for k in resources.demand_labels]
    return max(found, default=(Label.NONE, ""))


def _may_be_a_name(side: Side) -> bool:
    return any(0 in side.values(k) and side.is_binary(k) for k in side.cost_labels)


def _costs_look_turned(frame: Frame, k: int, j: int) -> bool:
    """Whether the flag fits column ``j`` better than row ``k``."""
    rows, columns = frame.rows, frame.columns
    if k in (rows.odd or ()):
        return False
    if rows.is_regular(k) or j in (columns.odd or ()):
        return True
    if rows.names and rows.odd is None and not columns.is_regular(j):
        return True
    return columns.exceeds(j, k) and not rows.exceeds(k, j)  # As opening costs often do.
