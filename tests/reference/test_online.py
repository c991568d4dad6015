"""``Online`` against ``run``, and what a bad row or a pickle does to it."""

import copy
import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rocover
from rocover import InputError, Online
from rocover.algorithm import Algorithm
from rocover.online.stream import Stream
from rocover.problems import PAPER_PROBLEMS
from rocover_checks.strategies import instances

CHOICES = st.fixed_dictionaries(
    {
        "seed": st.integers(-3, 2**70),
        "learner": st.sampled_from(["omd", "prod"]),
        "eta": st.sampled_from([None, "1/5"]),
        "boxed": st.booleans(),
        "est": st.sampled_from(["doubling-lp", "doubling-lp", "doubling-opt", 1000]),
    }
)
BAD_ROWS = [None, "01", 3, [-1] * 9, [0.5], [[0]], {99: 1}, [None] * 9, ["x"]]


def opened(instance, kind=Online, **options):
    """An ``Online`` for the resources of ``instance``, and its rows, each with its demand."""
    fields = instance.fields()
    rows = fields.pop(instance.row_field().name)
    demands = fields.pop("demands", [None] * len(rows))
    return kind(instance.kind, **fields, **options), list(zip(rows, demands, strict=True))


def in_order(instance, **options):
    steps = []
    return rocover.run(
        instance, order=range(instance.size), observers=[steps.append], **options
    ), steps


@pytest.mark.parametrize("engine", ["fast", "reference"])
@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
@given(data=st.data(), options=CHOICES)
def test_online_equals_run(kind, engine, data, options):
    instance = data.draw(instances(kind, max_elements=7, max_resources=5))
    run, steps = in_order(instance, engine="reference", **options)
    online, rows = opened(instance, engine=engine, **options)
    owned = online.solution
    for time, ((row, demand), step) in enumerate(zip(rows, steps, strict=True)):
        served = online.serve(row, demand=demand)
        assert (served.element, served.paid, served.est) == (time, step.cost, step.after.est)
        owned |= {i: owned.get(i, 0) + copies for i, copies in served.bought.items()}
        assert owned == online.solution
    assert (online.cost, online.solution, online.est) == (run.cost, run.solution, run.est)


@pytest.mark.parametrize("kind", PAPER_PROBLEMS)
@settings(max_examples=25)
@given(data=st.data(), options=CHOICES)
def test_bad_rows_errors_and_copies_leave_the_future_as_it_was(kind, data, options):
    instance = data.draw(instances(kind, min_elements=2, max_elements=7, max_resources=5))
    online, rows = opened(instance, Interrupted, **options)
    for time, (row, demand) in enumerate(rows):
        with pytest.raises(InputError, match=f"element {time}"):
            online.serve(data.draw(st.sampled_from(BAD_ROWS)), demand=demand)
        other, its_demand = data.draw(st.sampled_from(rows))
        if data.draw(st.booleans()):
            online.armed = True
            with pytest.raises(KeyboardInterrupt):
                online.serve(other, demand=its_demand)
        copy.copy(online).serve(other, demand=its_demand)
        if data.draw(st.booleans()):
            online = pickle.loads(pickle.dumps(online))
        online.serve(row, demand=demand)
    run, _ = in_order(instance, **options)
    assert (online.cost, online.solution, online.est) == (run.cost, run.solution, run.est)


class Interrupted(Online):
    armed = False

    def inspect(self, algorithm, step):
        if self.armed:
            self.armed = False
            raise KeyboardInterrupt


def test_a_long_stream_builds_few_prefixes(monkeypatch):
    rng, sizes, build = random.Random(0), [], Stream.instance
    instance = rocover.SetCover(
        [rng.randint(1, 9) for _ in range(40)], [rng.sample(range(40), 6) for _ in range(2000)]
    )
    monkeypatch.setattr(
        Stream, "instance", lambda s, rows, *a: sizes.append(len(rows)) or build(s, rows, *a)
    )
    online, rows = opened(instance)
    for row, _ in rows:
        online.serve(row)
    assert sum(sizes) < 10 * len(rows)
    assert online.solution == in_order(instance)[0].solution


def test_a_given_est_keeps_no_rows_and_refuses_a_dearer_row():
    online = Online("set-cover", costs=[1, 9], est=2)
    online.serve([0])
    size = len(pickle.dumps(online))
    for _ in range(200):
        online.serve([0, 1])
    with pytest.raises(InputError, match="below κ = 9 of element 201"):
        online.serve([1])
    assert (online.size, len(pickle.dumps(online))) == (201, size)


def test_each_arrival_is_the_readable_step(monkeypatch):
    monkeypatch.delattr(Algorithm, "arrive")
    with pytest.raises(AttributeError):
        Online("set-cover", costs=[1]).serve([0])
    with pytest.raises(AttributeError):
        rocover.run(rocover.example("set-cover"))


def test_a_row_is_read_once_and_by_name():
    online, row = Online("set-cover", costs={"a": 1, "b": 1, "c": 1}), ["a"]
    assert "'a': 1" in repr(online.serve(row))
    row[0] = "b"
    online.serve(iter(row))
    online.serve(np.array([2]))
    assert (online.cost, online.est) == (3, 4)
    assert type(online.cost) is Fraction


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Online("cover", costs=[1]), "unknown problem"),
        (lambda: Online("set-cover"), "needs costs"),
        (lambda: Online("multicover", costs=[1]), "needs resources, and no costs"),
        (lambda: Online("cip", costs=[1], est="lp"), "in advance"),
        (lambda: Online("cip", costs=[1], seed=1.5), "seed"),
        (lambda: Online("multicover", resources=2).serve([0]), "needs a demand"),
        (lambda: Online("multicover", resources=2).serve([0], demand=2), "cannot be satisfied"),
        (lambda: Online("set-cover", costs=[1]).serve([0], demand=1), "takes no demand"),
    ],
)
def test_refusals_name_the_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()
