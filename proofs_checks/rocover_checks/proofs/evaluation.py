"""``rocover prove FILE``: the expected cost, as Coq computes it from the model."""

import re
import subprocess
from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from rocover.configuration import EstChoice, Options, configure, learner_named
from rocover.errors import InputError
from rocover.learning.mirror import LearnerName, MirrorAscent
from rocover.problems import Instance, is_paper_problem
from rocover.problems.protocol import checked_problem
from rocover.rationals import Exact, shown
from rocover_checks.proofs import limits
from rocover_checks.proofs.building import LOAD_PATH, building
from rocover_checks.proofs.sources import read_sources
from rocover_checks.proofs.terms import algorithm_term

_PREAMBLE = """
From Rocover Require Import Model.Evaluation.
Definition parts (q : Qc) := (Qnum q, Zpos (Qden q)).
Open Scope hex_Z_scope.
"""


def coq_expected_cost(
    instance: Instance,
    learner: LearnerName = "omd",
    est: EstChoice = "opt",
    *,
    eta: Exact | None = None,
    boxed: bool = False,
) -> Fraction:
    """What ``rocover.expected_cost`` computes, from the model that the theorems are about.

    Python supplies only the optima behind Est. Raises ``LimitError`` if the instance is too large
    for Coq, or if Coq is missing.
    """
    (cost,) = evaluate([cost_term(instance, Options(learner, est, boxed, eta))])
    return cost


def cost_term(instance: Instance, options: Options) -> str:
    """The expected cost as a Coq term, once the input has passed every check and limit."""
    if not is_paper_problem(checked_problem(instance)):
        raise InputError("the Coq model has the paper's four problems only, with no rule changed")
    if not isinstance(options.learner, str):
        raise InputError(f"the learner is {shown(options.learner)}; Coq has omd and prod")
    learner = cast(MirrorAscent, learner_named(options.learner, options.eta))
    limits.refuse_large_instance(instance)
    algorithm = configure(instance, options)
    limits.refuse_long_numbers([learner.eta, algorithm.est_rule.first])
    limits.refuse_long_work(algorithm)
    return f"fast_expected_cost {algorithm_term(instance, algorithm, learner)}"


def evaluate(terms: Sequence[str]) -> list[Fraction]:
    """The value of each closed term of type ``Qc``, from one call of Coq."""
    model = {path: text for path, text in read_sources().items() if path.startswith("Model/")}
    script = _PREAMBLE + "".join(f"Eval vm_compute in parts ({term})%Qc.\n" for term in terms)
    with building({**model, "Values.v": script}, reuse=True) as build:
        build.compile(["Model/Evaluation.v"])
        try:
            seconds = limits.MAX_SECONDS * len(terms)
            printed = build.run("coqc", *LOAD_PATH, "Values.v", seconds=seconds)
        except subprocess.TimeoutExpired:
            raise limits.too_large(f"it was stopped after {seconds} seconds") from None
    pairs = re.findall(r"=\s*\(\s*(-?0x\w+),\s*(0x\w+)\)", printed)
    return [Fraction(int(p, 16), int(q, 16)) for _, (p, q) in zip(terms, pairs, strict=True)]
