"""Recalling an arrival from an earlier instance changes no verdict."""

from itertools import combinations_with_replacement

import pytest

from rocover import CoveringProgram, Multicover
from rocover.configuration import Options
from rocover_checks.evidence.checking import all_runs_of, instance_claims, judge_all_runs
from rocover_checks.evidence.recall import Recall

ROWS = [[1, 0], ["1/2", 1], ["1/3", 1]]
FAMILIES = {
    "cip": [CoveringProgram([1, 2], rows) for rows in combinations_with_replacement(ROWS, 2)],
    "demands": [Multicover(2, [[0, 1], [1]], [b, 1]) for b in (1, 2, 0)],
}


@pytest.mark.parametrize("name", FAMILIES)
def test_the_verdicts_are_those_of_each_instance_alone(name):
    recall, claims = Recall(), instance_claims(None)
    for instance in FAMILIES[name]:
        for options in (Options("prod", "lp"), Options("omd", "doubling-lp", boxed=True)):
            runs = all_runs_of(instance, options)
            recalled = judge_all_runs(runs, claims, None, recall=recall)
            assert recalled == judge_all_runs(runs, claims, None)
