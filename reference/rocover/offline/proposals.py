"""Integer solutions proposed in floating point. The caller checks each one exactly."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rocover.offline.certificate import Certificate, reduced_costs
from rocover.offline.highs import Model
from rocover.problems.program import Program, Row
from rocover.problems.protocol import Holdings

CORE = 4
"""A wide program is first searched on about this many resources for each row."""

_WHOLE = 1e-6


@dataclass(frozen=True)
class Proposal:
    """Whole values, and the least cost that HiGHS holds possible, if it finished its search."""

    copies: Holdings
    bound: float | None


def propose(
    program: Program, start: Holdings, seconds: float, integers: Sequence[int] | None = None
) -> Proposal | None:
    """The best that HiGHS finds from ``start`` in ``seconds``, for the ``integers``.

    They are by default the variables of ``start``. Only then may the costs be beyond a float.
    """
    model, variables = Model(program), range(len(start)) if integers is None else integers
    model.make_integral(variables, start)
    optimal, point = model.solve(seconds), model.point()
    if point is None:
        return None
    bound = model.bound() if optimal and integers is not None else math.inf
    copies = tuple(max(0, round(point[j])) for j in variables)
    return Proposal(copies, bound if math.isfinite(bound) else None)


def is_wide(program: Program) -> bool:
    """Whether a core would leave out most of the resources."""
    return not program.serves and len(program.costs) > 5 * CORE * len(program.rows)


def on_core(program: Program, relaxed: Certificate, seconds: float) -> Iterator[Holdings]:
    """Solutions among the resources that the LP uses or prices lowest: a dive, then a search.

    On tens of thousands of columns HiGHS spends a minute before it finds a good solution.
    """
    deadline = time.monotonic() + seconds
    reduced, everything = reduced_costs(program, relaxed.dual), range(len(program.costs))
    cheapest = sorted(everything, key=reduced.__getitem__)[: CORE * len(program.rows)]
    core = sorted({*cheapest, *(j for j in everything if relaxed.primal[j])})
    narrow = _restricted(program, core)

    def widened(copies: Holdings) -> Holdings:
        by_resource = dict(zip(core, copies, strict=True))
        return tuple(by_resource.get(j, 0) for j in everything)

    start = _dive(narrow, deadline) or tuple(math.ceil(relaxed.primal[j]) for j in core)
    yield widened(start)
    if found := propose(narrow, start, deadline - time.monotonic()):
        yield widened(found.copies)


def _dive(program: Program, deadline: float) -> Holdings | None:
    """Round up the variable nearest to its ceiling and solve again, until all are whole."""
    model, best = Model(program), None
    while model.solve(deadline - time.monotonic()) and (point := model.point()):
        best = tuple(max(0, math.ceil(value - _WHOLE)) for value in point)
        gaps = [(best[j] - value, j) for j, value in enumerate(point) if best[j] - value > _WHOLE]
        if not gaps:
            break
        _, nearest = min(gaps)
        model.require(nearest, best[nearest])
    return best


def _restricted(program: Program, kept: Sequence[int]) -> Program:
    place = {j: k for k, j in enumerate(kept)}
    rows = [
        Row({place[j]: a for j, a in row.coefficients.items() if j in place}, row.bound)
        for row in program.rows
    ]
    return Program([program.costs[j] for j in kept], rows, [program.upper[j] for j in kept])
