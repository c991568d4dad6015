"""Instances from Python data: nested lists, named sets, NumPy arrays and SciPy sparse matrices."""

import math
import numbers
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from rocover.errors import InputError
from rocover.formats import limits
from rocover.formats.matrix import from_matrix
from rocover.formats.native import from_native
from rocover.formats.numbers import exact_amount
from rocover.formats.protocol import check_choice
from rocover.problems import PROBLEMS, Instance
from rocover.problems.protocol import Names
from rocover.rationals import ONE, exact

WEIGHTED = ("cip", "facility-location")


class Array(Protocol):
    """What NumPy can turn into an array."""

    def __array__(self) -> object: ...


class SparseMatrix(Protocol):
    """A SciPy sparse matrix or array."""

    def tocsr(self) -> object: ...


Number: TypeAlias = int | float | Fraction | Decimal | str
Numbers: TypeAlias = Sequence[Number] | Mapping[str, Number] | Mapping[int, Number] | Array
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

    A float stands for the shortest decimal that prints as it: ``0.1`` is 1/10.
    """
    check_choice("problem", problem, PROBLEMS)
    if _is_native(data):
        if any(argument is not None for argument in (costs, demands, problem)):
            raise InputError("a native JSON object states its own problem, costs and demands")
        return from_native(_without_floats(data, 3))
    width: int | None
    if isinstance(data, Mapping) and not hasattr(data, "tocsr"):
        rows, width, names = _from_sets(list(data.values()), tuple(map(str, data)))
    elif isinstance(data, Sequence) and data and all(isinstance(s, Set) for s in data):
        rows, width, names = _from_sets(data, ())
    else:
        (rows, width), names = _from_matrix(data, problem), Names()
    prices = None if costs is None else _vector(costs, "costs", names.resources)
    needs = None if demands is None else _vector(demands, "demands", names.elements)
    if width is None:
        width = len(prices or ())
    for what, given, count in (("costs", prices, width), ("demands", needs, len(rows))):
        if given is not None and len(given) != count:
            swapped = "; are rows and columns swapped?" * (len(given) in (width, len(rows)))
            raise InputError(
                f"there are {len(given)} {what} for {len(rows)} elements (rows) "
                f"and {width} resources (columns){swapped}"
            )
    entries = [_entries(e, row, problem, names) for e, row in enumerate(rows)]
    return from_matrix(problem, entries, prices or [ONE] * width, needs, names)


def _is_native(data: Any) -> bool:
    keyed = isinstance(data, Mapping) and not hasattr(data, "tocsr")  # SciPy's DOK is a dict too.
    return keyed and isinstance(data.get("problem"), str)


def _from_sets(sets: Sequence[object], labels: tuple[str, ...]) -> tuple[_Rows, int, Names]:
    """Elements are sorted, since a Python set's order changes from one run to the next."""
    rows: dict[int | str, list[tuple[int, object]]] = {}
    for i, members in enumerate(map(_plain, sets)):
        what = f"set {labels[i] if labels else i!r:.40}"
        if not isinstance(members, Collection) or isinstance(members, str | bytes):
            raise InputError(f"{what} is {members!r:.40}; give a collection of its members")
        for member in members:
            if not isinstance(member, str | numbers.Integral) or isinstance(member, bool):
                raise InputError(f"{what} holds {member!r:.40}; a member is a str or an int")
            value = members[member] if isinstance(members, Mapping) else 1
            rows.setdefault(member if isinstance(member, str) else int(member), []).append(
                (i, value)
            )
    order = sorted(rows, key=lambda member: (isinstance(member, str), member))
    names = Names(tuple(map(str, order)), labels)
    if len(set(names.elements)) < len(order) or len(set(labels)) < len(labels):
        raise InputError("a name is given both as an int and as a str")
    return [rows[member] for member in order], len(sets), names


def _from_matrix(data: Any, problem: str | None) -> tuple[_Rows, int | None]:
    """The rows, and their length if there is anything to show it."""
    shape = getattr(data, "shape", None)
    if shape is not None and len(shape) != 2:
        raise InputError(f"the array has the shape {shape}, but a matrix has two dimensions")
    for count in shape or ():
        limits.check_dimension(count, "rows or columns")
    if hasattr(data, "tocsr"):
        if problem == "facility-location":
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
    e: int, row: Iterable[tuple[int, object]], problem: str | None, names: Names
) -> dict[int, Fraction]:
    absent = (None, math.inf) if problem == "facility-location" else (0,)
    entries = {}
    for i, value in row:
        if (value is None or isinstance(value, numbers.Real)) and value in absent:
            continue
        what = f"the entry of {names.element(e)} for {names.resource(i)}"
        entries[i] = _number(value, what)
        if problem not in WEIGHTED and entries[i] not in (0, 1):
            raise InputError(
                f"{what} is neither 0 nor 1; pass problem='cip' or 'facility-location', "
                "or for lists of indices use rocover.SetCover(costs, elements)"
            )
    return entries


def _vector(given: object, what: str, names: tuple[str, ...]) -> list[Fraction]:
    if not isinstance(given, Mapping):
        return [_number(value, f"{what}[{k}]") for k, value in enumerate(_list(given, what))]
    by_name = {str(key): value for key, value in given.items()}
    keys = names or tuple(map(str, range(len(given))))
    if unknown := by_name.keys() - set(keys):
        raise InputError(f"{what} has the unknown key {min(unknown)!r:.40}")
    if missing := set(keys) - by_name.keys():
        raise InputError(f"{what} lacks the key {min(missing)!r:.40}")
    return [_number(by_name[key], f"{what}[{key!r:.40}]") for key in keys]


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
    items = _plain(value)
    if not isinstance(items, Sequence) or isinstance(items, str | bytes):
        raise InputError(f"{what} is {value!r:.40}, but must be a list or an array")
    return items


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
    value = _plain(value)
    if depth and isinstance(value, Mapping):
        return {key: _without_floats(item, depth - 1) for key, item in value.items()}
    if depth and isinstance(value, list | tuple):
        return [_without_floats(item, depth - 1) for item in value]
    return str(value) if isinstance(value, float | Decimal) else value
