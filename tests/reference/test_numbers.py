import math
from fractions import Fraction as F

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rocover import InputError
from rocover.rationals import exact, parse, to_decimal, to_text
from rocover.reals import at_most, enclose, exp, floor, ln, maximum, real_sum


@pytest.mark.parametrize(
    ("text", "value"),
    [("0.1", F(1, 10)), ("3/2", F(3, 2)), ("7500.", 7500), (".00000", 0), ("+1E-2", F(1, 100))],
)
def test_numbers_are_read_exactly(text, value):
    assert parse(text) == value


@pytest.mark.parametrize(
    "value", ["nan", "1/0", "1e999999999", "9" * 2000, "", ".", "1_0", 0.1, True, -1]
)
def test_what_is_no_exact_number_is_refused(value):
    with pytest.raises(InputError, match="the cost"):
        exact(value, "the cost")


def test_long_numbers_print():
    value = F(10**5000 + 1, 3 * 10**4999)
    assert parse(to_text(value), max_digits=20_000) == value
    assert to_decimal(value, 4) == "3.333"


@pytest.mark.parametrize(
    ("value", "text"),
    [(F(0), "0"), (F(-2, 3), "-0.66667"), (F(1200), "1200"), (F(10**40), "1e+40")],
)
def test_decimals(value, text):
    assert to_decimal(value, 5) == text


@given(st.fractions(-3, 3, max_denominator=50).filter(bool))
def test_exp_encloses_the_taylor_series(x):
    term, series = F(1), F(1)
    for k in range(1, 90):
        term *= x / k
        series += term
    low, high = enclose(exp(x), 256)
    assert low - abs(term) <= series <= high + abs(term)
    assert high - low < F(1, 2**240)


@given(st.fractions(F(1, 50), 50, max_denominator=50).filter(lambda x: x != 1))
def test_ln_inverts_exp(x):
    low, high = enclose(ln(x))
    assert at_most(exp(low), x) and at_most(x, exp(high))


def test_a_close_comparison_is_refined_until_decided():
    low, high = enclose(exp(1), 2000)
    assert at_most(low, exp(1)) is True
    assert at_most(high, exp(1)) is False


def test_equal_irrationals_are_undecided():
    assert at_most(ln(4), 2 * ln(2)) is None


def test_what_is_rational_by_construction_stays_so():
    assert (exp(0), ln(1), 0 * exp(1), real_sum([F(1), F(2)]), maximum(F(1), F(2))) == (
        1,
        0,
        0,
        3,
        2,
    )


def test_arithmetic():
    assert floor(1000 * (1 - exp(-1))) == 632
    assert floor(1000 * (exp(1) / (exp(1) - 1))) == 1581
    assert floor(real_sum([ln(2)] * 5000)) == 3465
    assert floor(1000 * maximum(ln(F(1, 2)) * ln(3), F(-1))) == -762


def test_the_global_precision_is_left_alone():
    before = mpmath.iv.prec
    enclose(exp(F(5, 7)), 999)
    assert mpmath.iv.prec == before


@pytest.mark.parametrize("bits", [64, 256])
def test_enclosures_are_sound_next_to_one(bits):
    # For |x| ≤ 1/2 both series are within |x|^12 of their first twelve terms.
    for x in (
        sign * F(1, 2**k + odd) for k in range(1, bits + 9) for sign in (1, -1) for odd in (0, 1)
    ):
        exponential = sum(x**j / math.factorial(j) for j in range(12))
        logarithm = -sum((-x) ** j / j for j in range(1, 12))
        for number, series in ((exp(x), exponential), (ln(1 + x), logarithm)):
            low, high = enclose(number, bits)
            assert low - x**12 <= series <= high + x**12
        assert at_most(exp(x), 1 + x) is False
