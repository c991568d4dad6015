"""Checking the options that several of the oracle's functions take."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from rocover import InputError
from rocover.learning.mirror import ETA, step_size
from rocover.rationals import Exact, exact, shown, to_text
from rocover_checks.oracle.margins import approximate

EXAMPLES = 600
"""The default scale of a search. The cases of every stage grow in proportion."""

FALSE_ALARM_RATE = "1e-6"


def chosen(given: Sequence[str], known: Collection[str], noun: str) -> list[str]:
    """Some of the ``known`` names. A string is one name."""
    names = [given] if isinstance(given, str) else list(dict.fromkeys(given))
    for name in names or [""]:
        if name not in known:
            raise InputError(f"unknown {noun} {shown(name)}; choose from {', '.join(known)}")
    return names


def est_text(est: Exact) -> str:
    """Est as a header writes it."""
    return est if isinstance(est, str) else to_text(exact(est, "Est"))


def eta_text(eta: Exact | None) -> str | None:
    """η as a header writes it, or ``None`` for the default."""
    return None if eta is None or step_size(eta) == ETA else to_text(step_size(eta))


def rate_of(given: Exact | float) -> Fraction:
    """A false-alarm rate."""
    rate = approximate(given, "the false-alarm rate")
    if not 0 < rate < 1:
        raise InputError("the false-alarm rate must lie strictly between 0 and 1")
    return rate


def seconds(given: float) -> float:
    """A time limit."""
    if not isinstance(given, int | float) or not given > 0:
        raise InputError(f"the time limit is {shown(given)}; give a positive number of seconds")
    return given
