"""The native JSON object, once decoded. ``json_file`` reads and writes its text."""

import difflib
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from rocover.errors import InputError, InputLimitError, LimitError
from rocover.formats import limits
from rocover.formats.numbers import Parsed, exact_amount
from rocover.problems import PROBLEMS, Instance
from rocover.problems.protocol import Names
from rocover.problems.schema import ElementError, Field
from rocover.rationals import to_text

VERSION = 1

Place: TypeAlias = tuple[str | int, ...]

_OPTIONAL = ("format", "element_names", "resource_names")


class DocumentError(InputError):
    """A fault in a decoded object. ``place`` is the keys and indices that lead to it."""

    place: Place = ()


class DocumentLimitError(DocumentError, InputLimitError):
    """A value in a decoded object is past a stated limit."""


def fault(place: Place, cause: str, origin: Exception | None = None) -> DocumentError:
    """The error to raise for ``cause`` at ``place``: a limit if its ``origin`` is one."""
    path = "".join(f"[{step}]" if k else f"{step:.40}" for k, step in enumerate(place))
    kind = DocumentLimitError if isinstance(origin, LimitError) else DocumentError
    error = kind(f"{path}: {cause}" if path else cause)
    error.place = place
    return error


def to_native(instance: Instance) -> dict[str, object]:
    """The JSON object that describes ``instance``."""
    if instance.row_field().shape == "matrix":
        limits.check_entries(instance.size * len(instance.costs), "in native JSON, the matrix")
    document = {"format": VERSION, "problem": instance.kind, **instance.fields()}
    if instance.names.elements:
        document["element_names"] = list(instance.names.elements)
    if instance.names.resources:
        document["resource_names"] = list(instance.names.resources)
    return document


def from_native(document: object, *, characters: int = limits.MAX_DIMENSION) -> Instance:
    """The instance that a decoded JSON object describes, or an ``InputError``.

    A number is an ``int``, a ``Fraction`` or a string. ``characters`` is the length of the text
    that the object was decoded from.
    """
    given = _keys(document)
    problem, reader = PROBLEMS[_problem(given)], _Reader(characters)
    fields: dict[str, Any] = {f.name: reader.field(f, given[f.name]) for f in problem.schema}
    rows = problem.row_field()
    counted = next(f for f in problem.schema if f.shape in ("count", "resources"))
    resources = fields[counted.name] if counted.shape == "count" else len(fields[counted.name])
    counts = {"elements": len(fields[rows.name]), "resources": resources}
    names = []
    for key, noun in (("element_names", "elements"), ("resource_names", "resources")):
        names.append(tuple(_each(_name, given.get(key, ()), (key,))))
        if len(names[-1]) not in (0, counts[noun]):
            raise fault((key,), f"has {len(names[-1])} names, but there are {counts[noun]} {noun}")
    for field in problem.schema:
        if field.shape in counts and (found := len(fields[field.name])) != counts[field.shape]:
            cause = f"has {found} entries, but there are {counts[field.shape]} {field.shape}"
            raise fault((field.name,), cause)
        for e, row in enumerate(fields[field.name]) if field.shape == "matrix" else ():
            if len(row) != resources:
                cause = f"has {len(row)} entries, but there are {resources} resources"
                hint = _likely_cause(field, fields[field.name], resources)
                raise fault((field.name, e), cause + hint)
    try:
        return problem(**fields, names=Names(*names))
    except ElementError as error:
        hint = _likely_cause(rows, fields[rows.name], resources)
        raise fault((rows.name, error.element), f"{error}{hint}") from None


def _keys(document: object) -> dict[str, object]:
    if not isinstance(document, Mapping):
        raise fault((), f'an instance is an object with a key "problem", not {_shown(document)}')
    given: dict[str, object] = {}
    for key, value in document.items():
        if (folded := str(key).strip().lower()) in given:
            raise fault((folded,), "this key is given twice")
        given[folded] = value
    return given


def _problem(given: Mapping[str, object]) -> str:
    """The problem's name, once the version and the keys are found to be right for it."""
    version = given.get("format", VERSION)
    if isinstance(version, bool) or version not in (VERSION, f"{VERSION}", f"{VERSION}.0"):
        newer = "; upgrade it to read a newer file" * _shown(version).strip("'")[:1].isdigit()
        cause = f"this rocover reads version {VERSION}{newer}"
        raise fault(("format",), f"is {_shown(version)}, but {cause}")
    problem = given.get("problem")
    kind = problem.strip().lower() if isinstance(problem, str) else ""
    if "problem" in given and kind not in PROBLEMS:
        raise fault(("problem",), f"{_shown(problem)} is not known; {_suggest(kind, PROBLEMS)}")
    problems = [PROBLEMS[kind]] if kind else PROBLEMS.values()
    fields = dict.fromkeys(field.name for problem in problems for field in problem.schema)
    known = ("problem", *fields, *_OPTIONAL)
    for key in given:
        if key not in known:
            raise fault((key,), f"is not a key of {kind or 'an instance'}; {_suggest(key, known)}")
    for key in ("problem", *fields):
        if key not in given:
            choices = f"; choose from {', '.join(PROBLEMS)}" if key == "problem" else ""
            raise fault((), f'the key "{key}" is missing{choices}')
    return kind


class _Reader:
    """Checks the type of each field, and reads its numbers."""

    def __init__(self, characters: int) -> None:
        self._characters = characters
        self._texts = Parsed(exact_amount)
        self._integers: dict[int, Fraction] = {}

    def field(self, field: Field, value: object) -> object:
        key = field.name
        if field.shape == "count":
            try:
                count = self._whole(value)
                limits.check_dimension(count, "resources", self._characters)
            except InputError as error:
                raise fault((key,), str(error), error) from None
            return count
        number = self._whole if field.whole or field.shape == "lists" else self._amount

        def optional(value: object) -> object:
            return None if value is None or _is_no_value(value) else number(value)

        read = optional if field.optional else number
        if field.shape in ("resources", "elements"):
            return _each(read, value, (key,))
        return [_each(read, row, (key, e)) for e, row in enumerate(_list(value, (key,)))]

    def _amount(self, value: object) -> Fraction:
        if isinstance(value, str):
            return self._texts[value]
        if isinstance(value, bool) or not isinstance(value, int | Fraction):
            raise InputError(f'is {_shown(value)}; give an integer or a string such as "3/2"')
        if value.numerator < 0:
            raise InputError(f"{_shown(value)} is negative")
        if isinstance(value, Fraction):
            return value
        if value not in self._integers:
            self._integers[value] = Fraction(value)
        return self._integers[value]

    def _whole(self, value: object) -> int:
        if type(value) is int and 0 <= value < 2**63:
            return value
        number = self._amount(value)
        if number.denominator != 1 or number >= 2**63:
            cause = "too large" if number.denominator == 1 else "not a whole number"
            raise InputError(f"{_shown(value)} is {cause}")
        return number.numerator


def _is_no_value(value: object) -> bool:
    """Python's ``json`` writes NaN and Infinity, and R's jsonlite writes "NA" and "Inf"."""
    return isinstance(value, str) and value.lower() in ("nan", "na", "inf", "infinity")


def _list(value: object, place: Place) -> Sequence[object]:
    if not isinstance(value, list | tuple):
        raise fault(place, f"is {_shown(value)}, but must be a list")
    return value


def _each(read: Callable[[object], Any], value: object, place: Place) -> list[Any]:
    items = _list(value, place)
    values: list[object] = []
    try:
        values.extend(map(read, items))
    except InputError as error:
        raise fault((*place, len(values)), str(error), error) from None
    return values


def _name(value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"is {_shown(value)}, but a name must be a string")
    return str(value)


def _likely_cause(field: Field, rows: Sequence[Sequence[Any]], resources: int) -> str:
    if field.shape == "matrix":
        transposed = len(rows) == resources and all(len(row) != resources for row in rows)
        return " (are rows and columns swapped? Give one row for each element)" * transposed
    listed = {i for row in rows for i in row}
    if max(listed, default=-1) == resources and 0 not in listed:
        return " (indices from 1?)"
    by_set = len(rows) == resources and max(listed, default=-1) >= resources
    return " (one list for each set? Give one for each element)" * by_set


def _suggest(word: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(word[:40], list(known), 1, 0.7)
    return f'did you mean "{close[0]}"?' if close else f"choose from {', '.join(known)}"


def _shown(value: object) -> str:
    if value is None or isinstance(value, bool):
        return "null" if value is None else str(value).lower()
    if isinstance(value, int | Fraction):
        return to_text(Fraction(value))[:40]
    if isinstance(value, str | float):
        return f"{value!r:.40}"
    return "an object" if isinstance(value, Mapping) else f"a {type(value).__name__}"
