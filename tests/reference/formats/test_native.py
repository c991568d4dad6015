import re
from fractions import Fraction

import pytest

from rocover import InputError, Multicover, Names, SetCover
from rocover.formats.native import from_native, to_native

COVER = '{"problem": "set-cover",\n"costs": [1,\n2],\n"elements": [[0],\n[0,\n1]]\n}'


def test_decimals_never_pass_through_a_float(read):
    instance = read(COVER.replace("[1,\n2]", "[0.1, 1.00000000000000000001e-400]"))
    assert instance.costs == (Fraction(1, 10), Fraction(10**20 + 1, 10**420))


def test_numbers_may_be_integers_strings_or_fractions():
    document = {"problem": "multicover", "resources": "2.0", "elements": [["1", Fraction(0)]]}
    assert from_native({**document, "demands": [2]}) == Multicover(2, [[0, 1]], [2])


def test_names_are_optional_keys():
    named = SetCover([1], [[0]], names=Names(("e",), ("s",)))
    plain = {"format": 1, "problem": "set-cover", "costs": [1], "elements": [[0]]}
    assert to_native(SetCover([1], [[0]])) == plain
    assert to_native(named) == {**plain, "element_names": ["e"], "resource_names": ["s"]}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('"costs"', '"cots"', '2: cots: .*did you mean "costs"'),
        ('"problem"', '"problme"', '1: .*did you mean "problem"'),
        ("set-cover", "setcover", '1: .*did you mean "set-cover"'),
        ("\n}", ',\n"costs": [1, 2]}', "7: costs: this key is given twice"),
        ("\n}", ',\n"Costs": [1, 2]}', "7: costs: this key is given twice"),
        ("\n}", ',\n"format": 2, "new": 0}', "7: format: is 2, .*upgrade"),
        ("\n}", ',\n"format": true}', "7: format: is true"),
        ("\n}", ',\n"demands": [1, 1]}', "7: demands: is not a key of set-cover"),
        ("\n}", ',\n"element_names": ["a"]}', "7: .*1 names, but there are 2 elements"),
        ("\n}", ',\n"element_names": ["a", 1]}', "7: .*must be a string"),
        ("\n}", ",\n}", "7: .*comma"),
        ("\n}", "", "6: .*truncated"),
        ('"costs": [1,\n2],', "", '1: the key "costs" is missing'),
        ("2]", "true]", r"3: costs\[1\]: is true"),
        ("2]", '"1/0"]', "3: .*divides by zero"),
        ("1]]", "0.5]]", r"6: elements\[1\]\[1\]: .*not a whole number"),
        ("1]]", "7]]", "5: .*lists resource 7, but there are 2"),
        ("[[0],\n[0,\n1]]", "[[1], [2]]", "4: .*indices from 1"),
        ("1]]", "0]]", "5: .*twice"),
        ("[[0],", "[[],", "4: .*element 0 cannot be satisfied"),
        ("[[0],", '["0",', "4: .*must be a list"),
        ("[[0],", "[" * 100_000, "4: .*nested"),
    ],
    ids=lambda value: value[:20],
)
def test_faults_name_the_line_and_the_cause(refusal, old, new, expected):
    assert re.match(expected, refusal(COVER.replace(old, new)))


@pytest.mark.parametrize(
    "document",
    [
        None,
        [],
        {"problem": ["cip"]},
        {"problem": "cip", "costs": [0.5], "coverage": []},
        {"problem": "cip", "costs": [1], "coverage": [[None]]},
        {"problem": "cip", "costs": [1], "coverage": [[1, 1]]},
        {"problem": "multicover", "resources": 10**5000, "elements": [], "demands": []},
        {"problem": "multicover", "resources": 1, "elements": [[0]], "demands": []},
        {"problem": "facility-location", "costs": [1], "distances": [[None]]},
    ],
    ids=lambda _: "",
)
def test_a_decoded_document_is_checked_too(document):
    with pytest.raises(InputError):
        from_native(document)
