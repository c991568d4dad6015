"""Cost over OPT on the thin rows, for the printed CIP algorithm and for the repaired one."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import rocover
from rocover.offline.integer import proved_optimum
from rocover.rationals import to_decimal, to_text
from rocover_checks.experiments.intervals import Interval, mean_interval
from rocover_checks.states.families import thin_rows

SIZES = (2, 3, 4, 8, 16, 32, 64, 128)
RUNS = 20
LARGEST_EXACT = 4
METHOD = (
    f"Est = OPT, learner prod, the doubled solution. Exact up to n = {LARGEST_EXACT}; beyond, the "
    f"mean of {RUNS} runs with seeds from 0, ± its 95% Student interval."
)


@dataclass(frozen=True)
class Growth:
    """Each ratio is exact, or an interval around a sampled mean."""

    n: int
    printed: Fraction | Interval
    repaired: Fraction | Interval

    def to_json(self) -> dict[str, object]:
        """The row as ``errata --json`` prints it."""
        return {"n": self.n, "printed": _json(self.printed), "repaired": _json(self.repaired)}


def growth(sizes: Sequence[int] = SIZES) -> list[Growth]:
    """One row for each size."""
    return [Growth(n, _ratio(n, boxed=True), _ratio(n, boxed=False)) for n in sizes]


def show(ratio: Fraction | Interval) -> str:
    """A ratio for a table."""
    if isinstance(ratio, Fraction):
        return f"{to_decimal(ratio, 4)} (exact)"
    return f"{to_decimal(ratio.mean, 4)} ± {to_decimal(ratio.high - ratio.mean, 2)}"


def _ratio(n: int, *, boxed: bool) -> Fraction | Interval:
    instance = thin_rows(n)
    opt = proved_optimum(rocover.solve(instance))
    if n <= LARGEST_EXACT:
        return rocover.expected_cost(instance, "prod", opt, boxed=boxed) / opt
    runs = (
        rocover.run(instance, seed=s, learner="prod", est=opt, boxed=boxed) for s in range(RUNS)
    )
    return mean_interval([run.cost / opt for run in runs])


def _json(ratio: Fraction | Interval) -> dict[str, object]:
    if isinstance(ratio, Fraction):
        return {"exact": True, "ratio": to_text(ratio)}
    interval = [to_text(ratio.low), to_text(ratio.high)]
    return {"exact": False, "ratio": to_text(ratio.mean), "interval": interval, "runs": RUNS}
