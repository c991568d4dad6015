"""Rows that arrive one at a time, as instances that the algorithm can read."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias, cast

from rocover.errors import InputError
from rocover.problems import PROBLEMS, Instance
from rocover.problems.base import checked_names
from rocover.problems.protocol import Names
from rocover.rationals import shown

Row: TypeAlias = dict[str, Any]
"""One element's part of each field of the native format."""


@contextmanager
def numbered(time: int) -> Iterator[None]:
    """Let a message about an instance's only element give the number of its arrival."""
    try:
        yield
    except InputError as error:
        error.args = (re.sub(r"\belement 0\b", f"element {time}", str(error), count=1),)
        raise


class Stream:
    """The resources, as an ``empty`` instance, and a way to give them rows."""

    def __init__(self, kind: str, given: Mapping[str, object], names: Names | None) -> None:
        if not isinstance(kind, str) or kind not in PROBLEMS:
            raise InputError(f"unknown problem {shown(kind)}; choose from {', '.join(PROBLEMS)}")
        if checked_names(names).elements:
            raise InputError("no element is known in advance, so give names for resources only")
        self._type: Callable[..., Instance] = PROBLEMS[kind]
        schema = PROBLEMS[kind].schema
        self._row_key = PROBLEMS[kind].row_field().name
        self._demand_keys = [field.name for field in schema if field.shape == "elements"]
        if len(self._demand_keys) > 1:
            raise InputError(f"{kind} has several numbers for each element, so it cannot be served")
        self._keys = [self._row_key, *self._demand_keys]
        wanted = [field.name for field in schema if field.name not in self._keys]
        if set(wanted) != {key for key, value in given.items() if value is not None}:
            others = "".join(f", and no {key}" for key in given if key not in wanted)
            raise InputError(f"{kind} needs {' and '.join(wanted)}{others}")
        fields: dict[str, Any] = {key: given[key] for key in wanted} | dict.fromkeys(self._keys, ())
        self.empty = empty = self._type(**fields, names=names)
        self._resources = {
            field.name: len(empty.costs) if field.shape == "count" else empty.costs
            for field in schema
            if field.name in wanted
        }

    def only(self, row: object, demand: object) -> Instance:
        """The instance whose one element is this row. A bad row is refused here."""
        if (demand is None) == bool(self._demand_keys):
            fault = "needs a demand" if demand is None else "takes no demand"
            raise InputError(f"element 0 {fault} in {self.empty.kind}")
        given = {self._row_key: row, **dict.fromkeys(self._demand_keys, demand)}
        return self.instance([given], self.empty.names)

    def row_of(self, only: Instance) -> Row:
        """The element of ``only`` as it was read, since the user's own object may change."""
        fields = only.fields()
        row = {key: cast(list[Any], fields[key])[0] for key in self._keys}
        if only.row_field().shape == "matrix":
            row[self._row_key] = {i: row[self._row_key][i] for i in only.support(0)}
        return row

    def instance(self, rows: Sequence[Row], names: Names | None = None) -> Instance:
        """The instance that has these rows."""
        fields = {key: [row[key] for row in rows] for key in self._keys}
        return self._type(**self._resources, **fields, names=names)
