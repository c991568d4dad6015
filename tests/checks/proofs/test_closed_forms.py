"""The closed forms and limits behind the sharp constants, by sympy. Coq proves the inequalities."""

from fractions import Fraction

import pytest
import sympy
from sympy import E, Rational, exp, factorial, limit, log, oo

import rocover
from rocover.reals import enclose

n, eta, t = sympy.symbols("n eta t", positive=True)


def capped_poisson_mean(cap):
    """E min(N, C) for a Poisson N of mean C: the limit of many light coins."""
    k = sympy.Symbol("k", integer=True, nonnegative=True)
    return cap - sympy.summation((cap - k) * exp(-cap) * cap**k / factorial(k), (k, 0, cap // 1))


def test_many_equal_chances_attain_the_product_bound():
    assert sympy.simplify(limit(1 - (1 - t / n) ** n, n, oo) - (1 - exp(-t))) == 0


@pytest.mark.parametrize("cap", [Rational(k, 2) for k in range(1, 9)])
def test_the_share_of_fact_b2_is_the_poisson_limit(cap):
    share = 1 - exp(-cap) * cap ** (cap // 1) / factorial(cap // 1)
    assert sympy.simplify(capped_poisson_mean(cap) / cap - share) == 0


@pytest.mark.parametrize(
    ("problem", "cap"),
    [("set-cover", 1), ("multicover", 1), ("facility-location", 1), ("cip", Fraction(1, 2))],
)
def test_the_sharp_gamma_is_that_share_at_the_least_cap(problem, cap):
    share = capped_poisson_mean(Rational(cap)) / Rational(cap)
    low, high = enclose(rocover.example(problem).constants.sharp_gamma)
    assert Rational(low) < share < Rational(high)


def test_the_sharp_regret_constants_agree_with_the_papers_to_first_order():
    share = log(1 + eta) / (exp(eta) - 1)
    assert sympy.series(share, eta, 0, 2).removeO() == 1 - eta
    assert limit((exp(eta) - 1) / eta, eta, 0) == 1


def test_the_worst_ratio_of_gain_to_real_gain_tends_to_the_papers_constant():
    assert sympy.simplify(limit(1 / (1 - (1 - 1 / n) ** n), n, oo) - E / (E - 1)) == 0
