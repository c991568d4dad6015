"""§4.2: aug/α ≤ κ ≤ aug. Three problems define κ as aug; a CIP needs an argument, with α = 2."""

from fractions import Fraction

from rocover_checks.proofs.language import (
    FalseVariant,
    Proof,
    add_up,
    assume,
    between,
    counts,
    deduce,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import CIP, ELEMENT, c, density

row = CIP.now
y = variable("y", ELEMENT, RESOURCE)
_priced = add_up(
    RESOURCE,
    "No coverage is cheaper than ρ",
    density * row.covered(y) <= RESOURCE.sum(c * y),
    row.facts,
    assume(y >= 0),
)
lower = deduce(
    "Every augmentation costs κ or more",
    row.kappa <= RESOURCE.sum(c * y),
    _priced,
    row.facts,
    assume(row.covered(y) >= row.cap),
)

# Backup buys ⌈b/A⌉ copies of the densest resource, whose entry is A and whose price is ρ·A.
copies, entry = variables("copies A*", ELEMENT)
backup = assume(
    entry > 0, entry <= 1, counts(copies), row.cap / entry <= copies, copies < row.cap / entry + 1
)
_overshoot = deduce(
    "Rounding up at most doubles b", between(row.cap, copies * entry, 2 * row.cap), backup
)
upper = deduce(
    "Backup costs at most 2κ", copies * (density * entry) <= 2 * row.kappa, _overshoot, row.facts
)

PROOFS = (
    Proof(
        "augmentation-estimate",
        "In a CIP every augmentation costs at least κ = b·ρ, and Backup is one that costs at most "
        "2κ. In the other three problems κ is aug by definition.",
        (lower, _overshoot, upper),
        (
            FalseVariant(
                "α = 19/10",
                upper,
                copies * (density * entry) <= Fraction(19, 10) * row.kappa,
                {entry: 1, density: 1},
            ),
        ),
    ),
)
