import pytest

from rocover_checks.cli.options import parse_order


@pytest.mark.parametrize(
    "text", ["2,0,1", "2 0 1", " 2, 0 ,1,", "+2,00,1", "New York, a,1", "2 a b"]
)
def test_the_spellings_of_an_order(text):
    assert parse_order(text, ["a", "b", "New York"]) == [2, 0, 1]


def test_an_empty_order_is_not_a_missing_one():
    assert (parse_order(" "), parse_order(None)) == ([], None)
