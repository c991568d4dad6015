"""Elimination and both simplex methods, against Cramer's rule and every vertex."""

import itertools
import math
import random
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rocover import CoveringProgram, InputError, LimitError, Program, Row, SetCover
from rocover.offline import pivoting
from rocover.offline.basis import Basis, vertex
from rocover.offline.certificate import certify
from rocover.offline.elimination import solve_equations
from rocover.offline.highs import Model
from rocover.offline.linear import TINY, lp_optimum, nonzeros, optimum_from
from rocover.offline.simplex import dual_simplex

EPSILON = F(1, 10**30)
NUMBERS = [F(0), F(1), F(1), F(2), F(1, 3), 1 + EPSILON, EPSILON, F(10**400)]
ENTRIES = st.sampled_from([*NUMBERS, F(0), F(-1)])


def determinant(matrix):
    return sum(
        (-1) ** sum(a > b for a, b in itertools.combinations(columns, 2))
        * math.prod(row[j] for row, j in zip(matrix, columns, strict=True))
        for columns in itertools.permutations(range(len(matrix)))
    )


def cramer(matrix, sides):
    whole = determinant(matrix)
    if not whole:
        return None
    pairs = list(zip(matrix, sides, strict=True))
    return [
        F(determinant([[*row[:j], b, *row[j + 1 :]] for row, b in pairs])) / whole
        for j in range(len(matrix))
    ]


def dot(a, b):
    return sum(x * y for x, y in zip(a, b, strict=True))


def cheapest_vertex(program):
    columns = range(len(program.costs))
    faces = [([row.coefficients.get(j, 0) for j in columns], row.bound) for row in program.rows]
    for i, upper in enumerate(program.upper):
        faces.append(([int(j == i) for j in columns], 0))
        if upper is not None:
            faces.append(([-int(j == i) for j in columns], -upper))
    points = (
        cramer([a for a, _ in chosen], [b for _, b in chosen])
        for chosen in itertools.combinations(faces, len(columns))
    )
    feasible = (x for x in points if x is not None and all(dot(a, x) >= b for a, b in faces))
    return min((dot(program.costs, x) for x in feasible), default=None)


@st.composite
def programs(draw):
    width = draw(st.integers(0, 3))

    def vector(items):
        return st.lists(items, min_size=width, max_size=width)

    rows = draw(st.lists(st.tuples(vector(ENTRIES), st.sampled_from(NUMBERS[:-1])), max_size=4))
    return Program(
        draw(vector(st.sampled_from(NUMBERS))),
        [Row({j: a for j, a in enumerate(row) if a}, bound) for row, bound in rows],
        draw(vector(st.sampled_from([None, None, 1, 2, 0]))),
    )


@settings(max_examples=150)
@given(st.data(), st.integers(0, 4))
def test_elimination_agrees_with_cramer(data, size):
    vector = st.lists(ENTRIES, min_size=size, max_size=size)
    matrix, x = [data.draw(vector) for _ in range(size)], data.draw(vector)
    sides = [dot(row, x) for row in matrix]
    found = solve_equations((dict(enumerate(a)), b) for a, b in zip(matrix, sides, strict=True))
    solution = [found.get(j, 0) for j in range(size)]
    assert [dot(row, solution) for row in matrix] == sides
    assert (len(found) == size) == (determinant(matrix) != 0)
    assert cramer(matrix, sides) in (None, solution)


@settings(max_examples=300)
@given(programs(), st.randoms(use_true_random=False))
def test_every_method_finds_the_cheapest_vertex(program, rng):
    width, height = len(program.costs), len(program.rows)
    size = rng.randint(0, min(width, height))
    basic = frozenset(rng.sample(range(width), size))
    up = [j for j in range(width) if j not in basic and program.upper[j] and rng.randint(0, 1)]
    start = Basis(basic, frozenset(rng.sample(range(height), size)), frozenset(up))
    model = Model(program)
    model.solve()
    expected = cheapest_vertex(program)
    for method in (
        lambda: certify(program, *dual_simplex(program)),
        lambda: certify(program, *vertex(program, pivoting.optimal_basis(program, start))),
        lambda: optimum_from(program, model.basis()),
    ):
        if expected is None:
            with pytest.raises(InputError, match="infeasible"):
                method()
        else:
            assert method().value == expected


def awkward(seed, costs, entries):
    rng = random.Random(seed)
    rows = [{i: rng.choice(entries) for i in rng.sample(range(16), 6)} for _ in range(18)]
    prices = [rng.choice(costs) for _ in range(16)]
    instance = SetCover(prices, rows) if entries == [1] else CoveringProgram(prices, rows)
    return instance.program(range(18))


@pytest.mark.parametrize(
    ("costs", "entries"),
    [
        ([1], [1]),
        ([0], [1]),
        ([1, 1 + EPSILON, 1 - EPSILON], [1]),
        ([1, 2, 10**400], [1]),
        ([10**400, 10**400 + 1, F(1, 10**400)], [1]),
        ([1, 2, 3], [EPSILON, 2 * EPSILON]),
        ([1, 0, EPSILON], [EPSILON, 1, F(1, 3), F(1, 10**400)]),
        ([1], [F(1, 2), F(1, 2) + EPSILON]),
    ],
)
def test_awkward_programs_above_the_threshold(costs, entries):
    for seed in range(2):
        program = awkward(seed, costs, entries)
        assert nonzeros(program) > TINY
        assert lp_optimum(program).value == certify(program, *dual_simplex(program)).value


def test_a_basis_that_is_optimal_only_in_floats_is_repaired(monkeypatch):
    # Forty pairs of twin sets. In each pair one twin is cheaper by 10^-30.
    rng = random.Random(0)
    costs = [c for _ in range(40) for c in rng.sample([1, 1 + EPSILON], 2)]
    program = SetCover(costs, [[2 * e, 2 * e + 1] for e in range(40)] * 2).program(range(80))
    model = Model(program)
    assert model.solve()
    assert certify(program, *vertex(program, model.basis())) is None
    assert lp_optimum(program).value == 40
    monkeypatch.setattr(pivoting, "MAX_SECONDS", -1)
    with pytest.raises(LimitError, match="exact simplex method passed its limit"):
        lp_optimum(program)
