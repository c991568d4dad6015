"""§3.2.1 and §4.3, item 4: the potential falls by at least the real gain.

The theorem is in proofs/coq/Theorems/Analysis.v.
"""

from functools import partial

from rocover.algorithm import Step
from rocover.problems.base import buy
from rocover.reals import real_sum
from rocover_checks.faults.in_algorithm import DRAWS_DROPPED, PURCHASES_DROPPED
from rocover_checks.statements.analysis.gain_vs_real_gain import real_gain
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.all_runs import AllRuns
from rocover_checks.states.next_step import NextStep
from rocover_checks.states.sampling import Sampling
from rocover_checks.verdicts.inequality import Inequalities, Inequality, condition
from rocover_checks.verdicts.places import describe_state


def falls(runs: AllRuns) -> Inequalities:
    runs.analysis.fixed_est()
    for now in runs.states:
        promised = now.potential * real_gain(now) * now.active
        where = partial(describe_state, now.state)
        yield Inequality(
            "Φ·Rgain ≤ E[Φ − Φ′]", promised, now.potential - now.next_potential, where=where
        )


def given_the_element(now: NextStep, step: Step) -> Inequalities:
    """The mean of this over e is the claim. Lemma 3.2 reads it too, so it is computed once."""
    if given_the_element not in now.known:
        now.known[given_the_element] = in_expectation(now, step), with_the_draws_made(now, step)
    yield from now.known[given_the_element]


def in_expectation(now: NextStep, step: Step) -> Inequality:
    """An f that Backup does not help would add the same to both sides, and is left out."""
    analysis, arrival, owned = now.analysis, step.arrival, now.state.owned
    e, backed = arrival.element, analysis.algorithm.settle(arrival, {}).after.owned
    helped = [f for f in sorted(analysis.affected(owned, backed) | {e}) if f in now.kappa]
    sampling = Sampling(analysis, arrival.rates)
    with_backup = real_sum(sampling.kappa_after(f, backed) for f in helped if f != e)
    counted = real_sum(sampling.kappa_after(f, owned) for f in helped)
    return Inequality("E Σκ_f after the step ≤ E Σκ_f after Sampling alone", with_backup, counted)


def with_the_draws_made(now: NextStep, step: Step) -> Inequality:
    """The same for one outcome of the coins."""
    sampled, _ = buy(now.analysis.problem, now.state.owned, step.sampled)
    after = now.potential_on(step.after.owned, served=step.arrival.element)
    return condition("Φ′ ≤ Σκ_f after Sampling alone", after, now.potential_on(sampled))


STATEMENT = Statement(
    title="The potential falls by the real gain",
    items=("§3.2.1 (the potential's drop)", "§4.3, item 4"),
    section="3.2.1",
    hypotheses="Est is fixed. Rgain counts Sampling alone; Φ′ also reflects Backup and the "
    "arrival.",
    code="algorithm.py",
    module=__name__,
    claims=(
        Claim(
            id="potential-drop",
            text="Φ^t·Rgain_t ≤ E[Φ^t − Φ^{t+1}]",
            latex=r"\Phi^t\, \mathrm{Rgain}_t \le \mathbb{E}[\Phi^t - \Phi^{t+1}]",
            on_instance=falls,
            form="given the arriving element, E Φ′ is at most the E Σκ_f that Rgain counts; and "
            "so for the draws made",
            on_outcome=given_the_element,
            theorem="potential_drop",
            faults=(DRAWS_DROPPED, PURCHASES_DROPPED),
        ),
    ),
)
