"""JSON Schemas for instances, traces, the driving protocol and the vectors."""

from collections.abc import Mapping

from rocover.learning.mirror import LEARNERS

_Schema = Mapping[str, object]


def _list(items: _Schema) -> _Schema:
    return {"type": "array", "items": items}


def _or_null(schema: _Schema) -> _Schema:
    return {"anyOf": [schema, {"type": "null"}]}


def _record(required: _Schema, optional: _Schema | None = None) -> _Schema:
    properties = {**required, **(optional or {})}
    return {"type": "object", "required": list(required), "properties": properties}


def _titled(title: str, schema: _Schema) -> _Schema:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": title, **schema}


_FORMAT = {"const": 1}
_TEXT = {"type": "string"}
_FLAG = {"type": "boolean"}
_COUNT = {"type": "integer", "minimum": 0}
_SEED = {"type": "integer"}
_LEARNER = {"enum": list(LEARNERS)}
_RATIONAL = {"type": "string", "pattern": "^[0-9]+(/[0-9]+)?$"}
_NUMBER = {
    "type": ["number", "string"],
    "pattern": r"^[+-]?([0-9]+/[0-9]+|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)$",
}
_EST = {"anyOf": [_NUMBER, {"enum": ["opt", "lp", "doubling-lp", "doubling-opt"]}]}
_COPIES = {
    "type": "object",
    "propertyNames": {"pattern": "^(0|[1-9][0-9]*)$"},
    "additionalProperties": _COUNT,
}

_COSTS, _SETS = _list(_NUMBER), _list(_list(_COUNT))
_FIELDS: dict[str, _Schema] = {
    "set-cover": {"costs": _COSTS, "elements": _SETS},
    "multicover": {"resources": _COUNT, "elements": _SETS, "demands": _list(_COUNT)},
    "cip": {"costs": _COSTS, "coverage": _list(_list(_NUMBER))},
    "facility-location": {"costs": _COSTS, "distances": _list(_list(_or_null(_NUMBER)))},
}
_INSTANCE = {
    "oneOf": [
        _record({"problem": {"const": kind}, **fields}, {"format": _FORMAT})
        for kind, fields in _FIELDS.items()
    ]
}

_HEADER = _record({"format": _FORMAT, "learner": _LEARNER, "est": _EST}, {"boxed": _FLAG})
_LINE = _record(
    {"element": _COUNT, "kappa": _NUMBER, "backup": _COPIES, "sampled": _COPIES, "cost": _NUMBER},
    {"weights": _or_null(_list(_NUMBER)), "est": _or_null(_NUMBER)},
)

_START = _record(
    {
        "type": {"const": "start"},
        "format": _FORMAT,
        "instance": _INSTANCE,
        "learner": _LEARNER,
        "est": _or_null(_NUMBER),
        "boxed": _FLAG,
        "seed": _SEED,
    }
)
_ARRIVE = _record(
    {
        "type": {"const": "arrive"},
        "element": _COUNT,
        "optimum": _or_null(_NUMBER),
        "uniforms": _or_null(_list(_NUMBER)),
    }
)

_ABOUT = {
    "id": {"type": "string", "pattern": "^[a-z0-9-]+$"},
    "problem": {"enum": list(_FIELDS)},
    "exposes": _TEXT,
    "exact_only": _FLAG,
}
_EXACT_STEP = _record(
    {
        "element": _COUNT,
        "est": _RATIONAL,
        "kappa": _RATIONAL,
        "weights": _list(_RATIONAL),
        "rates": _list(_RATIONAL),
        "uniforms": _list(_RATIONAL),
        "backup": _COPIES,
        "sampled": _COPIES,
        "cost": _RATIONAL,
    }
)
_CASE = _record(
    {
        "format": _FORMAT,
        **_ABOUT,
        "instance": _INSTANCE,
        "learner": _LEARNER,
        "est": _EST,
        "boxed": _FLAG,
        "seed": _SEED,
        "steps": _list(_EXACT_STEP),
        "cost": _RATIONAL,
        "solution": _COPIES,
        "expected_cost": _RATIONAL,
    }
)

SCHEMAS: dict[str, _Schema] = {
    "case": _titled("One golden case, in exact rationals", _CASE),
    "index": _titled(
        "The list of golden cases", _record({"format": _FORMAT, "cases": _list(_record(_ABOUT))})
    ),
    "instance": _titled("A rocover instance", _INSTANCE),
    "message": _titled("One line that rocover sends to a program", {"oneOf": [_START, _ARRIVE]}),
    "trace-header": _titled("The first line of a trace", _HEADER),
    "trace-line": _titled("A later line of a trace, and a program's reply", _LINE),
}
