"""§3.2 and §4.3, item 1: one step costs at most (α + 1)·κ in expectation.

The proof charges every draw, owned already or not, and so does the inequality that is shown. That
the real cost is no higher is a side condition.
"""

from functools import partial

from rocover.algorithm import Arrival
from rocover.problems.base import buy
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.statements.workload import Workload
from rocover_checks.states.facts import describe_state
from rocover_checks.states.setting import Setting
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, condition, ratio, requirement


def charged(setting: Setting, arrival: Arrival) -> Inequalities:
    problem, kappa = setting.problem, arrival.kappa
    after, backup = buy(problem, arrival.state.owned, arrival.backup)
    if not problem.is_covered(arrival.element, after):
        yield requirement("Backup covers the element", False)
        return
    sampling = setting.price(arrival.rates)
    cost = backup + problem.service_cost(arrival.element, after) + sampling
    bound = (problem.constants.alpha + 1) * kappa
    yield Inequality("E cost ≤ (α+1)·κ", cost, bound, ratio(cost, kappa))
    yield condition("Sampling pays at most κ", sampling, kappa)


def paid(survey: Survey) -> Inequalities:
    factor = survey.setting.problem.constants.alpha + 1
    for site in survey.sites:
        bound = factor * site.mean(lambda arrival: arrival.kappa)
        where = partial(describe_state, site.state)
        yield condition("E cost paid ≤ (α+1)·Eκ", site.cost, bound, where)


STATEMENT = Statement(
    title="The cost of one step",
    items=("§3.2 (cost of a step)", "§4.3, item 1"),
    hypotheses="Any reachable state and arriving element. A CIP's cost is taken before doubling.",
    code="algorithm.py",
    rests_on=("augmentation-estimate", "feasible-weights"),
    claims=(
        Claim(
            id="step-cost",
            text="E c(ALG_t) ≤ (α+1)·κ",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}_t) \le (\alpha+1)\, \kappa^t_e",
            attained="cost/κ",
            on_arrival=charged,
            on_instance=paid,
            workload=Workload.WEIGHTS,
        ),
    ),
)
