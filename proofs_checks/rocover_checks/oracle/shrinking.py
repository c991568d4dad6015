"""Making a failing case as small as dropping rows and columns can."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from rocover import InputError, Instance
from rocover.configuration import EST_MODES, est_rule
from rocover_checks.oracle.results import Case

_BY_ELEMENT = ("elements", "demands", "coverage", "distances")
_MATRICES = ("coverage", "distances")

_SEEDS = range(8)
"""Dropping a row or a column moves the coins, so a few other seeds are tried."""


def shrunk(case: Case, fails: Callable[[Case], bool]) -> Case:
    """A failing case from which no element, no resource and no pair of both can be dropped."""
    while smaller := next(filter(fails, _smaller(case)), None):
        case = smaller
    return case


def _smaller(case: Case) -> Iterator[Case]:
    fewer_rows = list(_without_an_element(case))
    cases = [*fewer_rows, *(c for rows in (case, *fewer_rows) for c in _without_a_resource(rows))]
    yield from cases
    for seed in _SEEDS:
        yield from (replace(smaller, seed=seed) for smaller in cases)


def _without_an_element(case: Case) -> Iterator[Case]:
    fields: dict[str, Any] = case.instance.fields()
    for e in reversed(case.order if len(case.order) > 1 else ()):
        kept = {key: _drop(fields[key], e) for key in _BY_ELEMENT if key in fields}
        order = tuple(other - (other > e) for other in case.order if other != e)
        yield replace(case, instance=_rebuilt(case.instance, fields | kept), order=order)


def _without_a_resource(case: Case) -> Iterator[Case]:
    fields: dict[str, Any] = case.instance.fields()
    for i in reversed(range(len(case.instance.costs))):
        kept: dict[str, Any] = {
            key: [_drop(row, i) for row in fields[key]] for key in _MATRICES if key in fields
        }
        if "costs" in fields:
            kept["costs"] = _drop(fields["costs"], i)
        if "resources" in fields:
            kept["resources"] = fields["resources"] - 1
        if "elements" in fields:
            kept["elements"] = [[j - (j > i) for j in row if j != i] for row in fields["elements"]]
        try:
            smaller = replace(case, instance=_rebuilt(case.instance, fields | kept))
            if case.est not in EST_MODES:
                est_rule(smaller.instance, case.est)
        except InputError:  # An element needed that resource, or Est is now below its κ.
            continue
        yield smaller


def _drop(items: list[Any], index: int) -> list[Any]:
    return items[:index] + items[index + 1 :]


def _rebuilt(instance: Instance, fields: dict[str, Any]) -> Instance:
    return type(instance)(**fields)
