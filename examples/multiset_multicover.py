"""The paper's open question (§6): unweighted multiset multicover, through the public protocol.

Element e needs b_e units, set i supplies A_ei of them, and each set is bought at most once.
This checks three natural gains on every small instance. It proves nothing about larger ones.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, product

from rocover import (
    CappedGain,
    Field,
    Holdings,
    InputError,
    Names,
    NativeProblem,
    Program,
    Purchase,
    Row,
)
from rocover_checks import check_all

Need = tuple[tuple[int, ...], int]
"""One element: what each set supplies, and its demand."""


class MultisetMulticover(NativeProblem):
    """The gain is scale·min(b, Σ min(A_ei, b)·p_i)/Est over the unowned sets, for residual b.

    After ``rocover.register(MultisetMulticover)``, JSON files can name it by its ``kind``.
    """

    kind = "multiset-multicover"
    schema = (
        Field("resources", "count", whole=True),
        Field("supplies", "matrix", whole=True),
        Field("demands", "elements", whole=True),
    )

    def __init__(
        self,
        resources: int,
        supplies: Sequence[Sequence[int]],
        demands: Sequence[int],
        *,
        names: Names | None = None,
    ) -> None:
        super().__init__(costs=[1] * resources, size=len(supplies), names=names)
        self.supplies, self.demands = [tuple(row) for row in supplies], list(demands)
        self.needs = list(zip(self.supplies, self.demands, strict=True))
        for element, (supply, demand) in enumerate(self.needs):
            if sum(supply) < demand:
                raise InputError(f"element {element} demands more than all the sets supply")

    def __repr__(self) -> str:
        return "; ".join(f"{list(supply)}·x ≥ {demand}" for supply, demand in self.needs)

    def residual(self, element: int, owned: Holdings) -> int:
        supply, demand = self.needs[element]
        return max(0, demand - sum(a * x for a, x in zip(supply, owned, strict=True)))

    def backup(self, element: int, owned: Holdings) -> Purchase:
        """The largest unowned supplies first, which is optimal at unit costs."""
        supply, missing, bought = self.needs[element][0], self.residual(element, owned), {}
        for i in sorted(range(len(owned)), key=lambda i: -supply[i]):
            if missing > 0 and not owned[i]:
                bought[i], missing = 1, missing - supply[i]
        return bought

    def augmentation_cost(self, element: int, owned: Holdings) -> Fraction:
        return Fraction(len(self.backup(element, owned)))

    def gain(self, element: int, owned: Holdings, est: Fraction) -> CappedGain:
        b, supply = self.residual(element, owned), self.needs[element][0]
        useful = {i: min(a, b) for i, a in enumerate(supply) if a and not owned[i]}
        scale = self.scale(self.augmentation_cost(element, owned), b, max(useful.values()))
        terms = tuple((i, Fraction(a)) for i, a in useful.items())
        return CappedGain(scale / est, Fraction(b), terms)

    def scale(self, kappa: Fraction, residual: int, largest: int) -> Fraction:
        """Count units, as §5.1 does."""
        return Fraction(1)

    def is_satisfied(self, element: int, solution: Holdings) -> bool:
        return self.residual(element, solution) == 0

    def program(self, elements: Iterable[int]) -> Program:
        rows = [
            Row({i: Fraction(a) for i, a in enumerate(supply) if a}, Fraction(demand))
            for supply, demand in (self.needs[e] for e in elements)
        ]
        return Program(self.costs, rows, upper=[1] * len(self.costs))


class ShareOfKappa(MultisetMulticover):
    def scale(self, kappa: Fraction, residual: int, largest: int) -> Fraction:
        """A full cover is worth κ, as in §3."""
        return kappa / residual


class ByDensity(MultisetMulticover):
    def scale(self, kappa: Fraction, residual: int, largest: int) -> Fraction:
        """A unit is worth the best price of a unit, as in §5.2."""
        return Fraction(1, largest)


def small_instances(largest: int) -> Iterator[Sequence[Need]]:
    """Up to 2 elements on 2 sets and 1 on 3, with supplies up to ``largest`` and the demand."""
    for elements, sets in ((1, 1), (2, 1), (1, 2), (2, 2), (1, 3)):
        supplies = product(range(largest + 1), repeat=sets)
        needs = [(a, b) for a in supplies if any(a) for b in range(max(a), sum(a) + 1)]
        yield from combinations_with_replacement(needs, elements)


ASSUMPTIONS = {
    "monotone-augmentation": "monotone",
    "gain-vs-real-gain": "A1, least γ",
    "unbiased-gain": "A2",
    "bounded-gradients": "A3, largest G·Est/c",
    "static-gains": "A4, least β",
    "static-gains.sharp": "A4 at one arrival, least gain(p*)·Est/κ",
}


def main() -> None:
    for problem in (MultisetMulticover, ShareOfKappa, ByDensity):
        print(problem.__name__)
        family = (
            problem(len(needs[0][0]), [supply for supply, _ in needs], [b for _, b in needs])
            for needs in small_instances(3)
        )
        verdicts = check_all(family, learner="prod", only=ASSUMPTIONS)
        for claim, label in ASSUMPTIONS.items():
            verdict = verdicts[claim]
            line = f"  {label}: {verdict.status}"
            if verdict.attained is not None and verdict.witness and verdict.witness.case:
                line += f", {verdict.attained} on {verdict.witness.case['instance']}"
            print(line)


if __name__ == "__main__":
    main()
