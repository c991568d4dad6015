"""The rows and columns that the user chose to use, to ignore or to keep."""

from collections.abc import Sequence
from dataclasses import replace

from rocover.formats.matrix import Entries
from rocover.formats.table import words
from rocover.formats.table.cells import is_numeral, is_text
from rocover.formats.table.sheet import Sheet
from rocover.formats.text import listing, quote


def selected(whole: Sheet) -> Sheet:
    """Apply ``--csv-use``, ``--csv-ignore`` and ``--csv-keep``."""
    options, (corner, *top) = whole.options, whole.lines[0].cells[whole.columns[0] :]
    if not (options.csv_use or options.csv_ignore or options.csv_keep):
        return whole
    headed = any(map(is_text, top)) or not corner or bool(words.CORNER.fullmatch(corner))
    if options.csv_names:
        headed = options.csv_names in ("both", "columns")
    header = whole.lines[0].cells if headed else []
    sides = [line.cells[whole.columns[0] :][:2] for line in whole.lines]

    def find(flag: str, given: Sequence[str]) -> tuple[set[int], set[int], set[str]]:
        """The columns and the rows that a flag names, and their names."""
        known = {*header, *(cell for side in sides for cell in side)}
        names = {
            n.strip() for text in given for n in ([text] if text in known else text.split(","))
        }
        columns, rows = set[int](), set[int]()
        for name in sorted(names):
            across = {c for c, cell in enumerate(header) if cell == name}
            down = {r for r, side in enumerate(sides) if r >= headed and name in side}
            down = down if is_text(name) and flag != "--csv-use" else set()
            if not (across or down) and is_numeral(name) and int(name) - 1 in whole.columns:
                across = {int(name) - 1}
            if not (name and (across or down)):
                found = f"the columns are {listing(header)}" if header else "there is no header"
                cause = f"{flag} names {quote(name)}, but {found}; they are also numbered from 1"
                raise whole.source.error(whole.lines[0].number, cause)
            columns, rows = columns | across, rows | down
        return columns, rows, names | {header[c] for c in columns if c < len(header)}

    gone, rows, names = find("--csv-ignore", options.csv_ignore)
    used, _, kept = find("--csv-use", options.csv_use)
    if used:
        gone |= {c for c in whole.columns if c not in used and not _is_needed(whole, header, c)}
    kept = {n for n in kept if not (words.COST.fullmatch(n) or words.DEMAND.fullmatch(n))}
    kept |= find("--csv-keep", options.csv_keep)[2]
    lines = [line for r, line in enumerate(whole.lines) if r not in rows]
    left_out = [next(name for name in sides[r] if name in names) for r in sorted(rows)]
    rest = replace(whole, kept=frozenset(kept), left_out=left_out)
    rest = replace(rest.without(sorted(gone), headed=headed), lines=lines)
    if not (rest.columns and lines):
        raise whole.source.error(whole.lines[0].number, "the flags leave nothing of the table")
    return rest


def _is_needed(table: Sheet, header: list[str], c: int) -> bool:
    """Whether ``--csv-use`` keeps a column unasked, as the one of names, costs or demands."""
    options, name = table.options, header[c] if c < len(header) else None
    if c == table.columns[0] and not (options.csv_names or name is None):
        return not name or words.role(name) != 0 or any(map(is_text, table.column(c)))
    if c == table.columns[0]:
        return options.csv_names in ("both", "rows") or any(map(is_text, table.column(c)))
    if name is None:
        return False
    needs = words.DEMAND.fullmatch(name) and table.entries is not Entries.DISTANCES
    priced = words.COST.fullmatch(name) or (words.PRICE.fullmatch(name) and not options.csv_costs)
    return bool(needs or priced) or name in (options.csv_costs, options.csv_demands)
