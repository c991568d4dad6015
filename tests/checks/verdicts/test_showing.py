from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rocover_checks.verdicts.showing import sides

TINY = Fraction(1, 10**30)


@pytest.mark.parametrize(
    ("lhs", "rhs", "shown"),
    [
        (Fraction(1, 3), Fraction(1, 3), ("≈0.33333", "≈0.33333")),
        (Fraction(21442876286), Fraction(21442700000), ("≈2.14429e+10", "2.14427e+10")),
        (Fraction(1), 1 + TINY, ("1", "lhs + 1e-30")),
        (Fraction(1), 1 - TINY, ("1", "lhs − 1e-30")),
    ],
)
def test_sides(lhs, rhs, shown):
    assert sides(lhs, rhs, rhs - lhs, 0) == shown


def test_enclosures_that_overlap_claim_no_gap():
    near = (1 - TINY, 1 + TINY)
    assert sides(near, Fraction(1), (-TINY, TINY)) == ("≈1", "1")
    assert sides(near, near, (TINY**2, TINY**2)) == ("≈1", "lhs + 1e-60")


@given(st.fractions(), st.fractions().filter(bool), st.integers(0, 40), st.sampled_from([0, 11]))
def test_sides_that_differ_never_print_alike(lhs, difference, places, longest):
    slack = difference / 10**places
    left, right = (side.rpartition("≈")[2] for side in sides(lhs, lhs + slack, slack, longest))
    assert right.startswith("lhs") or Fraction(left) != Fraction(right)
