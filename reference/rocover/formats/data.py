"""Instances from Python data: nested lists, named sets, and NumPy, SciPy and pandas objects."""

import math
import numbers
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from rocover.errors import InputError
from rocover.formats import limits
from rocover.formats.matrix import Entries, from_matrix, with_amounts
from rocover.formats.native import from_native
from rocover.formats.numbers import exact_amount
from rocover.formats.protocol import check_choice
from rocover.formats.table import words
from rocover.problems import PROBLEMS, Instance
from rocover.problems.protocol import Names
from rocover.rationals import ONE, as_integer, exact, shown
from rocover.values import labelled, listed


class Array(Protocol):
    """What NumPy can turn into an array."""

    def __array__(self) -> object: ...


class SparseMatrix(Protocol):
    """A SciPy sparse matrix or array."""

    def tocsr(self) -> object: ...


Number: TypeAlias = int | float | Fraction | Decimal | str
Numbers: TypeAlias = Iterable[Number] | Mapping[str, Number] | Mapping[int, Number] | Array
Data: TypeAlias = (
    Sequence[Sequence[Number | None]]
    | Array
    | SparseMatrix
    | Sequence[Set[int | str]]
    | Mapping[str, object]
    | Mapping[int, Collection[int | str]]
)

_Rows: TypeAlias = list[Iterable[tuple[int, object]]]


def from_data(
    data: Data,
    *,
    costs: Numbers | None = None,
    demands: Numbers | None = None,
    problem: str | None = None,
) -> Instance:
    """The instance that ``data`` describes.

    ``data`` is a matrix with a row for each element and a column for each resource; or a dict from
    each set's name to its members; or a list of sets; or a native JSON object. Costs default to 1.
    The problem defaults to set cover, or to multicover if there are ``demands``.

    The labels of a DataFrame are names, and those of a dict or Series place its values.
    A float stands for the shortest decimal that prints as it: ``0.1`` is 1/10.
    """
    check_choice("problem", problem, PROBLEMS)
    if _is_native(data):
        if any(argument is not None for argument in (costs, demands, problem)):
            raise InputError("a native JSON object states its own problem, costs and demands")
        return from_native(_without_floats(data, 3))
    entries = Entries.of(problem)
    rows, width, names = _rows(data, entries)
    prices, resources = _vector(costs, "costs", names.resources)
    needs, elements = _vector(demands, "demands", names.elements)
    names = Names(elements, resources)
    if width is None:
        width = len(prices or ())
    for what, given, count in (("costs", prices, width), ("demands", needs, len(rows))):
        if given is not None and len(given) != count:
            swapped = "; are rows and columns swapped?" * (len(given) in (width, len(rows)))
            raise InputError(
                f"there are {len(given)} {what} for {len(rows)} elements (rows) "
                f"and {width} resources (columns){swapped}"
            )
    found = [_entries(e, row, entries, names) for e, row in enumerate(rows)]
    return from_matrix(problem, found, prices or [ONE] * width, needs, names)


def _rows(data: Any, entries: Entries) -> tuple[_Rows, int | None, Names]:
    if hasattr(data, "iloc") and hasattr(data, "columns"):
        return _from_frame(data)
    if not hasattr(data, "tocsr") and (sets := labelled(data)) is not None:
        return _from_sets([members for _, members in sets], tuple(str(name) for name, _ in sets))
    if not hasattr(data, "shape"):
        data = _list(data, "the data")
        if data and all(isinstance(members, Set) for members in data):
            return _from_sets(data, ())
    return *_from_matrix(data, entries), Names()


def _from_frame(frame: Any) -> tuple[_Rows, int, Names]:
    """Going by column keeps each column's type, where a row would turn integers into floats."""
    sides = [
        () if _counts(labels) else tuple(map(str, labels))
        for labels in (frame.index, frame.columns)
    ]
    for names, noun in zip(sides, ("row", "column"), strict=True):
        if len(set(names)) < len(names):
            raise InputError(f"the table has two {noun}s of the same name")
        for name in names:
            if words.COST.fullmatch(name) or words.DEMAND.fullmatch(name):
                advice = "take it out, and pass it as costs= or demands="
                raise InputError(f"the table has a {noun} named {shown(name)}; {advice}")
    columns = [_plain(column.to_numpy()) for _, column in frame.items()]
    rows: _Rows = [enumerate([column[e] for column in columns]) for e in range(len(frame))]
    return rows, len(columns), Names(*sides)


def _counts(labels: Iterable[object]) -> bool:
    """Whether the labels are 0, 1, 2, …, as where pandas was given none."""
    return all(as_integer(label) == k for k, label in enumerate(labels))


def _is_native(data: Any) -> bool:
    keyed = isinstance(data, Mapping) and not hasattr(data, "tocsr")  # SciPy's DOK is a dict too.
    return keyed and isinstance(data.get("problem"), str)


def _from_sets(sets: Sequence[object], labels: tuple[str, ...]) -> tuple[_Rows, int, Names]:
    """Elements are sorted, since a Python set's order changes from one run to the next."""
    rows: dict[int | str, list[tuple[int, object]]] = {}
    sets, repeats = list(map(_members, sets)), False
    for i, members in enumerate(sets):
        what = f"set {labels[i] if labels else i!r:.40}"
        if not isinstance(members, Collection) or isinstance(members, str | bytes):
            raise InputError(f"{what} is {members!r:.40}; give a collection of its members")
        for member in members:
            if not isinstance(member, str | numbers.Integral) or isinstance(member, bool):
                raise InputError(f"{what} holds {member!r:.40}; a member is a str or an int")
            value = members[member] if isinstance(members, Mapping) else 1
            row = rows.setdefault(str(member) if isinstance(member, str) else int(member), [])
            repeats |= bool(row) and row[-1][0] == i
            row.append((i, value))
    if repeats and rows.keys() <= {0, 1}:
        raise InputError(
            "the sets seem to be columns of 0 and 1; list their members, or pass a matrix"
        )
    order = sorted(rows, key=lambda member: (isinstance(member, str), member))
    names = Names(tuple(map(str, order)), labels)
    if len(set(names.elements)) < len(order) or len(set(labels)) < len(labels):
        raise InputError("a name is given twice, or both as an int and as a str")
    return [rows[member] for member in order], len(sets), names


def _members(given: Any) -> object:
    """A Series lists its values, unless its labels are names: then it maps each to an entry."""
    if not hasattr(given, "iloc") or hasattr(given, "columns"):
        return _plain(given)
    values = _plain(given.to_numpy())
    if any(isinstance(v, str) for v in values) or not any(isinstance(k, str) for k in given.index):
        return values
    if not given.index.is_unique:
        raise InputError("a set has two labels of the same name")
    return dict(zip(given.index, values, strict=True))


def _from_matrix(data: Any, entries: Entries) -> tuple[_Rows, int | None]:
    """The rows, and their length if there is anything to show it."""
    shape = getattr(data, "shape", None)
    if shape is not None and len(shape) != 2:
        raise InputError(f"the array has the shape {shape}, but a matrix has two dimensions")
    for count in shape or ():
        limits.check_dimension(count, "rows or columns")
    if hasattr(data, "tocsr"):
        if entries is Entries.DISTANCES:
            raise InputError(
                "an entry that a sparse matrix leaves out may mean a distance of 0 or no "
                "connection; pass a dense array, with inf for no connection"
            )
        matrix = data.tocsr(copy=True)
        matrix.sum_duplicates()
        columns, values, starts = map(_plain, (matrix.indices, matrix.data, matrix.indptr))
        spans = map(slice, starts, starts[1:])
        return [zip(columns[s], values[s], strict=True) for s in spans], matrix.shape[1]
    rows = [_list(row, f"row {e}") for e, row in enumerate(_list(data, "the data"))]
    for e, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(
                f"row {e} has {len(row)} entries, but row 0 has {len(rows[0])}; "
                "for lists of indices, use rocover.SetCover(costs, elements)"
            )
    return list(map(enumerate, rows)), len(rows[0]) if rows else shape and shape[1]


def _entries(
    e: int, row: Iterable[tuple[int, object]], entries: Entries, names: Names
) -> dict[int, Fraction]:
    absent = (None, math.inf) if entries is Entries.DISTANCES else (0,)
    found = {}
    for i, value in row:
        if (value is None or isinstance(value, numbers.Real)) and value in absent:
            continue
        what = f"the entry of {names.element(e)} for {names.resource(i)}"
        if entries is Entries.DISTANCES and isinstance(value, float) and math.isnan(value):
            raise InputError(f"{what} is NaN, not a number; give None or inf for no connection")
        found[i] = _number(value, what)
        if entries is Entries.MARKS and found[i] not in (0, 1):
            problems = " or ".join(map(repr, with_amounts()))
            raise InputError(
                f"{what} is neither 0 nor 1; pass problem={problems}, "
                "or for lists of indices use rocover.SetCover(costs, elements)"
            )
    return found


def _vector(
    given: Any, what: str, names: tuple[str, ...]
) -> tuple[list[Fraction] | None, tuple[str, ...]]:
    """The numbers in the order of ``names``, and the names, which a Series may be first to give."""
    if given is None:
        return None, names
    if isinstance(given, Mapping):
        pairs = list(given.items())
    elif hasattr(given, "iloc") and not hasattr(given, "columns"):
        pairs = list(zip(given.index, _plain(given.to_numpy()), strict=True))
        if not names and all(isinstance(key, str) and not key.isdigit() for key in given.index):
            names = tuple(given.index)
        elif _counts(given.index) and set(names) != set(map(str, given.index)):
            return _vector([value for _, value in pairs], what, names)
    else:
        return [_number(v, f"{what}[{k}]") for k, v in enumerate(_list(given, what))], names
    by_name = {str(key): value for key, value in pairs}
    keys = names or tuple(map(str, range(len(pairs))))
    if len(by_name) < len(pairs):
        raise InputError(f"{what} has a key twice")
    if unknown := by_name.keys() - set(keys):
        raise InputError(f"{what} has the unknown key {min(unknown)!r:.40}")
    if missing := set(keys) - by_name.keys():
        raise InputError(f"{what} lacks the key {min(missing)!r:.40}")
    return [_number(by_name[key], f"{what}[{key!r:.40}]") for key in keys], names


def _number(value: object, what: str) -> Fraction:
    if getattr(value, "shape", None) == ():
        value = _plain(value)
    if isinstance(value, float | Decimal):
        try:
            return exact_amount(str(value))
        except InputError as error:
            raise InputError(f"{what}: {error}") from None
    return exact(int(value) if isinstance(value, bool) else value, what)


def _list(value: object, what: str) -> Sequence[object]:
    if isinstance(value, str | bytes):
        raise InputError(f"{what} is {shown(value)}, but must be a list or an array")
    if hasattr(value, "iloc"):
        listed(value, what)  # Refuses labels that would be lost.
    return listed(_plain(value), what)


def _plain(value: Any) -> Any:
    """An array as nested lists of Python values. A masked entry becomes ``None``."""
    if not hasattr(value, "__array__"):
        return value
    import numpy

    array = numpy.asanyarray(value)
    if array.dtype.kind == "f" and array.dtype.itemsize != 8:
        # Widening would turn the float32 0.1 into 0.10000000149011612; its digits are kept.
        array = array.astype(str).astype(float)
    return array.tolist()


def _without_floats(value: object, depth: int) -> object:
    value = _list(value, "a value of the object") if hasattr(value, "iloc") else _plain(value)
    if depth and isinstance(value, Mapping):
        return {key: _without_floats(item, depth - 1) for key, item in value.items()}
    if depth and isinstance(value, list | tuple):
        return [_without_floats(item, depth - 1) for item in value]
    return str(value) if isinstance(value, float | Decimal) else value
