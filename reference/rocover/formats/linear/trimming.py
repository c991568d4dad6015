"""What a model states but does not need: columns that are fixed to 0, and idle rows."""

from rocover.formats.linear.model import Column, Constraint, LinearModel
from rocover.formats.text import Source, listing, quote
from rocover.rationals import ONE


def normalise(row: Constraint) -> None:
    """Drop zero entries, and negate a ≤ row, or an equality with a negative right side."""
    if row.sense == "<=" or (row.sense == "=" and row.bound < 0):
        row.sense, row.bound = row.sense.replace("<", ">"), -row.bound
        negated = {id(a): -a for a in row.distinct()}
        row.terms = {i: negated[id(a)] for i, a in row.terms.items()}
    if not all(row.distinct()):
        row.terms = {i: a for i, a in row.terms.items() if a}


def drop_pyomo_constant(model: LinearModel) -> None:
    """Older Pyomo ends every program with a variable that is fixed to 1, used or not."""
    last = len(model.columns) - 1
    if last < 0 or model.columns[last].name != "ONE_VAR_CONSTANT" or model.columns[last].cost:
        return
    rows = [(row.terms, row.sense, row.bound) for row in model.rows if last in row.terms]
    if rows == [({last: ONE}, "=", ONE)]:
        model.rows = [row for row in model.rows if last not in row.terms]
        model.columns.pop()


def drop_fixed_columns(source: Source, model: LinearModel) -> list[str]:
    """Remove the columns that a bound or a row fixes to 0, such as PuLP's dummy. Their names."""
    columns = model.columns
    fixed = {i for i, column in enumerate(columns) if _is_at_most_0(column)}
    # Closing a facility closes its connections, so a second pass may find more.
    for _ in range(2):
        for row in model.rows:
            if row.bound == 0 and _fixes(row, columns, fixed):
                fixed.update(row.terms)
    if not fixed:
        return []
    kept = {i: k for k, i in enumerate(i for i in range(len(columns)) if i not in fixed)}
    rows = []
    for row in model.rows:
        gone = [columns[i].name for i in row.terms if i in fixed]
        row.terms = {kept[i]: a for i, a in row.terms.items() if i in kept}
        if gone and not row.terms and row.bound > 0:
            reason = "" if gone == ["__dummy"] else f", with {listing(gone)} fixed to 0"
            cause = f"row {quote(row.name)} cannot be satisfied: nothing covers it{reason}"
            raise source.error(row.line, cause)
        if row.terms or row.bound > 0 or not gone:
            rows.append(row)
    model.rows, model.columns = rows, [columns[i] for i in kept]
    return [columns[i].name for i in sorted(fixed) if columns[i].name != "__dummy"]


def drop_idle_rows(model: LinearModel) -> list[str]:
    """Remove the ≥ rows with no negative entry that ask for nothing. Their names."""
    idle = [
        row.sense == ">=" and row.bound <= 0 and min(row.distinct(), default=0) >= 0
        for row in model.rows
    ]
    names = [row.name for row, gone in zip(model.rows, idle, strict=True) if gone]
    model.rows = [row for row, gone in zip(model.rows, idle, strict=True) if not gone]
    return names


def _is_at_most_0(column: Column) -> bool:
    if column.upper is None or column.lower is None:
        return False
    if column.integer:
        return -1 < column.lower <= 0 <= column.upper < 1
    return column.lower == column.upper == 0


def _fixes(row: Constraint, columns: list[Column], fixed: set[int]) -> bool:
    """Whether a row with the right side 0 holds only if all of its columns are 0."""
    free = {i: a for i, a in row.terms.items() if i not in fixed}
    signs = {a.numerator > 0 for a in free.values()}
    one_sided = signs == {False} or (signs == {True} and row.sense == "=")
    return one_sided and all(columns[i].lower == 0 for i in free)
