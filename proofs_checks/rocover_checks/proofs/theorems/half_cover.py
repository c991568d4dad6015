"""§5.2: after Backup a row is more than half covered for good, so 2z covers it.

Until then its residual b is at least 1/2, and falls by at least the coverage Λ added, or to 0.
"""

from fractions import Fraction

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    PATH,
    FalseVariant,
    Proof,
    add_up,
    assume,
    deduce,
    equal,
    least,
    variable,
)
from rocover_checks.proofs.lemmas.draws import added_coverage
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import CIP, ELEMENT, coverage, drawn, later, owned
from rocover_checks.proofs.theorems.augmentation_estimate import backup, copies, entry, row

# Here f is the row that arrives.
final, bought = variable("z_end", PATH, RESOURCE), variable("backup", ELEMENT, RESOURCE)
_kept = add_up(
    RESOURCE,
    "Purchases stay",
    row.covered(owned) + row.covered(bought) <= row.covered(final),
    row.facts,
    assume(owned + bought <= final),
)
_half = deduce(
    "The row ends more than half covered",
    row.covered(final) > HALF,
    _kept,
    backup,
    assume(equal(row.covered(bought), copies * entry)),
)
_doubled = add_up(
    RESOURCE, "Doubling doubles the coverage", equal(row.covered(2 * final), 2 * row.covered(final))
)
covered = deduce("2z covers the row", row.covered(2 * final) >= 1, _half, _doubled)

_open = row.covered(owned) <= HALF
_fall, _added = row.cap - CIP.view(later).cap, least(row.cap, row.covered(drawn))
large = deduce("An open row lacks half or more", row.cap >= HALF, assume(_open))
falls = deduce("What a step takes off b", _added <= _fall, added_coverage)

PROOFS = (
    Proof(
        "half-cover",
        "In a CIP, twice the final holdings cover every row that has arrived, on every path. "
        "An open row has b ≥ 1/2, and a step that adds coverage Λ gives b − b′ ≥ min(b, Λ).",
        (covered, large, falls),
        (
            FalseVariant(
                "z itself covers the row",
                covered,
                row.covered(final) >= 1,
                {coverage: Fraction(3, 5), entry: Fraction(3, 5), owned: 1, final: 1},
            ),
            FalseVariant("An open row has b > 1/2", large, row.cap > HALF, {coverage: HALF}),
            FalseVariant(
                "As printed, with equality",
                falls,
                equal(_added, _fall),
                {coverage: Fraction(3, 5)},
            ),
        ),
    ),
)
