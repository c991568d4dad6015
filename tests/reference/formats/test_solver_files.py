"""What modelling tools and solvers write beyond the bare program, and what is not ours at all."""

import pytest

from rocover import FacilityLocation, SetCover

SITES = FacilityLocation([6, 5], [[2, 8], [9, 1]])
ASSIGNMENT = """Minimize
 obj: 6 y1 + 5 y2 + 2 x11 + 8 x12 + 9 x21 + x22
Subject To
 u: x11 + x12 = 1
 v: x21 + x22 = 1
{}
Binaries
 y1 y2
End
"""


def cover(rows, bounds=""):
    return (
        f"Minimize\n 2 a + 3 b + 4 c\nSubject To\n{rows}\nBounds\n{bounds}\nBinaries\n a c\nEnd\n"
    )


@pytest.mark.parametrize(
    "links",
    [
        " x11 - y1 <= 0\n x12 - y2 <= 0\n y1 - x21 >= 0\n x22 - y2 <= 0",
        " x11 + x21 - 2 y1 <= 0\n x12 + x22 - 1000 y2 <= 0",
    ],
)
def test_a_facility_model_needs_no_flag(read, links):
    assert read(ASSIGNMENT.format(links)).fields() == SITES.fields()


def test_a_capacity_is_no_link(refusal):
    assert "capacity of 1" in refusal(
        ASSIGNMENT.format(" x11 + x21 - y1 <= 0\n x12 + x22 - 2 y2 <= 0")
    )


def test_an_idle_row_and_a_fixed_column_are_left_out_with_a_warning(read):
    with pytest.warns(UserWarning, match="left out") as said:
        found = read(cover(" u: a + b >= 1\n idle: a + c >= 0\n v: b + c >= 1", " b = 0"))
    assert found.fields() == SetCover([2, 4], [[0], [1]]).fields()
    assert [str(warning.message).split(": ")[-1] for warning in said] == ["'b'", "'idle'"]


def test_pulps_dummy_names_the_row_that_nothing_covers(refusal):
    text = cover(" u: a + c >= 1\n far: __dummy >= 1", " __dummy = 0\n b = 0")
    assert "row 'far' cannot be satisfied: nothing covers it" in refusal(text)


def test_a_dollar_starts_a_comment_in_mps(read):
    text = (
        "ROWS\n N obj $ money\n G u\nCOLUMNS\n a obj 3 u 1 $ near\n$ far\n b obj 4 $ u 1\n"
        "RHS\n r u 1\nBOUNDS\n BV x a\n BV x b\nENDATA\n"
    )
    assert read(text).fields() == SetCover([3, 4], [[0]]).fields()


@pytest.mark.parametrize("word", ["NaN", "Infinity", '"NA"', "null"])
def test_json_may_spell_no_connection_as_a_float(read, word):
    text = f'{{"problem": "facility-location", "costs": [1, 2], "distances": [[{word}, 3]]}}'
    assert read(text) == FacilityLocation([1, 2], [[None, 3]])


@pytest.mark.parametrize(
    "text",
    [
        '{"problem": "cip", "costs": [1], "coverage": [[0.1428571429]]}',
        "Minimize\n x\nSubject To\n 0.1428571429 x >= 1\nGenerals\n x\nEnd\n",
    ],
)
def test_a_rounded_entry_gives_a_warning(read, text):
    with pytest.warns(UserWarning, match="looks like 1/7 rounded"):
        read(text)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("%%MatrixMarket matrix coordinate pattern general\n3 1\n1 2 3\n", "Matrix Market"),
        ("/* cover */\nmin: 2 a + 3 b;\nu: a + b >= 1;\nbin a, b;\n", "lp_solve"),
        ("p cnf 2 1\n1 2 0\n", "DIMACS"),
        ("900 800 700\n5\n6 7 8 9 10 11\n", "no known format"),
    ],
)
def test_another_format_is_named_and_not_called_truncated(refusal, text, name):
    assert name in refusal(text) and "truncated" not in refusal(text)
