"""Whether the first row and the first column of a matrix hold names."""

from dataclasses import replace

from rocover.formats.matrix import Entries
from rocover.formats.table import words
from rocover.formats.table.cells import counts_from, is_empty, is_number, is_numeral, is_text
from rocover.formats.table.sheet import Sheet
from rocover.formats.table.titles import is_heading
from rocover.formats.table.weighing import Choice, Weight
from rocover.formats.text import quote

NAMES = {
    (True, True): "both",
    (True, False): "columns",
    (False, True): "rows",
    (False, False): "none",
}

_Odds = dict[bool, Weight]
_YES: _Odds = {True: Weight.LIKELY}
_NO: _Odds = {False: Weight.LIKELY, True: Weight.REMOTE}
_PERHAPS: _Odds = {False: Weight.LIKELY, True: Weight.POSSIBLE}
_EITHER: _Odds = {False: Weight.LIKELY, True: Weight.LIKELY}


def arranged(sheet: Sheet) -> Sheet:
    """The sheet with its column of names first, and no remarks, spacers or row numbers."""
    header, (first, *rest) = sheet.lines[0].cells, sheet.columns
    heads = [header[c] for c in rest]
    if sheet.options.csv_names not in (None, "both") or not any(map(is_text, heads)):
        return sheet
    body = sheet.lines[1:]
    wordy = [c for c in rest if all(is_text(x.cells[c]) or is_empty(x.cells[c]) for x in body)]
    wordy = [c for c in wordy if not any(column := sheet.column(c)) or any(map(is_text, column))]
    filled = [c for c in wordy if any(sheet.column(c))]
    remarks = [c for c in rest if words.REMARK.fullmatch(header[c])]
    aside = [c for c in wordy if not header[c]]
    aside += [c for c in remarks if not any(map(is_number, sheet.column(c)))]
    aside += [c for c in filled if words.CORNER.fullmatch(header[c]) and c not in aside]
    names = [c for c in filled if not words.REMARK.fullmatch(header[c]) and _are_names(sheet, c)]
    side, second = sheet.column(first), rest[0]
    labelled = any(map(words.is_label, sheet.column(second))) or words.CORNER.fullmatch(heads[0])
    if not header[first] and counts_from(side) in (0, 1) and labelled and _are_names(sheet, second):
        names, aside = [second], [*aside, second]  # Names that are numbers, beside row numbers.
    if any(map(is_text, side)) or not names or (names[1:] and names[0] not in aside):
        return _dropping(sheet, aside)
    counted = counts_from([header[first], *side]) in (0, 1) and len(side) > 1
    if counted or header[first] in ("", "X") or words.INDEX.fullmatch(header[first]):
        aside.append(first)
    elif words.CORNER.fullmatch(header[first]) or words.role(header[first]):
        return _dropping(sheet, aside)
    sheet = _dropping(sheet, [c for c in aside if c != names[0]], headed=not counted)
    return replace(sheet, columns=[names[0], *(c for c in sheet.columns if c != names[0])])


def _are_names(sheet: Sheet, c: int) -> bool:
    column = sheet.column(c)
    headed = words.CORNER.fullmatch(sheet.lines[0].cells[c])
    return (
        not any(map(is_empty, column))
        and len(set(column)) == len(column)
        and bool(headed or column[1:])
    )


def _dropping(sheet: Sheet, columns: list[int], *, headed: bool = True) -> Sheet:
    worth_saying = [c for c in columns if sheet.lines[0].cells[c]]
    rest = [c for c in sheet.columns if c not in columns]
    return replace(sheet.without(worth_saying, headed=headed), columns=rest)


def margins(sheet: Sheet) -> list[Choice[tuple[bool, bool]]]:
    """Each answer says whether there is a header, and whether the rows are named."""
    if given := sheet.options.csv_names:
        return [Choice((given in ("both", "columns"), given in ("both", "rows")))]
    corner, *top = (sheet.lines[0].cells[c] for c in sheet.columns)
    side, line = sheet.column(sheet.columns[0]), sheet.lines[0].number

    def choice(header: bool, named: bool, weight: Weight, doubt: str) -> Choice[tuple[bool, bool]]:
        return Choice((header, named), weight, {"csv_names": NAMES[header, named]}, doubt, line)

    hashed = [k for k, name in enumerate(side) if name.startswith("#") and is_text(name)]
    if hashed and len(hashed) < sum(not words.is_label(name) for name in side):
        line = sheet.lines[hashed[0] + 1].number
        doubt = f"{quote(side[hashed[0]])} may start a comment, which is to be deleted, or a name"
        return [choice(is_heading(top) or not corner, True, Weight.POSSIBLE, doubt)]
    if words.CORNER.fullmatch(corner) or (not corner and any(map(is_text, top + side))):
        return [Choice((True, True))]
    if not corner and _are_distinct_numbers(top) and _are_distinct_numbers(side):
        if any(counts_from(edge) in (0, 1) and len(edge) > 2 for edge in (top, side)) and all(
            counts_from(edge) in (0, 1) or len(edge) == 1 for edge in (top, side)
        ):
            return [Choice((True, True))]
        doubt = "the first row and column may be values or names"
        return [choice(both, both, Weight.POSSIBLE, doubt) for both in (True, False)]

    choices = []
    for header, by_top in _header(sheet, corner, top, side).items():
        first = side if header else [corner, *side]
        text = next((k for k, cell in enumerate(first) if is_text(cell)), None)
        if text is not None and any(map(is_number, first)) and not any(map(words.is_label, first)):
            line = sheet.lines[text + header].number
            doubt = f"{quote(first[text])} is text in a column of numbers"
            choices.append(choice(header, True, max(by_top, Weight.POSSIBLE), doubt))
            continue
        odds = _YES if text is not None else _named(sheet, corner if header else None, top, first)
        for named, by_side in odds.items():
            doubts = []
            if header and not is_heading(top):
                doubts.append("the first row may be values, or a header of column numbers")
            if named and text is None:
                doubts.append("the first column may be values, or row numbers")
            choices.append(choice(header, named, max(by_top, by_side), ", and ".join(doubts)))
    return choices


def _header(sheet: Sheet, corner: str, top: list[str], side: list[str]) -> _Odds:
    named = any(map(is_text, side))
    if is_heading(top) or (is_heading([corner, *top]) and not named):
        return _YES
    row = top if named else [corner, *top]
    texts, numerals = [c for c in row if is_text(c)], [c for c in row if not is_text(c)]
    if texts:
        known = all(words.is_label(c) or words.ATTRIBUTE.fullmatch(c) for c in texts[named ^ 1 :])
        headed = (known and (named or words.is_label(texts[0]))) or words.role(corner)
        return _YES if headed or counts_from(numerals) is not None else _NO
    if not _are_distinct_numbers(row) or not all(map(is_numeral, row)) or words.is_label(corner):
        return {False: Weight.LIKELY}
    start, costs_first = counts_from(row), sheet.options.csv_costs == "first"
    if named and 0 not in _odd([corner, *side], unknown={0}):
        return _NO
    alone = corner.isalpha() and words.role(corner) and not any(map(words.role, side[:3]))
    no_entries = sheet.entries is Entries.MARKS or (start is not None and len(row) > 2)
    if named and alone and no_entries and not sheet.options.csv_costs:
        return _YES
    if start == 0:
        return _EITHER if len(row) > 2 else _PERHAPS
    if sheet.entries is Entries.MARKS:
        return _PERHAPS if start == 1 and not costs_first else _NO
    counted = start is not None and len(row) > 2 and (start == 1 or start >= 100)
    heads = named and (words.role(corner) or not costs_first)
    return _PERHAPS if heads or (counted and not costs_first) else _NO


def _named(sheet: Sheet, corner: str | None, top: list[str], first: list[str]) -> _Odds:
    """For a first column without text. Its ``corner`` is ``None`` if there is no header."""
    values = [sheet.value(cell) for cell in first[:1000]]
    whole = [str(v) for v in values if v is not None and v.denominator == 1 and v < 10**18]
    if len(set(whole)) < len(values) or (corner and words.is_label(corner)):
        return {False: Weight.LIKELY}
    start = counts_from(whole)
    if corner and is_text(corner):
        odd = words.odd_ones([corner, *top])
        if odd is not None and 0 not in odd and corner != "X":
            return _NO
        if words.role(corner) or words.INDEX.fullmatch(corner):
            return _YES if odd and len(first) > 2 else _EITHER
        if sheet.entries is not Entries.MARKS:
            return _PERHAPS
    # Two rows that start with 0 and 1 are row numbers only if the rest is spelt another way.
    spelt_apart = not any(
        is_numeral(cell) for cell in (sheet.lines[-1].cells[c] for c in sheet.columns[1:])
    )
    if start == 0 and all(map(is_numeral, first)) and (len(first) > 2 or spelt_apart):
        return _EITHER if len(first) > 2 else _PERHAPS
    counted = start is not None and len(first) > 2 and (start <= 1 or start >= 100)
    turned_costs = sheet.options.csv_costs == "first" and sheet.options.csv_rows == "resources"
    return _PERHAPS if counted and not turned_costs else _NO


def _odd(names: list[str], *, unknown: set[int]) -> set[int]:
    odd = words.odd_ones(names)
    return unknown if odd is None or words.series(names[0]) is None else odd


def _are_distinct_numbers(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells) and all(map(is_number, cells))
