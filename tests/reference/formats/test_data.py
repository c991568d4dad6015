from decimal import Decimal
from fractions import Fraction
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from rocover import CoveringProgram, FacilityLocation, InputError, Multicover, Names, SetCover
from rocover.formats import from_data

MATRIX = [[1, 0, 1], [0, 1, 1]]
ELEMENTS = [[0, 2], [1, 2]]


@pytest.mark.parametrize(
    "build",
    [
        list,
        np.array,
        lambda rows: np.array(rows, bool),
        lambda rows: np.array(rows, np.float32),
        lambda rows: [list(row) for row in np.array(rows)],
        sparse.csr_matrix,
        sparse.coo_array,
        sparse.dok_array,
    ],
)
def test_a_matrix_has_a_row_for_each_element(build):
    assert from_data(build(MATRIX), costs=np.array([4, 5, 6])) == SetCover([4, 5, 6], ELEMENTS)
    assert from_data(build(MATRIX), demands=[2, 1]) == Multicover(3, ELEMENTS, [2, 1])


def test_named_sets_have_sorted_elements():
    sets = {"north": {"v", "u"}, "south": ["v"], "none": ()}
    names = Names(("u", "v"), ("north", "south", "none"))
    costs = {"none": 0, "south": "1/3", "north": 2}
    assert from_data(sets, costs=costs) == SetCover([2, "1/3", 0], [[0], [0, 1]], names=names)
    assert from_data(sets, demands={"v": 2, "u": 1}).demands == (1, 2)
    assert from_data([{10, 2}, {2}]) == SetCover([1, 1], [[0, 1], [0]], names=Names(("2", "10")))
    assert from_data({"a": {"u": 0.5}}, problem="cip").rows == ({0: Fraction(1, 2)},)


@pytest.mark.parametrize("tenth", [0.1, np.float64(0.1), np.float32(0.1), Decimal("0.1"), "1/10"])
def test_a_float_is_the_shortest_decimal_that_prints_as_it(tenth):
    expected = CoveringProgram(["1/10"], [["1/10"]])
    assert from_data([[tenth]], costs=[tenth], problem="cip") == expected
    assert from_data(np.array([[tenth]]), costs=np.array([tenth]), problem="cip") == expected
    assert from_data({"problem": "cip", "costs": [tenth], "coverage": [[tenth]]}) == expected


def test_a_float_is_not_rounded_to_a_nice_fraction():
    assert from_data([[1]], costs=[1 / 3]).costs == (Fraction("0.3333333333333333"),)


def test_a_cip_is_divided_by_its_demands():
    found = from_data(sparse.csr_array([[1, 6]]), demands=[3], problem="cip")
    assert found == CoveringProgram([1, 1], [["1/3", 1]])


def test_none_infinity_and_a_mask_forbid_a_connection():
    expected = FacilityLocation([1, 1], [[0, None]])
    for data in ([[0, None]], np.array([[0, np.inf]]), np.ma.array([[0, 5]], mask=[[0, 1]])):
        assert from_data(data, problem="facility-location") == expected


def test_no_elements():
    assert from_data([], costs=[2]) == SetCover([2], [])
    assert from_data(np.zeros((0, 2))) == SetCover([1, 1], [])


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        ([[0, 1], [1, 2]], {}, "neither 0 nor 1.*lists of indices"),
        ([[0, 1], [1]], {}, "row 1 has 1 entries"),
        (MATRIX, {"costs": [1, 2]}, "swapped"),
        (MATRIX, {"costs": [1, -2, 3]}, r"costs\[1\] .*negative"),
        (MATRIX, {"costs": [1, float("nan"), 3]}, "not a number"),
        (MATRIX, {"costs": [1, 2, 3], "demands": [1, 2]}, "unit costs"),
        (MATRIX, {"demands": [1, 1.5]}, "element 1 has the demand 3/2"),
        (MATRIX, {"problem": "cover"}, "choose from"),
        ([[None]], {}, "element 0 for resource 0"),
        ([[1j]], {}, "element 0 for resource 0"),
        (np.ones(3), {}, "two dimensions"),
        ("scp41.txt", {}, "must be a list"),
        ({"a": "uv"}, {}, "collection of its members"),
        ({"a": [1, "1"]}, {}, "both"),
        ({"a": ["u"]}, {"costs": {"b": 1}}, "unknown key 'b'"),
        (sparse.csr_array([[1]]), {"problem": "facility-location"}, "dense array"),
        (sparse.coo_array((10**12, 1)), {}, "limit"),
    ],
)
def test_bad_data_is_refused(data, options, cause):
    with pytest.raises(InputError, match=cause):
        from_data(data, **options)


FRAME = pd.DataFrame(MATRIX, index=["u", "v"], columns=["a", "b", "c"])
NAMES = Names(("u", "v"), ("a", "b", "c"))


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_labels_place_the_costs_in_any_order(order):
    named = pd.Series([4, 5, 6], ["a", "b", "c"]).iloc[list(order)]
    numbered = pd.Series([4, 5, 6]).iloc[list(order)]
    columns = dict(FRAME.items())
    members = pd.Series({"a": {"u"}, "b": {"v"}, "c": {"u", "v"}})
    for data in (FRAME, columns, FRAME.to_dict(), members):
        for costs in (named, named.to_dict(), pd.Series([4, 5, 6])):
            assert from_data(data, costs=costs) == SetCover([4, 5, 6], ELEMENTS, names=NAMES)
    for data in (MATRIX, pd.DataFrame(MATRIX)):
        for costs in (numbered, numbered.to_dict()):
            assert from_data(data, costs=costs) == SetCover([4, 5, 6], ELEMENTS)
    shuffled = from_data(pd.DataFrame(MATRIX)[list(order)], costs=pd.Series([4, 5, 6]))
    assert shuffled.costs == tuple(4 + k for k in order)


def test_labels_place_the_demands_and_may_be_the_only_names():
    found = from_data(FRAME, demands=pd.Series({"v": 1, "u": 2}))
    assert found == Multicover(3, ELEMENTS, [2, 1], names=NAMES)
    found = from_data(MATRIX, costs=pd.Series([4, 5, 6], ["a", "b", "c"]))
    assert found == SetCover([4, 5, 6], ELEMENTS, names=Names((), NAMES.resources))


def test_iterators_are_read_once():
    found = from_data(map(iter, MATRIX), costs=reversed([6, 5, 4]))
    assert found == SetCover([4, 5, 6], ELEMENTS)


def test_each_column_keeps_its_own_type():
    frame = pd.DataFrame({0: [2**60 + 1], 1: np.float32([0.1])})
    found = from_data(frame, problem="facility-location")
    assert found == FacilityLocation([1, 1], [[2**60 + 1, "1/10"]])


def test_numpy_integers_do_not_overflow():
    big = Fraction(np.int64(2**62), np.int64(3))
    native = {"problem": "set-cover", "costs": [big], "elements": [[np.int8(0)]]}
    for found in (from_data([[1]], costs=[big]), from_data(native)):
        assert found.costs[0] * 12 == 2**64


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (FRAME, {"costs": pd.Series([1, 2, 3], ["a", "b", "d"])}, "unknown key 'd'"),
        (FRAME, {"costs": pd.Series([1, 2, 3], ["a", "b", "b"])}, "twice"),
        (MATRIX, {"costs": pd.Series([1, 2, 3], [1, 2, 3])}, "unknown key '3'"),
        (MATRIX, {"costs": {4, 5, 6}}, "no order"),
        (MATRIX, {"costs": FRAME}, "give a list"),
        (FRAME.assign(cost=1), {}, "column named 'cost'"),
        (FRAME.replace(0, np.nan), {"problem": "facility-location"}, "None or inf"),
        (FRAME.to_dict("list") | {"d": [0, 0]}, {}, "columns of 0 and 1"),
        ([FRAME.loc["u"], FRAME.loc["v"][::-1]], {}, "labels would be ignored"),
        ([{0: 1, 1: 0}], {}, "row 0"),
        (
            {"problem": "set-cover", "costs": pd.Series([1, 2], [1, 0]), "elements": []},
            {},
            "labels",
        ),
    ],
)
def test_labels_are_never_ignored(data, options, cause):
    with pytest.raises(InputError, match=cause):
        from_data(data, **options)
