import re
from fractions import Fraction

import pytest

from rocover import CoveringProgram, FacilityLocation, Multicover, Names, SetCover

NAMES = Names(("u", "v"), ("a", "b", "c"))
ELEMENTS = [[0, 2], [1, 2]]
COSTS = [1200, "5/2", 3]
NAMED = SetCover(COSTS, ELEMENTS, names=NAMES)
PLAIN = SetCover([1, 1, 1], ELEMENTS)


def unit(elements=(), resources=()):
    return SetCover([1, 1, 1], ELEMENTS, names=Names(elements, resources))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,0,1\n0,1,1\n", PLAIN),
        ("1,,1\n,1,1\n", PLAIN),
        ("1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 1.0e+00\n", PLAIN),
        ("TRUE\tFALSE\tTRUE\nFALSE\tTRUE\tTRUE\n", PLAIN),
        ("Depots,,,\n,,,\n,1,0,1,\n,0,1,1,\n", PLAIN),
        ("a,b,c\n1,0,1\n0,1,1\n", unit((), NAMES.resources)),
        ("u,1,0,1\nv,0,1,1\n", unit(NAMES.elements)),
        ("Stadt,a,b,c\nu,x,,X\nv,,x,x\n", unit(NAMES.elements, NAMES.resources)),
        (",0,1,2\n0,1,0,1\n1,0,1,1\n", unit(("0", "1"), ("0", "1", "2"))),
        ("id,x,y,z\n1,1,0,1\n0,0,1,1\n", unit(("1", "0"), ("x", "y", "z"))),
        (",a,b,c\nu,1,0,1\nv,0,1,1\nCost (EUR),1200,2.5,3\n", NAMED),
        ("sep=;\n;a;b;c\ncost;1.200;2,5;3\nu;1;0;1\n;;;\nv;0;1;1\n", NAMED),
        (";a;b;c\ncost;1\xa0200;2,5;3\nu;1;0;1\nv;0;1;1\n", NAMED),
        ('"", "a", "b", "c"\ncost,"1,200",2.5,3\nu,1,0,1\nv,0,1,1\n', NAMED),
        ("set,cost,u,v\na,1200,1,0\nb,2.5,0,1\nc,3,1,1\n", NAMED),
        ("a,b,,c,name,notes\n1200,2.5,,3,cost,\n1,0,,1,u,ok\n0,1,,1,v,see 3\n", NAMED),
        (",a,b,c,demand\nu,1,0,1,2\nv,0,1,1,1\n", Multicover(3, ELEMENTS, [2, 1], names=NAMES)),
    ],
)
def test_layouts_that_need_no_flag(read, text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "flag", "options", "expected"),
    [
        ("1200,2.5,3\n1,0,1\n0,1,1\n", "costs", {"csv_costs": "first"}, SetCover(COSTS, ELEMENTS)),
        ("1,0,1\n0,1,1\n1200,2.5,3\n", "costs", {"csv_costs": "last"}, SetCover(COSTS, ELEMENTS)),
        ("1,2,3\n1,0,1\n0,1,1\n", "names", {"csv_names": "columns"}, unit((), ("1", "2", "3"))),
        (
            ",0,1\n0,1,0\n1,0,1\n",
            "names",
            {"csv_names": "both"},
            SetCover([1, 1], [[0], [1]], names=Names(("0", "1"), ("0", "1"))),
        ),
        (
            "set,u,v\na,1,0\nb,0,1\nc,1,1\n",
            "rows",
            {"csv_rows": "resources"},
            unit(NAMES.elements, NAMES.resources),
        ),
        (
            ";a\ncost;1.200\nu;1\n",
            "decimal",
            {"csv_decimal": "comma"},
            SetCover([1200], [[0]], names=Names(("u",), ("a",))),
        ),
        (
            ";a\ncost;1,200\nu;1\n",
            "decimal",
            {"csv_decimal": "comma"},
            SetCover([Fraction(6, 5)], [[0]], names=Names(("u",), ("a",))),
        ),
    ],
)
def test_two_readings_name_the_flag_that_settles_them(read, refusal, text, flag, options, expected):
    assert f"--csv-{flag}" in refusal(text)
    assert read(text, **options) == expected


def test_amounts_need_the_problem(read, refusal):
    text = ",a,b,c\ncost,1,2,3\nu,1/3,,0.5\nv,,4,1\n"
    assert "--problem cip or facility-location" in refusal(text)
    coverage, distances = [["1/3", 0, "1/2"], [0, 1, 1]], [["1/3", None, "1/2"], [None, 4, 1]]
    assert read(text, problem="cip") == CoveringProgram([1, 2, 3], coverage, names=NAMES)
    sites = FacilityLocation([1, 2, 3], distances, names=NAMES)
    assert read(text, problem="facility-location") == sites
    assert "--csv-costs" in refusal("1,2\n3,4\n", problem="cip")
    assert "--csv-names" in refusal("Ort,10115\ncost,3\nu,4\n", problem="facility-location")


def test_names_stay_as_typed(read):
    instance = read(',"=1+1","[b]a,""b""\nc"\n<i>u;v</i>,1,0\n')
    assert instance.names == Names(("<i>u;v</i>",), ("=1+1", '[b]a,"b"\nc'))


def test_a_code_page_is_never_guessed(read, refusal):
    data = ",a\nKöln,1\n".encode("cp1252")
    assert re.match("2: .*--encoding", refusal(data))
    assert read(data, encoding="cp1252").names.elements == ("Köln",)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,0,1\n0,1\n1,1,1\n", "2: the row has 2 cells, but line 1 has 3"),
        ("1,0,1\n0,1,1,1\n", "2: the row has 4 cells"),
        ("1,0,1\n0,1,", "2: column 3: the cell is empty"),
        ("1,0,1\nO,1,1\n", "2: 'O' is text in a column of numbers"),
        ("1,O,1\n0,1,1\n", "1: column 2: 'O' is not a number"),
        ("a,b,c\n1,yess,1\n", "2: column 2: 'yess' is not a number"),
        (",a,b\nu,1,0\nv,0,0\n", "3: element 1 .'v'. cannot be satisfied"),
        (",a,a\nu,1,0\n", "1: two columns are named 'a'"),
        (",a,b\nu,1,0\nTotal,1,0\n", "3: .*totals"),
        (",a,b\ncost,1,\nu,1,1\n", "2: column 3: the cell is empty"),
        (",a,b\ncost,1,1\nprice,1,1\nu,1,1\n", "1: 'cost' and 'price'"),
        (",a,b,demand\ncost,2,1,\nu,1,1,2\n", "2: .*multicover has unit costs"),
        ("name,a,b\nu,1,0\n#v,0,1\n", "3: .*comment"),
        ("name,a,b\n", "1: .*no rows"),
        ("name,a,b\ncost,1,2\n", "2: .*no elements"),
    ],
)
def test_faults_name_the_line_and_the_cause(refusal, text, expected):
    assert re.match(expected, refusal(text))


@pytest.mark.parametrize("mark", [" ", "\t", ","])
@pytest.mark.parametrize("rows", [("u", "v"), ("1", "2")])
def test_a_header_without_its_corner_as_r_writes_it(read, mark, rows):
    text = '"a" "b" "c"\n"{}" 1 0 1\n"{}" 0 1 1\n'.format(*rows)
    assert read(text.replace(" ", mark)) == unit(rows, NAMES.resources)


@pytest.mark.parametrize("label", ["cost_eur", "Cost in EUR", "price per unit", "Cost $"])
def test_costs_with_a_unit_are_not_an_element(read, label):
    assert read(f",a,b,c\n{label},1,1,1\nu,1,0,1\nv,0,1,1\n") == unit(("u", "v"), ("a", "b", "c"))


def test_a_column_named_required_is_not_a_resource(read):
    found = read(",a,b,c,Required\nu,1,0,1,1\nv,0,1,1,1\n")
    assert found == Multicover(3, ELEMENTS, [1, 1], names=NAMES)


@pytest.mark.parametrize(
    ("label", "problem"), [("Capacity (t)", "facility-location"), ("upper bound", "cip")]
)
def test_a_row_of_bounds_is_not_an_element(read, refusal, label, problem):
    text = f",a,b\ncost,3,4\n{label},30,40\nu,1,2\n"
    assert re.match("3: .*bounds.*--csv-names", refusal(text, problem=problem))
    assert read(text, problem=problem, csv_names="both").size == 2
