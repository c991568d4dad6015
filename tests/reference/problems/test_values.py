"""Every argument of the problems and of ``solve`` gives the right value or an ``InputError``."""

import copy
import itertools
import pickle
from decimal import Decimal
from fractions import Fraction as F

import gmpy2
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
import rocover_checks
from rocover import (
    CappedGain,
    Constants,
    CoveringProgram,
    FacilityLocation,
    InputError,
    Multicover,
    Names,
    Program,
    Row,
    SetCover,
)
from rocover.files import atomic_text
from rocover.problems import PAPER_PROBLEMS
from rocover_checks.strategies import instances

KINDS = list(PAPER_PROBLEMS)
JUNK = [
    *(1.0, 0.5, float("nan"), float("inf"), np.float32(1), 1j, True, np.True_, -1, -(10**5000)),
    *("", "x", b"\x01", Decimal("NaN"), pd.NA, object(), {"?": 1}, [[[0]]], np.timedelta64(1)),
]


def numpy_fraction(value):
    return F(np.int64(value.numerator), np.int64(value.denominator))


def objects(items):
    array = np.empty(len(items), object)
    for k, item in enumerate(items):
        array[k] = item
    return array


def spelt(draw, value, field, depth):
    """``value`` as another user might write it."""
    if value is None:
        return None
    if not isinstance(value, list):
        ways = [int, np.int64, np.uint8, gmpy2.mpz]
        if not field.whole:
            ways = [F, str, numpy_fraction, gmpy2.mpq, *ways[:2] * (F(value).denominator == 1)]
        return draw(st.sampled_from(ways))(value if field.whole else F(value))
    items = [spelt(draw, item, field, depth + 1) for item in value]
    order = draw(st.permutations(range(len(items))))
    shuffled = [items[k] for k in order]
    ways = [items, tuple(items), iter(items), (item for item in items), objects(items)]
    if field.shape == "lists" and depth:
        ways += [set(items), dict.fromkeys(shuffled, 1), pd.Series(objects(shuffled), order)]
    else:
        by_index = {np.int32(k): items[k] for k in order}
        ways += [by_index, pd.Series(objects(shuffled), order, object)]
    return ways[draw(st.integers(0, len(ways) - 1))]


def places(value):
    """The path to ``value`` and to everything inside it."""
    yield ()
    for k, item in enumerate(value if isinstance(value, list) else ()):
        yield from ((k, *place) for place in places(item))


def replaced(value, place, new):
    if not place:
        return new
    return [replaced(v, place[1:], new) if k == place[0] else v for k, v in enumerate(value)]


@settings(max_examples=200)
@given(st.data(), st.sampled_from(KINDS))
def test_every_spelling_gives_the_same_instance(data, kind):
    instance = data.draw(instances(kind, max_elements=3, max_resources=3))
    fields = instance.fields()
    again = type(instance)(*(spelt(data.draw, fields[f.name], f, 0) for f in instance.schema))
    assert again == instance
    assert b"numpy" not in (stored := pickle.dumps(again)) and b"gmpy" not in stored


@pytest.mark.parametrize("kind", KINDS)
def test_junk_in_any_place_is_refused(kind):
    instance = rocover.example(kind)
    fields = instance.fields()
    for key, value in fields.items():
        for place, junk in itertools.product(places(value), JUNK):
            with pytest.raises(InputError) as refusal:
                type(instance)(**fields | {key: replaced(value, place, junk)})
            assert len(str(refusal.value)) < 250


@pytest.mark.parametrize("junk", JUNK, ids=lambda junk: type(junk).__name__)
def test_junk_for_the_other_arguments_is_refused(junk):
    for call in (
        lambda: SetCover([1], [[0]], names=junk),
        lambda: Names(junk),
        lambda: Names(resources=junk),
        lambda: rocover.example(junk),
        lambda: rocover.solve(junk),
        lambda: Program(junk, [], []),
        lambda: Program([1], [], [junk]),
        lambda: Row(junk, 1),
        lambda: Row({0: 1}, [junk]),
        lambda: CappedGain(1, 1, junk),
    ):
        with pytest.raises(InputError):
            call()


@pytest.mark.parametrize("limit", [0, -1, "5", None, True, float("nan"), [1], -(10**400)])
def test_a_bad_time_limit_is_refused(limit):
    with pytest.raises(InputError, match="time limit"):
        rocover.solve(SetCover([1], [[0]]), time_limit=limit)


@pytest.mark.parametrize("limit", [np.int8(5), np.float32(5), F(5), Decimal(5), 10**400, np.inf])
def test_any_number_is_a_time_limit(limit):
    assert rocover.solve(SetCover([1] * 60, [range(60)] * 2), time_limit=limit).opt == 1


def test_labels_place_the_values_and_become_names():
    costs = pd.Series({"dear": 9, "cheap": 1})
    names = Names(["a", "b"], ["dear", "cheap"])
    cover = SetCover(costs, {"a": ["cheap", "dear"], "b": {"cheap": 1, "dear": 0}})
    assert cover == SetCover([9, 1], [[0, 1], [1]], names=names)
    table = pd.DataFrame({"cheap": [1, 0], "dear": ["1/2", 1]}, index=["a", "b"])
    cip = CoveringProgram([9, 1], [["1/2", 1], [1, 0]], names=names)
    assert CoveringProgram(costs, table) == cip
    assert FacilityLocation({"cheap": 1, "dear": 9}, table, names=names).costs == (9, 1)
    multicover = Multicover(2, [[0, 1], [1]], pd.Series({"b": 1, "a": 2}), names=names)
    assert multicover.demands == (2, 1)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: SetCover({3, 1}, [[0]]), "no order"),
        (lambda: SetCover("12", [[0]]), "give a list"),
        (lambda: SetCover({1: 5, 2: 3}, [[1]]), "numbered from 0"),
        (lambda: SetCover({"1": 5, "0": 3}, [[1]]), "indices or names"),
        (lambda: SetCover(pd.Series([5, 3], [0, 0]), [[1]]), "twice"),
        (lambda: SetCover({"a": 1}, [["b"]]), "none has that name"),
        (lambda: SetCover({"a": 1}, [[0]], names=Names((), ["a", "b"])), "lacks resource 'b'"),
        (lambda: SetCover([1, 1], [["a"]], names=Names((), ["a", "a"])), "several"),
        (lambda: SetCover([1, 2], pd.DataFrame([[0, 1], [1, 0]])), "from_data"),
        (lambda: SetCover([1, 2], np.array([[False, True]])), "False"),
        (lambda: SetCover({"a": 1, "b": 2}, [pd.Series({"a": 0, "b": 1})]), "labels"),
        (lambda: Multicover(2, [{0: 2, 1: 1}], [2]), "maps a set to 2"),
        (lambda: Multicover(10**30, [], []), "limit"),
        (lambda: Multicover(2, [[0], [1]], {0: 1}), "lacks element 1"),
        (lambda: CoveringProgram([1, 1], [{1, 0}]), "no order"),
        (lambda: CoveringProgram([1, 1], ["11"]), "give a list"),
        (lambda: CoveringProgram([1, 1], [pd.Series({"a": 1, "b": 0})]), "'a'"),
        (lambda: CappedGain(0.5, 1, ()), "scale"),
        (lambda: Constants(gamma=0.63), "gamma"),
    ],
)
def test_what_could_be_misread_is_refused(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


def test_numpy_integers_do_not_overflow():
    big = F(np.int64(2**62), np.int64(3))
    assert rocover.solve(SetCover([big] * 4, np.arange(4).reshape(4, 1))).opt == F(2**64, 3)
    assert rocover.solve(SetCover(np.full(2, 200, np.uint8), [[0], [1]])).opt == 400
    assert CappedGain(big, big, [(np.int8(0), big)])([F(4)]) == F(2**124, 9)


def test_a_program_of_plain_integers_is_solved_exactly():
    class Own(SetCover):
        def program(self, elements):
            return Program(np.array([1]), (Row({np.int8(0): 3}, 1) for _ in elements), [1])

    assert rocover.solve(Own([1], [[0]])).lp == F(1, 3)


@pytest.mark.parametrize("kind", KINDS)
def test_an_instance_pickles_after_a_check(kind):
    instance = rocover.example(kind)
    rocover_checks.check(instance, only=["bounded-gradients"])
    assert instance.constants.gamma is not None
    for again in (pickle.loads(pickle.dumps(instance)), copy.deepcopy(instance)):
        assert again == instance and again.constants.beta == instance.constants.beta
    assert pickle.loads(pickle.dumps(solved := rocover.solve(instance))) == solved


def test_constants_that_were_set_by_hand_are_pickled():
    instance = SetCover([1], [[0]])
    instance.constants = Constants(beta=7)
    assert pickle.loads(pickle.dumps(instance)).constants == Constants(beta=7)


def test_repr_is_the_call_or_is_short():
    small = SetCover([1, "3/2"], [[0, 1]])
    assert eval(repr(small)) == small
    large = SetCover([F(10**5000, 7)] * 300, [[i] for i in range(300)])
    assert repr(large) == "<SetCover: 300 elements, 300 resources>"
    solved = rocover.solve(large)
    assert len(repr(solved)) < 250 and len(repr(solved.certificate)) < 100


@pytest.mark.parametrize(("name", "text"), [("a\0b", ""), ("out", "\ud800")])
def test_what_cannot_be_written_leaves_nothing(tmp_path, name, text):
    with pytest.raises(InputError), atomic_text(f"{tmp_path}/{name}") as stream:
        stream.write(text)
    assert not list(tmp_path.iterdir())
