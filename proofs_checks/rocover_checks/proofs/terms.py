"""An instance and an algorithm as terms of the Coq model. They hold numbers, and never names."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from rocover.algorithm import Algorithm
from rocover.estimate import Doubling
from rocover.learning.mirror import MirrorAscent
from rocover.problems import Instance

_LEARNERS: dict[object, str] = {"omd": "omd_learner", "prod": "prod_learner"}


def rational(value: Fraction | int | str) -> str:
    """A number as a ``Qc``."""
    exact = Fraction(value)
    return f"(fraction ({exact.numerator:d}) {exact.denominator:d})"


def instance_term(instance: Instance) -> str:
    """The ``instance`` of ``Model/Problems.v``, which takes the fields of the JSON file."""
    arguments = (_FIELDS[name](value) for name, value in instance.fields().items())
    return f"({instance.kind.replace('-', '_')} {' '.join(arguments)})"


def algorithm_term(instance: Instance, algorithm: Algorithm, learner: MirrorAscent) -> str:
    """The ``algorithm`` of ``Model/Algorithm.v``. For doubling it holds each set's optimum."""
    if isinstance(rule := algorithm.est_rule, Doubling):
        elements = range(instance.size)
        sets = (frozenset(e for e in elements if k >> e & 1) for k in range(2**instance.size))
        optima = _vector(rule.optimum(chosen) if chosen else 0 for chosen in sets)
        est = f"(Doubling (fun U => entry {optima} (list_sum (map (Nat.pow 2) U))))"
    else:
        est = f"(Fixed {rational(rule.first)})"
    ascent = f"({_LEARNERS[learner.rule]} {rational(learner.eta)})"
    return f"(mono_oco {instance_term(instance)} {ascent} {est} {str(algorithm.boxed).lower()})"


def _list(items: Iterable[str]) -> str:
    return f"[{'; '.join(items)}]"


def _vector(values: Iterable[Fraction | int | str]) -> str:
    return _list(map(rational, values))


def _naturals(values: Iterable[int]) -> str:
    return _list(f"{value:d}%nat" for value in values)


def _distances(row: Iterable[int | str | None]) -> str:
    return _list("None" if value is None else f"Some {rational(value)}" for value in row)


_FIELDS: dict[str, Any] = {
    "costs": _vector,
    "resources": "{:d}%nat".format,
    "elements": lambda rows: _list(map(_naturals, rows)),
    "demands": _naturals,
    "coverage": lambda rows: _list(map(_vector, rows)),
    "distances": lambda rows: _list(map(_distances, rows)),
}
