"""Checking claims on one case: an instance with options, a seeded run, or plain numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar, cast

from rocover import InputError, Instance
from rocover.configuration import Engine, Options
from rocover.formats.native import from_native
from rocover.running import arrival_order, steps
from rocover_checks.evidence.assertions import Assertions
from rocover_checks.evidence.checking import all_runs_of, judge_all_runs
from rocover_checks.faults.catalogue import FAULTS
from rocover_checks.statements.domains.domain import Domain, size_of
from rocover_checks.statements.domains.plays import PLAYS, Play
from rocover_checks.statements.ledger import placed
from rocover_checks.statements.statement import Claim
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.analysis import Analysis, analyse
from rocover_checks.states.offline import Offline
from rocover_checks.verdicts.inequality import at
from rocover_checks.verdicts.replay import Case, case_of, command_for
from rocover_checks.verdicts.tightest import Tightest
from rocover_checks.verdicts.verdict import Verdict

T = TypeVar("T")

_INSTANCE_KEYS = (
    "instance",
    "learner",
    "eta",
    "est",
    "boxed",
    "seed",
    "order",
    "fault",
    "part",
    "engine",
)


@dataclass(frozen=True)
class Evaluation:
    """The verdicts on one case, and the states or rounds that were examined for them."""

    verdicts: list[Verdict]
    states: int


def domain_of(claim: Claim) -> Domain[Any] | None:
    """The inputs other than instances on which ``claim`` can be checked."""
    if claim.on_numbers:
        return claim.on_numbers.domain
    return PLAYS if claim.on_round or claim.on_rounds else None


def on_instance(
    claims: Sequence[Claim], instance: Instance, options: Options, engine: Engine
) -> Evaluation:
    """The claims over every reachable state of ``instance``."""
    return _on_all_runs(claims, all_runs_of(instance, options, engine), case_of(instance, options))


def on_member(claims: Sequence[Claim], domain: Domain[T], member: T) -> Evaluation:
    """The claims on one member of their domain."""
    case, verdicts = domain.encode(member), []
    rounds = member.rounds() if isinstance(member, Play) else []
    for claim in claims:
        tightest = Tightest()
        if claim.on_numbers:
            tightest.add(partial(claim.on_numbers.sides, member))
        for t, played in enumerate(rounds):
            if claim.on_round:
                tightest.add(partial(claim.on_round, played), at(round=t))
            if claim.on_rounds:
                tightest.add(partial(claim.on_rounds, rounds[: t + 1]), at(rounds=t + 1))
        command, size = command_for(case)(claim.id), size_of(case)
        verdicts.append(placed(tightest.verdict(claim.id, size=size, case=case, command=command)))
    return Evaluation(verdicts, len(rounds))


def evaluate(claims: Sequence[Claim], case: Case, engine: Engine = "fast") -> Evaluation:
    """The claims on a case given as JSON, as a witness's command gives it."""
    if "instance" not in case:
        domain = domain_of(claims[0])
        if domain is None:
            raise InputError(f'{claims[0].id} needs a case with the key "instance"')
        return on_member(claims, domain, domain.decode(case))
    for claim in claims:
        if not claim.speaks_of_instances or ("seed" in case and claim.erratum):
            raise InputError(f"{claim.id} cannot be checked on this kind of case")
    if unknown := [key for key in case if key not in _INSTANCE_KEYS]:
        raise InputError(f"the case has the key {unknown[0]!r}; use {', '.join(_INSTANCE_KEYS)}")
    instance = from_native(_field(case, "instance", dict, {}))
    est = case["est"] if type(case.get("est")) is int else _field(case, "est", str, "opt")
    eta = None if case.get("eta") is None else _field(case, "eta", str, "")
    options = Options(
        _field(case, "learner", str, "omd"), str(est), _field(case, "boxed", bool, False), eta
    )
    if fault := _field(case, "fault", str, ""):
        if fault not in FAULTS:
            raise InputError(f"unknown fault {fault!r}; `rocover verify --faults` lists them")
        faulty = FAULTS[fault].seed(instance, options)
        runs = AllRuns(Analysis(faulty, Offline(faulty.problem)))
    elif "seed" in case:
        runs = AllRuns(analyse(instance, options))
    else:
        runs = all_runs_of(instance, options, cast(Engine, case.get("engine", engine)))
    return (
        _on_run(claims, runs.analysis, case) if "seed" in case else _on_all_runs(claims, runs, case)
    )


def _on_all_runs(claims: Sequence[Claim], runs: AllRuns, case: Case | None) -> Evaluation:
    verdicts = judge_all_runs(runs, claims, case, _field(case or {}, "part", str, "") or None)
    return Evaluation(verdicts, len(runs.states))


def _on_run(claims: Sequence[Claim], analysis: Analysis, case: Case) -> Evaluation:
    """The readable code's steps. A claim stops at its first failure, as in an asserted run."""
    algorithm, seed = analysis.algorithm, _field(case, "seed", int, 0)
    given = None if case.get("order") is None else _field(case, "order", list, [])
    if any(type(element) is not int for element in given or ()):
        raise InputError("the case's order must list whole numbers")
    assertions = Assertions(analysis, case, claims, raising=False)
    for step in steps(algorithm, arrival_order(algorithm.problem, seed, given), seed):
        assertions(step)
    verdicts = assertions.finish()
    return Evaluation([verdicts[claim.id] for claim in claims], algorithm.problem.size)


def _field(case: Case, key: str, kind: type[T], default: T) -> T:
    value = case.get(key, default)
    if not isinstance(value, kind):
        raise InputError(f"the case's {key} cannot be {value!r:.40}")
    return value
