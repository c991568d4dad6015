"""Which runtime assertions an instance can afford. The rule looks at sizes, never at a clock."""

from enum import Enum

from rocover import Problem


class Workload(Enum):
    """What an assertion reads at each step, with the limit that this implies."""

    ROW = ""
    WEIGHTS = "it reads every weight, which needs m ≤ 2,000 and n·m ≤ 500,000"
    COINS = "it multiplies out a row's coins, which needs rows ≤ 64 and n·m ≤ 250,000"
    LOGARITHMS = "it takes a logarithm of every weight, which needs n·m ≤ 5,000"
    LOOKAHEAD = "it enumerates every next arrival's coins, which needs n²·Σ_e 2^|row e| ≤ 500,000"


def affordable(problem: Problem) -> set[Workload]:
    """The workloads within their limits on ``problem``."""
    n, m = problem.size, len(problem.costs)
    rows = [len(problem.support(e)) for e in range(n)]
    within = {
        Workload.ROW: True,
        Workload.WEIGHTS: m <= 2_000 and n * m <= 500_000,
        Workload.COINS: max(rows, default=0) <= 64 and n * m <= 250_000,
        Workload.LOGARITHMS: n * m <= 5_000,
        Workload.LOOKAHEAD: n * n * sum(2 ** min(row, 64) for row in rows) <= 500_000,
    }
    return {workload for workload, fits in within.items() if fits}
