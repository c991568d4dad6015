"""Problems that are values, described by the fields of their native JSON object."""

import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, Self, SupportsIndex, TypeAlias, TypeVar

from rocover.errors import InputError, LimitError
from rocover.problems.base import ProblemBase, checked_names
from rocover.problems.protocol import Names
from rocover.problems.schema import ElementError as ElementError
from rocover.problems.schema import Field, Matrix, element_error
from rocover.rationals import as_integer, shown, to_json
from rocover.values import Axis, along, labelled, listed

T = TypeVar("T")

Members: TypeAlias = Iterable[SupportsIndex | str]
"""Some resources, by index or by name."""

_LONGEST_REPR = 400


class NativeProblem(ProblemBase):
    """A problem that can be written as JSON, and read again once it is ``register``ed.

    The constructor takes each field of ``schema`` by its name, and ``names``. The instance keeps
    each as an attribute of that name, unless it overrides ``fields``.
    """

    schema: ClassVar[tuple[Field, ...]] = ()

    @classmethod
    def row_field(cls) -> Field:
        """The field with a row for each element."""
        return next(field for field in cls.schema if field.shape in ("lists", "matrix"))

    @classmethod
    def from_matrix(cls, matrix: Matrix) -> Self:
        """The instance that a table stands for."""
        raise InputError(f"{cls.kind} cannot be read from a table; write it as native JSON")

    def fields(self) -> dict[str, object]:
        """The constructor's arguments as JSON values, names aside."""
        return {
            field.name: len(self.costs)
            if field.shape == "count"
            else _json(getattr(self, field.name))
            for field in self.schema
        }

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, NativeProblem)
            and type(other) is type(self)
            and (other.names, other.fields()) == (self.names, self.fields())
        )

    def __hash__(self) -> int:
        return hash((self.kind, self.costs, self.size))

    def __repr__(self) -> str:
        """The call that builds the instance, or only its size if that is long."""
        name, count = type(self).__name__, len(self.costs)
        if max(self.size, 1) * max(count, 1) <= _LONGEST_REPR**2 // 16:
            fields = ", ".join(f"{key}={value!r}" for key, value in self.fields().items())
            fields += f", names={self.names!r}" if self.names != Names() else ""
            if len(fields) <= _LONGEST_REPR:
                return f"{name}({fields})"
        return f"<{name}: {self.size:,} elements, {count:,} resources>"

    def _rows(self, rows: object, names: Names | None) -> tuple[tuple[object, ...], Names]:
        """The rows in order, and the names, which the rows' labels give if there are none."""
        field, names = self.row_field(), checked_names(names)
        if field.shape == "lists" and hasattr(rows, "columns"):
            raise InputError(
                f"{field.name} is a table; give a list of sets for each element, "
                "or pass a table of 0 and 1 to rocover.from_data"
            )
        ordered, elements = along(rows, field.name, "element", names.elements)
        return ordered, names if names.elements == elements else Names(elements, names.resources)

    def _read(self, rows: Sequence[object], read: Callable[[int, object], T]) -> tuple[T, ...]:
        """Each row as ``read`` gives it. A fault carries its element."""
        done: list[T] = []
        try:
            done.extend(read(e, row) for e, row in enumerate(rows))
        except LimitError:
            raise
        except InputError as error:
            raise element_error(len(done), str(error)) from None
        return tuple(done)

    @cached_property
    def _resources(self) -> Axis:
        return Axis("resource", len(self.costs), self.names.resources)

    def _entries(self, element: int, row: object) -> Iterable[tuple[int, Any]]:
        """(resource, entry) in increasing order, from a full list or by label."""
        return self._resources.some(row, self.names.element(element))

    def _members(self, element: int, row: Any) -> tuple[int, ...]:
        """The resources that ``element`` lists, sorted. A dict marks each with 1 or 0."""
        count = len(self.costs)
        if type(row) in (list, tuple) and set(map(type, row)) == {int}:
            plain = sorted(set(row))
            if len(plain) == len(row) and plain[0] >= 0 and plain[-1] < count:
                return tuple(plain)
        what = self.names.element(element)
        if isinstance(row, Mapping):
            row = [label for label, mark in row.items() if _is_marked(mark, what)]
        elif isinstance(row, set | frozenset) or _is_unlabelled_series(row):
            row = list(row)
        members = sorted(self._resources.place(i, f"{what} lists") for i in listed(row, what))
        if len(set(members)) < len(members):
            twice = next(i for k, i in enumerate(members) if i == members[k + 1])
            raise InputError(f"{what} lists {self.names.resource(twice)} twice")
        return tuple(members)

    def _unsatisfiable(self, element: int, reason: str) -> InputError:
        return element_error(
            element, f"{self.names.element(element)} cannot be satisfied: {reason}"
        )


def _is_marked(mark: object, what: str) -> bool:
    if mark is None or (isinstance(mark, numbers.Real) and mark in (0, 1)):
        return mark is None or bool(mark)
    raise InputError(f"{what} maps a set to {shown(mark)}; give a list of the sets that hold it")


def _is_unlabelled_series(row: object) -> bool:
    """Whether the labels are only row numbers, as a selection from a longer Series has."""
    pairs = labelled(row)
    return pairs is not None and all(as_integer(label) is not None for label, _ in pairs)


def _json(value: Any) -> object:
    if value is None or type(value) is int:
        return value
    return to_json(value) if isinstance(value, Fraction) else list(map(_json, value))
