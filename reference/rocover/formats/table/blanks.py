"""What an empty cell stands for."""

from rocover.formats.matrix import Entries
from rocover.formats.table.cells import is_empty, is_text
from rocover.formats.table.frame import Side
from rocover.formats.table.splitting import CellLine
from rocover.formats.table.weighing import Choice, Weight

_SAMPLE = 60


def filled_from_above(lines: list[CellLine]) -> list[CellLine]:
    """Merged cells and pivot tables write the start of a group's lines only on the first."""
    filled = lines[:1]
    for line in lines[1:]:
        above = filled[-1].cells[: line.start]
        filled.append(CellLine(line.number, above + line.cells[len(above) :]))
    return filled


def twins(elements: Side, resources: Side, es: list[int], rs: list[int]) -> dict[int, int]:
    """For each of the elements ``es``, the resource at the same place: the table's diagonal."""
    if elements.names and resources.names:
        by_name = {resources.names[i]: i for i in rs}
        found = {e: by_name[elements.names[e]] for e in es if elements.names[e] in by_name}
        if found and (len(es) != len(rs) or any(is_text(elements.names[e]) for e in found)):
            return found
    return dict(zip(es, rs, strict=True)) if len(es) == len(rs) else {}


def blank_choices(
    elements: Side, resources: Side, es: list[int], rs: list[int]
) -> list[Choice[str]]:
    """Each answer is a value of ``--csv-empty``, or nothing for the usual rule."""
    sheet = elements.sheet
    if sheet.options.csv_empty and sheet.options.csv_empty != "above":
        return [Choice(sheet.options.csv_empty)]
    if sheet.entries is not Entries.DISTANCES:
        lost = any(is_empty(elements.cell(e, i)) for e in es[:_SAMPLE] for i in rs[:_SAMPLE])
        return [Choice(""), *[Choice("zero", Weight.REMOTE, {"csv_empty": "zero"})] * lost]
    diagonal = list(twins(elements, resources, es, rs).items())[:_SAMPLE]
    named_apart = (
        elements.names and resources.names and not set(elements.names) & set(resources.names)
    )
    if len(diagonal) < 2 + bool(named_apart):
        return [Choice("")]
    blank = [[is_empty(elements.cell(e, i)) for _, i in diagonal] for e, _ in diagonal]
    above = {blank[a][b] for b in range(len(blank)) for a in range(b)}
    below = {blank[b][a] for b in range(len(blank)) for a in range(b)}
    zeros = all(blank[k][k] or sheet.value(elements.cell(*p)) == 0 for k, p in enumerate(diagonal))
    if zeros and len(above) == len(below) == 1 and above != below:
        other, doubt = "mirror", "half of the table is empty, which may forbid or mirror the rest"
    elif all(blank[k][k] for k in range(len(blank))):
        other, doubt = "diagonal", "the diagonal is empty, which may mean 0 or no connection"
    else:
        return [Choice("")]
    line = sheet.lines[elements.place(*diagonal[0])[0]].number
    return [Choice(v, Weight.POSSIBLE, {"csv_empty": v}, doubt, line) for v in (other, "forbidden")]
