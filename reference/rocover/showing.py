"""How records look at a prompt and in a notebook: short, whatever their size."""

from __future__ import annotations

import html
import itertools
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from rocover.problems.protocol import Names
from rocover.rationals import shown, to_decimal, to_text

if TYPE_CHECKING:
    from rocover.algorithm import Arrival, State, Step

_NO_NAMES = Names()
_LONGEST_NUMBER = 16
_IN_A_LINE, _IN_A_TABLE = 40, 600


class Shown:
    """A record with a ``repr`` of a line or two, and a table for notebooks."""

    def _facts(self, width: int, /) -> Mapping[str, str]:
        """What to show, by label. A list may take about ``width`` characters."""
        raise NotImplementedError

    def __repr__(self) -> str:
        facts = ", ".join(f"{label}={text}" for label, text in self._facts(_IN_A_LINE).items())
        return f"{type(self).__name__}({facts})"

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><th>{html.escape(label)}</th><td><code>{html.escape(text)}</code></td></tr>"
            for label, text in self._facts(_IN_A_TABLE).items()
        )
        return f"<table><caption>{html.escape(type(self).__name__)}</caption>{rows}</table>"


def number(value: Fraction) -> str:
    """The fraction, or six digits of it if it is long."""
    text = to_text(value)
    return text if len(text) <= _LONGEST_NUMBER else f"≈{to_decimal(value, 6)}"


def label(index: int, names: Sequence[str] = ()) -> str:
    """An element or a resource, by name if it has one."""
    return shown(names[index], 24) if names else str(index)


def listing(items: Collection[int], width: int, names: Sequence[str] = ()) -> str:
    """The first few of ``items``. A mapping's are shown with their copies."""
    parts: list[str] = []
    for i in itertools.takewhile(lambda _: sum(map(len, parts)) + 2 * len(parts) < width, items):
        copies = f": {number(Fraction(items[i]))}" if isinstance(items, Mapping) else ""
        parts.append(label(i, names) + copies)
    if len(parts) < len(items):
        parts.append(f"… {len(items) - len(parts):,} more")
    return ("{%s}" if isinstance(items, Mapping) else "[%s]") % ", ".join(parts)


def facts_of_state(state: State, width: int) -> Mapping[str, str]:
    """All but the learner, whose weights can have thousands of digits."""
    owned = {i: copies for i, copies in enumerate(state.owned) if copies}
    return {
        "waiting": listing(sorted(state.waiting), width),
        "owned": listing(owned, width),
        "est": number(state.est),
    }


def facts_of_arrival(arrival: Arrival, width: int, names: Names = _NO_NAMES) -> Mapping[str, str]:
    """The element, and what is decided before the coins."""
    return {
        "element": label(arrival.element, names.elements),
        "est": number(arrival.state.est),
        "kappa": number(arrival.kappa),
        "backup": listing(arrival.backup, width // 2, names.resources),
    }


def facts_of_step(step: Step, width: int) -> Mapping[str, str]:
    """The arrival, the draws and the payment."""
    return {
        **facts_of_arrival(step.arrival, width, step.names),
        "sampled": listing(step.sampled, width // 2, step.names.resources),
        "cost": number(step.cost),
    }
