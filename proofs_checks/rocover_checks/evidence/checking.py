"""``check``: every claim that speaks of an instance, over all of its reachable states."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from rocover import InputError, Problem
from rocover.configuration import Engine, EstChoice, LearnerChoice, Options, is_fast
from rocover.problems.protocol import checked_problem
from rocover.rationals import Exact
from rocover_checks.evidence.recall import JudgedArrival, Recall
from rocover_checks.statements.ledger import placed, select
from rocover_checks.statements.statement import Claim
from rocover_checks.states.all_runs import AllRuns, refuse_early
from rocover_checks.states.analysis import analyse
from rocover_checks.verdicts.places import describe_arrival, describe_state
from rocover_checks.verdicts.replay import Case, case_of, command_for
from rocover_checks.verdicts.tightest import Tightest
from rocover_checks.verdicts.verdict import Verdict, Verdicts, worst


def check(
    instance: Problem,
    *,
    learner: LearnerChoice = "omd",
    eta: Exact | None = None,
    est: EstChoice = "opt",
    boxed: bool = False,
    only: Iterable[str] | None = None,
    engine: Engine = "fast",
    max_states: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Verdicts:
    """Check the paper on one instance, over every order and every outcome of the coins.

    The result maps each id to its verdict. ``only`` has ids, or numbers such as "Lemma 3.3".
    """
    claims, options = instance_claims(only), Options(learner, est, boxed, eta)
    runs = all_runs_of(instance, options, engine, max_states, progress)
    return Verdicts({v.id: v for v in judge_all_runs(runs, claims, case_of(instance, options))})


def check_all(
    instances: Iterable[Problem],
    *,
    learner: LearnerChoice = "omd",
    eta: Exact | None = None,
    est: EstChoice = "opt",
    only: Iterable[str] | None = None,
) -> Verdicts:
    """``check`` over a family: for each id the smallest counterexample, or the tightest case."""
    ids, found = [claim.id for claim in instance_claims(only)], Verdicts()
    skipped: Counter[str] = Counter()
    for instance in instances:
        verdicts = check(instance, learner=learner, eta=eta, est=est, only=ids)
        for claim_id, verdict in verdicts.items():
            if (witness := verdict.witness) and witness.case is None:
                named = replace(witness, case={"instance": repr(instance)})
                verdict = replace(verdict, witness=named)
            found[claim_id] = worst([found.get(claim_id, verdict), verdict])
            skipped[claim_id] += verdict.status == "skipped"
    for claim_id, verdict in found.items():
        if skipped[claim_id] and verdict.status != "skipped":
            found[claim_id] = replace(verdict, note=f"instances skipped: {skipped[claim_id]}")
    return found


def instance_claims(only: Iterable[str] | None) -> list[Claim]:
    """The claims that ``check`` covers, or those of them that are named."""
    names = None if only is None else [only] if isinstance(only, str) else list(only)
    for name in names or ():
        if not any(claim.speaks_of_instances for claim in select(name)):
            raise InputError(f"{name} speaks of no instance; use `rocover verify {name}`")
    return [claim for claim in select(names) if claim.speaks_of_instances]


def all_runs_of(
    problem: Problem,
    options: Options,
    engine: Engine = "fast",
    max_states: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> AllRuns:
    """A hopeless size is refused before any optimum is solved for."""
    refuse_early(checked_problem(problem), options, is_fast(engine), max_states)
    return AllRuns(analyse(problem, options), is_fast(engine), max_states, progress)


def judge_all_runs(
    runs: AllRuns,
    claims: Sequence[Claim],
    case: Case | None,
    part: str | None = None,
    recall: Recall | None = None,
) -> list[Verdict]:
    """Each claim's verdict on one instance. ``recall`` carries work over from similar instances."""
    problem, verdicts = runs.analysis.problem, []
    commands, at_arrivals = command_for(case), _judge_arrivals(runs, claims, part, recall)
    for claim in claims:
        tightest = Tightest(part)
        if claim.on_instance:
            tightest.add(partial(claim.on_instance, runs))
        if claim.on_state:
            for now in runs.states:
                tightest.add(partial(claim.on_state, now), partial(describe_state, now.state))
        for other, _, found in at_arrivals:
            if other is claim:
                tightest.merge(found)
        shown, command = case, commands(claim.id)
        if (
            case
            and tightest.status == "fails"
            and not (runs.fast or claim.erratum or "fault" in case)
        ):
            shown = {**case, "engine": "reference"}  # The fast engine may not share the fault.
            command = command_for(shown)(claim.id)
        verdict = tightest.verdict(
            claim.id,
            size=problem.size + len(problem.costs),
            case=shown,
            command=command,
            names=problem.names,
        )
        verdicts.append(placed(verdict))
    return verdicts


def _judge_arrivals(
    runs: AllRuns, claims: Sequence[Claim], part: str | None, recall: Recall | None
) -> list[tuple[Claim, bool, Tightest]]:
    """Each claim on the arrivals, and on their rounds. One arrival's work is held at a time."""
    found = [(claim, False, Tightest(part)) for claim in claims if claim.on_arrival]
    found += [(claim, True, Tightest(part)) for claim in claims if claim.on_round]
    if not found:
        return found
    fresh = (JudgedArrival(runs.analysis, arrival) for arrival in runs.arrivals)
    each = recall.judged(runs.analysis, runs.arrivals) if recall else fresh
    for judged, arrival in zip(each, runs.arrivals, strict=True):
        where = partial(describe_arrival, arrival)
        for claim, in_round, tightest in found:
            tightest.merge(judged.found(claim, part, in_round=in_round), where)
    return found
