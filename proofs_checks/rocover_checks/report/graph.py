"""Which statement rests on which, laid out in columns."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

WIDTH, HEIGHT = 160, 37
_COLUMN, _ROW = 196, 58


@dataclass(frozen=True)
class Graph:
    """The top left corner of each statement, and the edges from premise to consequence."""

    corners: dict[str, tuple[int, int]]
    edges: list[tuple[str, str]]
    width: int
    height: int


def layout(premises: Mapping[str, Sequence[str]]) -> Graph:
    """Each statement stands right of all that it rests on, and near their mean height."""
    direct = _reduced(premises)
    columns: dict[str, int] = {}
    for i, cited in direct.items():
        columns[i] = 1 + max((columns[premise] for premise in cited), default=-1)
    for i in reversed(direct):  # Moved up to its first use, so that lines are short.
        uses = [columns[later] - 1 for later, cited in direct.items() if i in cited]
        columns[i] = min(uses, default=columns[i])
    rows: dict[str, int] = {}
    taken: Counter[int] = Counter()

    def wanted(i: str) -> int:
        return sum(rows[premise] for premise in direct[i]) // max(len(direct[i]), 1)

    for column in sorted(set(columns.values())):
        for i in sorted((i for i in direct if columns[i] == column), key=wanted):
            rows[i] = max(wanted(i), taken[column])
            taken[column] = rows[i] + 1
    corners = {i: (1 + _COLUMN * columns[i], 1 + _ROW * rows[i]) for i in direct}
    edges = [(premise, i) for i, cited in direct.items() for premise in cited]
    width, height = (max(corner[k] for corner in corners.values()) for k in (0, 1))
    return Graph(corners, edges, width + WIDTH + 1, height + HEIGHT + 1)


def _reduced(premises: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    """Premises first, and without the edges that others imply.

    Two statements can cite each other's lemmas. The edge that would close the circle is left out.
    """
    direct: dict[str, list[str]] = {}
    below: dict[str, set[str]] = {}

    def visit(i: str, above: frozenset[str]) -> None:
        if i not in direct:
            cited = [premise for premise in premises[i] if premise not in above]
            for premise in cited:
                visit(premise, above | {i})
            implied = set[str]().union(*(below[premise] for premise in cited))
            direct[i] = [premise for premise in cited if premise not in implied]
            below[i] = implied | set(cited)

    for i in premises:
        visit(i, frozenset())
    return direct
