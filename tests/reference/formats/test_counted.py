"""The formats that are counts and indices: scp, rail, Steiner, cap, UflLib and PACE."""

import itertools
import re

import pytest
from hypothesis import given

from rocover import FacilityLocation, InputError, SetCover
from rocover.rationals import to_text
from rocover_checks.strategies import instances


def spell(*lines):
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def read_or_ask(read, text, name):
    """With no flag a file gives the right instance or asks for its format; never another."""
    try:
        return read(text)
    except InputError as error:
        assert f"--format {name}" in str(error)
        return read(text, format=name)


@given(instances("set-cover"))
def test_set_cover_by_rows_and_by_columns(read, cover):
    header, costs = (cover.size, len(cover.costs)), [to_text(cost) for cost in cover.costs]
    rows = [[len(row), *(i + 1 for i in row)] for row in cover.elements]
    sets = [[e + 1 for e, row in enumerate(cover.elements) if i in row] for i in range(header[1])]
    columns = [[cost, len(members), *members] for cost, members in zip(costs, sets, strict=True)]
    assert read_or_ask(read, spell(header, costs, *rows), "scp") == cover
    assert read_or_ask(read, spell(header, *columns), "rail") == cover
    edges = spell(("p hs", *reversed(header)), *(row[1:] for row in rows))
    assert read(edges) == SetCover([1] * len(costs), cover.elements)


@given(instances("facility-location"))
def test_facility_location_by_customers_and_by_facilities(read, drawn):
    costs = [to_text(cost) for cost in drawn.costs]
    rows = [[to_text(row[i]) if i in row else "9" for i in range(len(costs))] for row in drawn.rows]
    sites, header = FacilityLocation(costs, rows), (len(costs), len(rows))
    cap = spell(header, *((50, cost) for cost in costs), *((3, *row) for row in rows))
    simple = [(i + 1, cost, *(row[i] for row in rows)) for i, cost in enumerate(costs)]
    assert read_or_ask(read, cap, "cap") == sites
    assert read_or_ask(read, spell(["FILE: x"], (*header, 0), *simple), "ufllib") == sites


@pytest.mark.parametrize("dimension", [2, 3, 4])
def test_the_lines_of_an_affine_space_need_no_flag(read, dimension):
    points = list(itertools.product(range(3), repeat=dimension))
    index = {point: k for k, point in enumerate(points)}

    def third(p, q):
        return index[tuple(-(a + b) % 3 for a, b in zip(p, q, strict=True))]

    pairs = itertools.combinations(points, 2)
    triples = sorted({tuple(sorted((index[p], index[q], third(p, q)))) for p, q in pairs})
    text = spell((len(points), len(triples)), *([i + 1 for i in triple] for triple in triples))
    assert read(text) == SetCover([1] * len(points), triples)


def test_a_file_that_fits_two_formats_is_refused(read, refusal):
    text = "3 4\n1 2 3 3\n2 1 2\n1 3\n2 1 3\n"
    message = refusal(text)
    assert "different results" in message
    assert "--format scp" in message and "--format steiner" in message
    assert read(text, format="scp") != read(text, format="steiner")


def test_a_damaged_file_is_not_taken_for_a_format_that_it_fits_by_chance(refusal):
    message = refusal("2 3\n5 6 7\n3 1 2 9\n3 1 2 3\n2 8\n")
    assert message.startswith("3: in row 1, it names column 9, but there are 3")
    assert "--format cap" in message
    assert "--format cap" in refusal("FILE: x\n2 3 0\n1 75 0 8 3\n2 0 5 0 5 9 1\n")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 4\n5 6 7 8\n2 1 2\n1 9\n", "4: in row 2, it names column 9, but there are 4"),
        ("2 4\n5 6 7 8\n2 0 1\n1 3\n", "3: .*indices from 0"),
        ("2 4\n5 6 7 8\n2 1 1\n1 3\n", "3: row 1 names column 1 twice"),
        ("2 4\n5 6 7 8\n0\n1 3\n", "3: row 1 cannot be satisfied"),
        ("2 4\n5 6 7 8\n2 1 2\n2 3", "4: the file ends in row 2.*truncated"),
        ("2 4\n5 6 7 8\n2 1 2.5\n1 3", "3: .*not a whole number"),
        ("4 2\n5 6 7 8\n2 1 2\n2 3 4\n", ".*swapped"),
        ("2 4\n5 6 7 8\n1 1\n1 2\n2 1 2\n1 1\n", ".*one line for each set"),
        ("3 2\n5 2 1 2\n6 2 1 2\n", "1: row 3 of 3 cannot be satisfied"),
        ("3 7\n1 2 3\n4 5 6\n7 1 4\n", ".*swapped"),
        ("7 3\n1 2 3\n4 5 8\n7 1 4\n", "3: in row 2, it names column 8.*steiner"),
        ("FILE: x\n2 2 0\n0 5 1 1\n1 5 1 1\n", "3: .*indices from 0"),
        ("2 1\n9 7,5\n9 8,5\n3\n1,5 2,5\n", "2: in the opening cost .*'7,5' is not a number"),
        ("p hs 2 3\n1 2\n1\n", "3: the file ends after 2 edges"),
        ("p hs 2 3\n1 2\n1 3\n", "3: .*swapped"),
        ("p hs 3 1\n1 2\n3\n", "3: .*there are more"),
        ("p hs 3 1\n0 2\n", "2: .*indices from 0"),
        ("p ds 3 1\n1 2\n", "1: expected the header 'p hs"),
    ],
)
def test_faults_name_the_line_and_the_likely_cause(refusal, text, expected):
    assert re.match(expected, refusal(text))


def test_a_wrong_format_flag_names_the_right_one(refusal):
    assert "--format rail" in refusal("3 2\n5 2 1 2\n6 2 2 3\n", format="scp")


def test_a_line_number_is_right_deep_in_a_long_file(refusal):
    rows = ["1 3 # a row\n"] * 30_000
    rows[25_000] = "1 5\n"
    text = "title\n30000 4\n5 6 7 8\n" + "".join(rows)
    assert refusal(text).startswith("25004: in row 25001, it names column 5")


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("9 4\n1 5 6\n2 3\n4 7 8 9 1\n5\n", "one line for each set"),
        ("3 4\n1 0 1 1\n0 1 1 0\n1 1 0 0\n", "full 0/1 matrix"),
    ],
)
def test_a_layout_that_no_format_has_is_named(refusal, text, hint):
    assert hint in refusal(text)
