"""Every argument of a run, an expectation or the learner: the right value or an ``InputError``."""

import copy
import pickle
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rocover
from rocover import InputError, MirrorAscent, Online, Region, SetCover
from rocover_checks.strategies import instances, orders

STAR = SetCover([1, 1, 1, 2], [[0, 3], [1, 3], [2, 3]])
JUNK = [0.5, float("nan"), 1j, "x", b"\x01", pd.NA, object(), {"?": 1}, [[0]], np.array([2.0, 3.0])]
OPTIONS = ["learner", "eta", "est", "boxed"]
CALLS = {
    "run": (lambda **o: rocover.run(STAR, **o), ["seed", "order", "engine", "observers"]),
    "cost": (lambda **o: rocover.expected_cost(STAR, **o), ["engine", "max_states", "progress"]),
    "law": (lambda **o: rocover.cost_distribution(STAR, **o), ["engine", "max_states", "progress"]),
    "sum": (lambda **o: rocover.expected_sum(STAR, lambda s: 1, **o), ["max_states"]),
    "online": (lambda **o: Online("cip", [1], **o), ["seed", "engine", "names", "resources"]),
}
SEQUENCES = [
    *(tuple, iter, np.array, pd.Series, pd.Index),
    lambda items: reversed(list(np.flip(items))),
    lambda items: (np.uint8(item) for item in items),
]
NUMBERS = [str, lambda x: F(np.int64(x.numerator), np.int64(x.denominator))]


@pytest.mark.parametrize("name", CALLS)
def test_junk_in_any_option_is_refused(name):
    call, more = CALLS[name]
    for option in OPTIONS + more:
        for junk in JUNK:
            with pytest.raises(InputError):
                call(**{option: junk})


@given(st.data(), instances(min_elements=2), st.sampled_from(SEQUENCES), st.sampled_from(NUMBERS))
def test_every_spelling_gives_the_same_run(data, instance, sequence, number):
    order, est, eta = list(data.draw(orders(instance))), F(2**62 + 1, 2**55), F(2**61, 2**62 + 1)
    ours, theirs = [], []
    plain = rocover.run(instance, order=order, seed=7, est=est, eta=eta, observers=[ours.append])
    assert plain == rocover.run(
        instance,
        order=sequence(order),
        seed=np.int8(7),
        est=number(est),
        eta=number(eta),
        learner=np.str_("omd"),
        boxed=np.False_,
        observers=iter([theirs.append]),
    )
    assert ours == theirs and len(ours) == instance.size


@pytest.mark.parametrize(
    "order",
    [{0, 1, 2}, {0: 2, 1: 1, 2: 0}, "012", pd.Series([2, 1, 0], [2, 1, 0]), [False, True, 2]],
)
def test_an_order_that_could_be_misread_is_refused(order):
    with pytest.raises(InputError, match="the order"):
        rocover.run(STAR, order=order)


@pytest.mark.parametrize("engine", ["fast", "reference"])
@given(instance=instances(min_elements=1))
def test_runs_and_their_steps_pickle(engine, instance):
    steps = []
    records = [rocover.run(instance, engine=engine, observers=[steps.append]), *steps]
    assert pickle.loads(pickle.dumps(records)) == records == copy.deepcopy(records)


@pytest.mark.parametrize(
    "costs", [[1, 2], np.array([1, 2]), {1: 2, 0: "1"}, pd.Series([2, 1], [1, 0])]
)
@pytest.mark.parametrize("slopes", [{0: 1}, [1, 0], np.array([1, 0]), {np.int8(0): Decimal(1)}])
def test_the_learner_stays_exact_on_plain_integers(costs, slopes):
    state = MirrorAscent("prod").start(Region(costs, np.int64(1), False)).update(slopes)
    assert [(type(p), p) for p in state.weights] == [(F, F(3, 5)), (F, F(1, 5))]


@pytest.mark.parametrize("slopes", [{0: 0.25}, {-1: 1}, {2: 1}, [1], {0, 1}, None, {0: -9}])
def test_a_bad_supergradient_is_refused(slopes):
    with pytest.raises(InputError):
        MirrorAscent("prod").start(Region([1, 2], 1, True)).update(slopes)


def test_floats_reach_the_learner_by_no_route():
    for call in (
        lambda: Region([1.5], 1, True),
        lambda: Region([1], 1.5, True),
        lambda: rocover.expected_cost(STAR, MirrorAscent(lambda g: 1.5)),
    ):
        with pytest.raises(InputError, match=r"1\.5"):
            call()


def test_a_learners_weights_in_a_dict_are_placed_by_their_keys():
    @dataclass(frozen=True)
    class Last:
        spelt: bool

        @property
        def weights(self):
            return {3: 1, 2: 0, 1: 0, 0: 0} if self.spelt else [0, 0, 0, 1]

        def start(self, _):
            return self

        update = start

    assert rocover.expected_cost(STAR, Last(True)) == rocover.expected_cost(STAR, Last(False))
