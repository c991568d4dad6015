"""Which statement rests on which, laid out in columns."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from rocover_checks.proofs import PROVED, prove
from rocover_checks.statements.ledger import STATEMENTS

WIDTH, HEIGHT = 164, 26
_COLUMN, _ROW = 204, 38


@dataclass(frozen=True)
class Graph:
    """The top left corner of each statement's box, and the edges from premise to consequence."""

    corners: dict[str, tuple[int, int]]
    edges: list[tuple[str, str]]
    width: int
    height: int


def rests_on(statement_id: str) -> list[str]:
    """The earlier statements that its proof cites."""
    ids = [statement.id for statement in STATEMENTS]
    cited = prove(statement_id).rests_on if statement_id in PROVED else ()
    return [i for i in ids[: ids.index(statement_id)] if i in {c.partition(".")[0] for c in cited}]


@cache
def _column(statement_id: str) -> int:
    return 1 + max(map(_column, rests_on(statement_id)), default=-1)


def layout() -> Graph:
    """Each statement stands right of all that it rests on, and near their mean height."""
    rows: dict[str, int] = {}
    taken: Counter[int] = Counter()

    def wanted(statement_id: str) -> int:
        premises = rests_on(statement_id)
        return sum(rows[premise] for premise in premises) // max(len(premises), 1)

    ids = [statement.id for statement in STATEMENTS]
    for column in sorted(set(map(_column, ids))):
        for i in sorted((i for i in ids if _column(i) == column), key=wanted):
            rows[i] = max(wanted(i), taken[column])
            taken[column] = rows[i] + 1
    corners = {i: (1 + _COLUMN * _column(i), 1 + _ROW * rows[i]) for i in ids}
    edges = [(premise, s.id) for s in STATEMENTS for premise in rests_on(s.id)]
    width, height = (max(corner[k] for corner in corners.values()) for k in (0, 1))
    return Graph(corners, edges, width + WIDTH + 1, height + HEIGHT + 1)
