"""The shape of a domain, and its members as JSON."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, TypeVar, get_args, get_origin, get_type_hints

from rocover import InputError
from rocover.rationals import parse, to_json

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

Member = TypeVar("Member")


@dataclass(frozen=True)
class Domain(Generic[Member]):
    """A family of inputs. ``member`` is a dataclass of fractions, flags, names and tuples.

    ``members(depth)`` lists every member that ``describe(depth)`` names.
    """

    name: str
    member: type[Member]
    describe: Callable[[int], str]
    members: Callable[[int], Iterator[Member]]
    strategy: Callable[[], SearchStrategy[Member]]

    def encode(self, member: Member) -> dict[str, object]:
        """The member as a JSON object."""
        return {key: _encode(value) for key, value in vars(member).items()}

    def decode(self, case: Mapping[str, object]) -> Member:
        """The member that a JSON object describes."""
        member: Any = self.member
        keys, hints = [field.name for field in fields(member)], get_type_hints(member)
        if set(case) != set(keys):
            raise InputError(f"this case needs exactly the keys {', '.join(keys)}")
        return self.member(**{key: _decode(key, hints[key], case[key]) for key in keys})


def size_of(value: object) -> int:
    """How large a JSON case is, for choosing the smallest counterexample: its scalars."""
    if isinstance(value, Mapping):
        return sum(map(size_of, value.values()))
    return 1 + sum(map(size_of, value)) if isinstance(value, list) else 1


def fractions(*values: int | str) -> tuple[Fraction, ...]:
    """A grid of numbers."""
    return tuple(map(Fraction, values))


def _encode(value: object) -> object:
    if isinstance(value, tuple):
        return [_encode(item) for item in value]
    return to_json(value) if isinstance(value, Fraction) else value


def _decode(key: str, kind: Any, value: object) -> object:
    if get_origin(kind) is tuple and isinstance(value, list):
        return tuple(_decode(key, get_args(kind)[0], item) for item in value)
    if kind is Fraction and type(value) in (int, str):
        return parse(str(value))
    if type(value) is kind:
        return value
    raise InputError(f"the case's {key} cannot hold {value!r:.40}")
