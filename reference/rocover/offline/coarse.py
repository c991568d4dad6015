"""A relaxation in small whole numbers, on which HiGHS's tolerances cannot change an answer.

HiGHS documents that it takes a value within ε = 10^-6 of an integer for whole, and a row short by
ε for met (``mip_feasibility_tolerance``), and it prunes by the same ε. Its other tolerances are
smaller. Where entries are finer than ε its optimum can be too low or too high. So it is asked
about a coarser program, in which no integer point is near a boundary without being on it:

* Each row has whole entries and a whole bound, whose absolute values add up to at most 10^5. A
  whole point that misses the row misses it by 1 or more. Moving each variable by ε and allowing ε
  of the bound makes up at most 10^5·ε = 1/10. So exact and tolerant tests accept the same points.
* The costs are whole, and the best known solution costs at most 10^8. A double holds such sums to
  10^-8, which is below ε, while two totals differ by 1 or more. HiGHS's bound is believed only
  after 1/2 is taken off it.

Entries are rounded up and costs down, so each true solution stays one and gets no dearer. A bound
for the coarse program is therefore a bound for the true one. This rules out the tolerances, not a
bug in HiGHS: the result is labelled ``highs``, never certified.
"""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction

from rocover.offline import clock
from rocover.offline.floats import cost_grid
from rocover.problems.program import Program, Row
from rocover.rationals import HALF, ONE

ROW_WEIGHT = 10**5
COST_STEPS = 10**8


class TooFine(Exception):
    """No row of small whole numbers can stand for this one."""


class Coarse:
    """The relaxation of ``program``, for solutions cheaper than ``known``. It grows by cuts."""

    def __init__(self, program: Program, resources: int, known: Fraction) -> None:
        if any(upper and upper > ROW_WEIGHT for upper in program.upper):
            raise TooFine
        clipped = [cost if cost < known else known for cost in program.costs]
        self._unit = max(cost_grid(clipped), known / COST_STEPS)
        self._has_whole_optimum = program.whole_service or not program.serves
        self._true, self._known = program, known
        self._costs = [Fraction(cost // self._unit) for cost in clipped]
        self._rows = [_whole_row(row, resources) for row in program.rows]
        self._upper = list(program.upper)
        self.integers = list(range(resources))

    @property
    def program(self) -> Program:
        """What HiGHS is given. The variables of the cuts come last."""
        return Program(self._costs, self._rows, self._upper)

    def true_bound(self, bound: float) -> Fraction:
        """What HiGHS's lower ``bound`` says of the true solutions that no cut has excluded."""
        steps = Fraction(bound) - HALF
        return (math.ceil(steps) if self._has_whole_optimum else steps) * self._unit

    def require_one(self, more: Mapping[int, int], fewer: Mapping[int, int]) -> None:
        """The cut "x_j > more[j] for some j, or x_j < fewer[j] for some j"."""
        terms, bound = {}, 1
        for j, z in more.items():
            if z == 0:
                terms[j] = 1
            elif z != self._upper[j]:
                terms[switch := self._switch()] = 1
                self._add({j: 1, switch: -(z + 1)}, 0)
        for j, z in fewer.items():
            if z == 1 == self._upper[j]:
                terms[j], bound = -1, bound - 1
            elif z:
                terms[switch := self._switch()] = 1
                most = max(self._most(j), z)
                self._add({j: -1, switch: z - 1 - most}, -most)
        self._add(terms, bound)

    def _most(self, j: int) -> int:
        """The copies of resource j that a solution cheaper than the known one can have."""
        if (upper := self._upper[j]) is not None:
            return upper
        if not self._true.costs[j]:
            raise TooFine
        return self._known // self._true.costs[j]

    def _switch(self) -> int:
        self._costs.append(Fraction(0))
        self._upper.append(1)
        self.integers.append(len(self._costs) - 1)
        return self.integers[-1]

    def _add(self, terms: Mapping[int, int], bound: int) -> None:
        self._rows.append(_light(terms, bound))


def _whole_row(row: Row, resources: int) -> Row:
    """``row`` itself on another scale, if that is light enough, and else a weaker one."""
    clock.check()
    terms, bound = row.coefficients, row.bound
    if bound.denominator == 1 and all(a is ONE or a == -1 for a in terms.values()):
        if len(terms) + abs(bound) > ROW_WEIGHT:
            raise TooFine
        return row
    integral = all(j < resources for j in terms)
    if integral and bound > 0 and all(a >= 0 for a in terms.values()):
        terms = {j: min(a, bound) for j, a in terms.items()}
    numbers = [bound, *terms.values()]
    largest = max(map(abs, numbers)) or ONE
    scale = _common_denominator(a / largest for a in numbers) / largest
    # An upper bound on Σ|a|, whose own denominator could be huge.
    weight = largest * sum(math.ceil(abs(a) * 2**20 / largest) for a in numbers) / 2**20
    if not 0 < scale * weight <= ROW_WEIGHT:
        if not integral or len(numbers) >= ROW_WEIGHT:
            raise TooFine
        scale = (ROW_WEIGHT - len(numbers)) / (weight or ONE)
    # The left side is whole at whole points, so the bound may be rounded up as well.
    return _light({j: math.ceil(a * scale) for j, a in terms.items()}, math.ceil(bound * scale))


def _common_denominator(numbers: Iterable[Fraction]) -> int:
    """The least one, or 0 if it is more than a row may weigh."""
    common = 1
    for number in numbers:
        if (common := math.lcm(common, number.denominator)) > ROW_WEIGHT:
            return 0
    return common


def _light(terms: Mapping[int, int], bound: int) -> Row:
    if sum(map(abs, terms.values())) + abs(bound) > ROW_WEIGHT:
        raise TooFine
    return Row({j: Fraction(a) for j, a in terms.items() if a}, Fraction(bound))
