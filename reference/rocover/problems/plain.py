"""Costs and sums in plain fractions, whatever numbers a problem's author used."""

from collections.abc import Iterable
from fractions import Fraction

from rocover.errors import InputError
from rocover.rationals import ONE, exact, is_exact, is_plain, shown, signed
from rocover.values import listed, whole


class Costs(tuple[Fraction, ...]):
    """Costs that were checked, so that another instance or a program takes them as they are."""

    __slots__ = ()


def exact_costs(costs: Iterable[object], noun: str) -> Costs:
    """Each of ``costs`` as a non-negative fraction."""
    return Costs(
        c if is_exact(c) else exact(c, f"the cost of {noun} {i}") for i, c in enumerate(costs)
    )


def are_plain(terms: Iterable[tuple[object, object]]) -> bool:
    """Whether ``plain_terms`` would change nothing."""
    try:
        return all(type(i) is int and i >= 0 and (a is ONE or is_plain(a)) for i, a in terms)
    except (TypeError, ValueError):
        return False


def plain_terms(terms: object, what: str) -> list[tuple[int, Fraction]]:
    """The (index, coefficient) pairs of a sum."""
    pairs = [listed(term, f"a term of {what}") for term in listed(terms, f"the sum in {what}")]
    if wrong := [pair for pair in pairs if len(pair) != 2]:
        raise InputError(f"a term of {what} is {shown(wrong[0])}; give (index, coefficient)")
    return [(whole(i, f"an index of {what}"), signed(a, f"an entry of {what}")) for i, a in pairs]
