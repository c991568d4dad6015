"""Users' Python values, made plain: each gives what it means, or an ``InputError``.

Numbers are read by ``rationals.exact``. Wherever there are labels, as in a dict or a pandas Series,
they decide the place of a value: an integer is an index, and a string is a name.
"""

import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

from rocover.errors import InputError
from rocover.rationals import as_integer, shown

T = TypeVar("T")

Each: TypeAlias = Iterable[T] | Mapping[Any, T]
"""One value for each element or resource: in order, or under its index or name."""


def whole(value: object, what: str, *, least: int | None = 0) -> int:
    """An integer of any type, at least ``least``. A float, a string or a truth value is refused."""
    number = as_integer(value)
    if number is None and isinstance(value, Fraction) and value.denominator == 1:
        number = int(value.numerator)
    if number is None or (least is not None and number < least):
        bound = "" if least is None else f", {least} or more"
        raise InputError(f"{what} is {shown(value)}; give a whole number{bound}")
    return number


def flag(value: object, what: str) -> bool:
    """A truth value, also NumPy's, or 0 or 1. The string ``"no"`` would count as true."""
    is_numpy = getattr(value, "shape", None) == () and str(getattr(value, "dtype", "")) == "bool"
    if not (isinstance(value, bool) or is_numpy or value is None or as_integer(value) in (0, 1)):
        raise InputError(f"{what} is {shown(value)}; give True or False")
    return bool(value)


def seconds(value: Any, what: str) -> float:
    """A positive time, which may be infinite."""
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        try:
            if (time := float(value)) > 0:
                return time
        except OverflowError:
            if not value < 0:
                return math.inf
        except ValueError:
            pass
    raise InputError(f"{what} is {shown(value)}; give a positive number of seconds")


def labelled(values: Any) -> list[tuple[object, object]] | None:
    """The (label, value) pairs of a dict, a Series or the rows of a DataFrame; else ``None``."""
    if type(values) in (list, tuple):
        return None
    if hasattr(values, "columns") and hasattr(values, "iloc"):
        # Going by column keeps each column's type, where a row would turn integers into floats.
        columns = [labelled(column) or [] for _, column in values.items()]
        if len(set(values.columns)) < len(columns):
            raise InputError("the table has two columns of the same name")
        return [
            (label, {name: pairs[k][1] for name, pairs in zip(values, columns, strict=True)})
            for k, label in enumerate(values.index)
        ]
    if isinstance(values, Mapping) or hasattr(values, "iloc"):
        return list(values.items())
    return None


def listed(values: Any, what: str) -> tuple[Any, ...]:
    """The items of a list, an array, a generator or the like, read once.

    A set has no order, a string is no list, and a dict would give its keys. A Series is refused
    unless its labels are 0, 1, 2, …, since only then do its labels and its order agree.
    """
    if type(values) in (list, tuple):
        return tuple(values)
    advice = "give a list"
    if isinstance(values, set | frozenset):
        advice = "a set has no order, so give a list"
    elif hasattr(values, "tocsr"):
        advice = "give a list, or pass a sparse matrix to rocover.from_data"
    elif isinstance(values, Mapping) or hasattr(values, "columns"):
        advice = "give a list of its keys or of its values"
    elif hasattr(values, "iloc") and list(values.index) != list(range(len(values))):
        advice = "its labels would be ignored, so pass its .tolist() or its .index"
    elif not isinstance(values, str | bytes | bytearray):
        if hasattr(values, "tolist") and getattr(values, "ndim", 0) > 0:
            values = values.tolist()
        try:
            items = iter(values)
        except TypeError:
            pass
        else:
            return tuple(items)
    raise InputError(f"{what} is {shown(values)}; {advice}")


class Axis:
    """The ``count`` elements or resources, found by index or by name."""

    def __init__(self, noun: str, count: int, names: Sequence[str] = ()) -> None:
        self.noun, self.count, self.names = noun, count, names

    @cached_property
    def _places(self) -> dict[str, int | None]:
        places: dict[str, int | None] = {}
        for k, name in enumerate(self.names):
            places[name] = None if name in places else k
        return places

    def place(self, label: object, what: str) -> int:
        """The index that ``label`` stands for. ``what`` is the start of a sentence: "it lists"."""
        if isinstance(label, str) and self.names:
            if (found := self._places.get(label)) is not None:
                return found
            cause = "several have" if label in self._places else "none has"
            raise InputError(f"{what} {self.noun} {shown(label)}, but {cause} that name")
        index = as_integer(label)
        if index is None or not 0 <= index < self.count:
            raise InputError(
                f"{what} {self.noun} {shown(label if index is None else index)}, "
                f"but there are {self.count}, numbered from 0"
            )
        return index

    def some(self, values: object, what: str) -> Iterable[tuple[int, Any]]:
        """(index, value) in increasing order: of a full list, or of the labels that are given."""
        if (pairs := labelled(values)) is None:
            items = listed(values, what)
            if len(items) != self.count:
                raise InputError(
                    f"{what} has {len(items)} entries, but there are {self.count} {self.noun}s"
                )
            return enumerate(items)
        placed: dict[int, object] = {}
        for label, value in pairs:
            if (index := self.place(label, f"{what} lists")) in placed:
                raise InputError(f"{what} lists {self.noun} {shown(label)} twice")
            placed[index] = value
        return sorted(placed.items())

    def each(self, values: object, what: str) -> tuple[Any, ...]:
        """One value for each, in order."""
        placed = dict(self.some(values, what))
        if len(placed) < self.count:
            k = next(k for k in range(self.count) if k not in placed)
            raise InputError(
                f"{what} lacks {self.noun} {shown(self.names[k] if self.names else k)}"
            )
        return tuple(placed.values())


def along(
    values: object, what: str, noun: str, names: Sequence[str] = ()
) -> tuple[tuple[Any, ...], tuple[str, ...]]:
    """The values that set up an axis, and its names: ``names``, or else labels that are strings."""
    if (pairs := labelled(values)) is None:
        return listed(values, what), tuple(names)
    labels = [label for label, _ in pairs]
    if not names and all(isinstance(label, str) for label in labels):
        names = tuple(map(str, labels))
        if any(name.isdigit() and name != str(k) for k, name in enumerate(names)):
            raise InputError(
                f"{what} has numerals for labels, which could be indices or names; "
                "use integers from 0 for indices, or pass the names as names="
            )
    return Axis(noun, len(names) or len(pairs), names).each(values, what), tuple(names)
