"""The checker that decides every LP value: weak duality in exact arithmetic."""

from dataclasses import dataclass
from fractions import Fraction

from rocover.problems.program import Program
from rocover.rationals import Vector, dot, shown, total


@dataclass(frozen=True)
class Certificate:
    """A feasible point and row multipliers whose bounds meet at ``value``."""

    value: Fraction
    primal: Vector
    dual: Vector

    def __repr__(self) -> str:
        sizes = f"{len(self.primal):,} variables, {len(self.dual):,} rows"
        return f"<Certificate: value {shown(self.value)}, {sizes}>"


def primal_bound(program: Program, x: Vector) -> Fraction | None:
    """The cost of ``x``, an upper bound on the optimum, or ``None`` if it is infeasible."""
    if len(x) != len(program.costs):
        return None
    for value, upper in zip(x, program.upper, strict=True):
        if value and (value < 0 or (upper is not None and value > upper)):
            return None
    used = {j: value for j, value in enumerate(x) if value}
    for row in program.rows:
        if total(a * used[j] for j, a in row.coefficients.items() if j in used) < row.bound:
            return None
    return dot(used, program.costs)


def reduced_costs(program: Program, y: Vector) -> Vector:
    """c − Aᵀy."""
    reduced = list(program.costs)
    for multiplier, row in zip(y, program.rows, strict=True):
        if multiplier:
            for j, a in row.coefficients.items():
                reduced[j] -= multiplier if a == 1 else multiplier * a
    return reduced


def dual_bound(program: Program, y: Vector) -> Fraction | None:
    """The lower bound that multipliers ``y`` ≥ 0 prove, or ``None`` if they prove none.

    Every feasible x has ⟨c,x⟩ ≥ ⟨y,b⟩ + ⟨c − Aᵀy, x⟩, and the last term is least when each
    variable of negative reduced cost is at its upper bound.
    """
    if len(y) != len(program.rows) or any(multiplier < 0 for multiplier in y):
        return None
    bound = total(multiplier * row.bound for multiplier, row in zip(y, program.rows, strict=True))
    for cost, upper in zip(reduced_costs(program, y), program.upper, strict=True):
        if cost < 0:
            if upper is None:
                return None
            bound += cost * upper
    return bound


def certify(program: Program, x: Vector, y: Vector) -> Certificate | None:
    """The certificate, if ``x`` and ``y`` prove each other optimal."""
    value = primal_bound(program, x)
    if value is None or value != dual_bound(program, y):
        return None
    return Certificate(value, x, y)
