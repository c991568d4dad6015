"""Where the search looks, and independent random cases from there.

Hypothesis favours simple cases and small changes to them. A bug that needs several rounds to show
is met much sooner among independent cases of full size, so the search uses both.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from rocover import CoveringProgram, FacilityLocation, Instance, Multicover, SetCover
from rocover.configuration import EST_MODES
from rocover.learning.mirror import LEARNERS
from rocover.rationals import ONE, to_text
from rocover_checks.oracle.results import DrivenCase, Uniforms

SEEDS = 256

_COSTS = ((1,), (1, 2), (1, 2), (1, 2, 3, 4), (0, 1, 2, 3, 8), (Fraction(1, 2), 1, 3, 5))
_COVERAGE = ("1", "1/2", "1/2", "1/4", "3/4", "1/3", "1/8", "3/5")
_DISTANCES = (0, 0, 1, 1, 2, 3, Fraction(1, 2))


@dataclass(frozen=True)
class Space:
    """Cases of one problem with at most ``size`` elements and resources. ``None`` tries all."""

    problem: str
    size: int
    learner: str | None
    est: str | None

    def learners(self) -> list[str]:
        """The learners to try."""
        return list(LEARNERS) if self.learner is None else [self.learner]

    def estimates(self, instance: Instance) -> list[str]:
        """Multiples of the largest κ, then the modes."""
        if self.est is not None:
            return [self.est]
        nothing = instance.initial()
        least = max(ONE, *(instance.augmentation_cost(e, nothing) for e in range(instance.size)))
        return [*(to_text(k * least) for k in (1, 2, 4)), *EST_MODES]


def _costs(rng: Random, resources: int) -> list[int | Fraction]:
    return rng.choices(rng.choice(_COSTS), k=resources)


_BUILDERS: dict[str, Callable[[Random, int, list[list[int]]], Instance]] = {
    SetCover.kind: lambda rng, m, rows: SetCover(_costs(rng, m), rows),
    Multicover.kind: lambda rng, m, rows: Multicover(
        m, rows, [rng.randint(1, len(row)) for row in rows]
    ),
    CoveringProgram.kind: lambda rng, m, rows: CoveringProgram(
        _costs(rng, m), [{i: rng.choice(_COVERAGE) for i in row} for row in rows]
    ),
    FacilityLocation.kind: lambda rng, m, rows: FacilityLocation(
        _costs(rng, m),
        [[rng.choice(_DISTANCES) if i in row else None for i in range(m)] for row in rows],
    ),
}


def random_cases(space: Space, count: int, seed: int) -> Iterator[DrivenCase]:
    """``count`` independent cases with the full number of elements."""
    rng, size = Random(f"{seed}/{space.problem}/{space.size}"), space.size
    for number in range(count):
        m = rng.randint(size // 2 + 1, size)
        rows = [rng.sample(range(m), rng.randint(1, rng.randint(2, m))) for _ in range(size)]
        instance = _BUILDERS[space.problem](rng, m, rows)
        order = tuple(rng.sample(range(size), size))
        learner, est = rng.choice(space.learners()), rng.choice(space.estimates(instance))
        uniforms: Uniforms = "close" if number % 2 else "seeded"
        yield DrivenCase(instance, order, rng.randrange(SEEDS), learner, est, False, None, uniforms)
