"""``check``: every claim that speaks of an instance, over all of its reachable states."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from rocover import InputError, Learner, Problem
from rocover.configuration import Engine, Options, configure, is_fast
from rocover.rationals import Exact
from rocover_checks.statements.domains.rounds import round_of
from rocover_checks.statements.ledger import select
from rocover_checks.statements.statement import Claim
from rocover_checks.states.facts import describe_arrival, describe_state
from rocover_checks.states.setting import Setting
from rocover_checks.states.survey import Survey, refuse_early
from rocover_checks.verdicts.judging import Tally
from rocover_checks.verdicts.replay import Case, case_of, command_for
from rocover_checks.verdicts.verdict import Verdict, worst


def check(
    instance: Problem,
    *,
    learner: str | Learner = "omd",
    est: Exact = "opt",
    boxed: bool = False,
    only: Iterable[str] | None = None,
    engine: Engine = "fast",
    max_states: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> dict[str, Verdict]:
    """Check the paper on one instance, over every order and every outcome of the coins.

    The result maps each id to its verdict. ``only`` names the ids wanted.
    """
    claims, options = instance_claims(only), Options(learner, est, boxed)
    survey = open_survey(instance, options, engine, max_states, progress)
    return {v.id: v for v in judge_survey(survey, claims, case_of(instance, options))}


def check_all(
    instances: Iterable[Problem],
    *,
    learner: str | Learner = "omd",
    est: Exact = "opt",
    only: Iterable[str] | None = None,
) -> dict[str, Verdict]:
    """``check`` over a family: for each id the smallest counterexample, or the tightest case."""
    ids, found = [claim.id for claim in instance_claims(only)], dict[str, Verdict]()
    skipped: Counter[str] = Counter()
    for instance in instances:
        for claim_id, verdict in check(instance, learner=learner, est=est, only=ids).items():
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
    claims = select(only)
    for claim in claims:
        if only is not None and not claim.speaks_of_instances:
            raise InputError(f"{claim.id} speaks of no instance; use `rocover verify {claim.id}`")
    return [claim for claim in claims if claim.speaks_of_instances]


def open_survey(
    problem: Problem,
    options: Options,
    engine: Engine = "fast",
    max_states: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Survey:
    """The survey of ``problem``. A hopeless size is refused before any optimum is solved for."""
    refuse_early(problem, options, is_fast(engine), max_states)
    return Survey(Setting(configure(problem, options)), is_fast(engine), max_states, progress)


def judge_survey(
    survey: Survey, claims: Sequence[Claim], case: Case | None, part: str | None = None
) -> list[Verdict]:
    """Each claim's verdict on one instance."""
    setting, verdicts = survey.setting, []
    size = setting.problem.size + len(setting.problem.costs)
    rounds = []
    if any(claim.on_round for claim in claims):
        rounds = [(round_of(setting.algorithm, a), a) for a in survey.arrivals if a.kappa]
    for claim in claims:
        tally = Tally(part)
        if claim.on_instance:
            tally.add(partial(claim.on_instance, survey))
        if claim.on_state:
            for site in survey.sites:
                where = partial(describe_state, site.state)
                tally.add(partial(claim.on_state, setting, site.outlook), where)
        if claim.on_arrival:
            for arrival in survey.arrivals:
                where = partial(describe_arrival, arrival)
                tally.add(partial(claim.on_arrival, setting, arrival), where)
        if claim.on_round:
            for played, arrival in rounds:
                tally.add(partial(claim.on_round, played), partial(describe_arrival, arrival))
        command = command_for(claim.id, case)
        verdicts.append(
            tally.verdict(claim.id, erratum=claim.erratum, size=size, case=case, command=command)
        )
    return verdicts
