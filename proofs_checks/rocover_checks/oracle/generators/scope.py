"""What every generator is given: a problem, randomness, and the limits of the program's numbers."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from rocover import CoveringProgram, FacilityLocation, Instance, Multicover
from rocover.learning.mirror import LEARNERS
from rocover.rationals import ONE, to_text, total
from rocover_checks.oracle.margins import Margin
from rocover_checks.oracle.results import DrivenCase, Uniforms
from rocover_checks.oracle.sketches import Amount, Sketch

_COVERAGE = [
    [Fraction(x) for x in pool.split()]
    for pool in ("1", "1 1/2 1/4 1/8", "1 .7 .35 .3 .11 .05", "1/3 1/7 3/5 1/40 1/300")
]
_DISTANCES = [
    [Fraction(x) for x in pool.split()] for pool in ("0", "0 1/4 1/2 1 2", "0 0 .1 .3 .45 .7 1.3 9")
] + [[Fraction(k * k, 1024) for k in range(64)]]


@dataclass(frozen=True)
class Scope:
    """Case ``number`` of a generator. The costliest cases go only to the ``leading`` problem."""

    problem: str
    rng: Random
    number: int
    max_size: int
    margin: Margin
    leading: bool = True

    @property
    def unit_costs(self) -> bool:
        """Whether this is multicover, which has demands in place of costs."""
        return self.problem == Multicover.kind

    @property
    def spacious(self) -> bool:
        """Whether the largest instances go here: to the leading problem, and to one matrix."""
        return self.leading or self.problem == CoveringProgram.kind

    @property
    def bits(self) -> int:
        """Costs lie between 2 to the minus this and 2 to this."""
        return 20 if self.margin.single else 150

    @property
    def hair(self) -> Fraction:
        """A relative gap that the tolerance only just tells from a tie."""
        gap = Fraction(2) ** math.frexp(8 * self.margin.slack)[1]
        return max(min(gap, Fraction(1, 16)), Fraction(1, 2**40))

    def size(self, *sizes: int) -> int:
        """The next of ``sizes`` in turn, or the largest allowed."""
        return min(sizes[self.number % len(sizes)], self.max_size)

    def plain(
        self, costs: Sequence[Amount], rows: Iterable[Iterable[int]], demands: Sequence[int] = ()
    ) -> Instance:
        """Set cover in this problem's terms: coverage 1, distance 0 and, by default, demand 1."""
        entry = Fraction(self.problem != FacilityLocation.kind)
        entries = [dict.fromkeys(row, entry) for row in rows]
        return Sketch(self.problem, costs, entries, demands or [1] * len(entries)).instance()

    def varied(self, costs: Sequence[Amount], rows: Sequence[Sequence[int]]) -> Instance:
        """With random coverages, demands, or distances of the order of the row's costs."""
        rng, entries = self.rng, []
        is_cip = self.problem == CoveringProgram.kind
        pool, share = rng.choice(_COVERAGE if is_cip else _DISTANCES), rng.choice([0, 0.2, 0.6, 1])
        for row in rows:
            values = pool
            if self.problem == FacilityLocation.kind:
                unit = min(filter(None, (costs[i] for i in row[:4])), default=max(costs) or 1)
                values = [unit * x for x in rng.choices(pool, k=min(len(row), 32))]
            entries.append(dict(zip(row, rng.choices(values, k=len(row)), strict=True)))
        demands = [rng.randint(1, 1 + int(share * len(row))) for row in rows]
        return Sketch(self.problem, costs, entries, demands).instance()

    def case(
        self,
        instance: Instance,
        uniforms: Uniforms,
        est: Amount | str | None = None,
        *,
        shuffled: bool = False,
    ) -> DrivenCase:
        """By default Est lies anywhere between the largest κ and the cost of everything."""
        rng, order = self.rng, list(range(instance.size))
        if shuffled:
            rng.shuffle(order)
        if est is None:
            nothing = instance.initial()
            least = max(instance.augmentation_cost(e, nothing) for e in order) or ONE
            stretch = max(2 * total(set(instance.costs)) / least, Fraction(max(len(nothing), 2)))
            est = _rounded_up(least * Fraction(float(stretch) ** rng.random() ** 2))
        text = est if isinstance(est, str) else to_text(Fraction(est))
        learner = list(LEARNERS)[
            (self.number + self.unit_costs) % 2 if self.number < 2 else rng.randrange(2)
        ]
        seed = rng.randrange(2**30)
        return DrivenCase(instance, tuple(order), seed, learner, text, False, uniforms=uniforms)

    def any_uniforms(self) -> Uniforms:
        """Mostly those that keep a run learning."""
        choices: list[Uniforms] = ["few", "few", "few", "close", "close", "seeded"]
        return self.rng.choice(choices)

    def doubling(self) -> str:
        """Either mode of guess and double."""
        return self.rng.choice(["doubling-lp", "doubling-opt"])


def _rounded_up(value: Fraction) -> Fraction:
    """With 16 bits, so that every float holds it."""
    unit = Fraction(2) ** (math.frexp(value)[1] - 16)
    return math.ceil(value / unit) * unit
